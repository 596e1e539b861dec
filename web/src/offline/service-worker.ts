/**
 * Keeps one whole release in a cache of its own. A release installs entirely or not at all, every file but the
 * page is named by its content, and the page is part of this script, so old and new can never mix.
 */
import { unpack } from "../unpack";

/** Written by tools/build. */
declare const RELEASE: { id: string; page: string; programs: string[]; pack: string; onDemand: string[] };

/** The little of a service worker's scope that is used here: its library of types clashes with the DOM's. */
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** Other copies of the site may share the origin. */
const prefix = `spillover ${scope} `;
const cacheName = prefix + RELEASE.id;
const typed = (body: string, type: string) =>
  new Response(body, { headers: { "Content-Type": `${type}; charset=utf-8` } });

async function download(name: string): Promise<Response> {
  const response = (await caches.match(name)) ?? (await fetch(name, { cache: "force-cache" }));
  // Some hosts answer for a missing file with a page.
  if (!response.ok || response.headers.get("Content-Type")?.startsWith("text/html"))
    throw new Error(`${name} is missing`);
  return response;
}

async function install(): Promise<void> {
  const [pack, ...programs] = await Promise.all([RELEASE.pack, ...RELEASE.programs].map(download));
  const texts: Record<string, string> = await (await unpack(await pack.blob())).json();
  const cache = await caches.open(cacheName);
  await Promise.all([
    ...programs.map((program, index) => cache.put(RELEASE.programs[index], program)),
    ...Object.entries(texts).map(([name, text]) =>
      cache.put(name, typed(text, name.endsWith(".css") ? "text/css" : "text/javascript")),
    ),
    ...RELEASE.onDemand.map(async (name) => {
      const kept = await caches.match(name);
      if (kept) await cache.put(name, kept);
    }),
  ]);
}

/** The release before this one stays, for tabs that still run it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request, name: string): Promise<Response> {
  if (name === "" || name === "index.html") {
    // If the browser has cleared the cache, the host's page is the one that matches the host's files.
    return (await caches.has(cacheName)) ? typed(RELEASE.page, "text/html") : fetch(request);
  }
  const kept = await caches.match(request);
  if (kept) return kept;
  if (!RELEASE.onDemand.includes(name)) return fetch(request);
  const response = await download(name);
  await (await caches.open(cacheName)).put(name, response.clone()).catch(() => {}); // The storage may be full.
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", () => self.skipWaiting());
self.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method === "GET" && url.startsWith(scope))
    event.respondWith(answer(event.request, url.slice(scope.length).split(/[?#]/)[0]));
});
