/** Measures the built page in Chromium, and prints one JSON object. Run it with `npm run --silent bench`. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { PNG } from "pngjs";
import type {} from "../src/script-interface";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";
import { traceMainThread } from "./trace";

const viewport = { width: 1440, height: 900 };
const seconds = 8;
let browser = await chromium.launch(launchOptions());
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function visit<Result>(
  measure: (page: Page, site: Awaited<ReturnType<typeof serve>>) => Promise<Result>,
  site = serve(),
) {
  const context = await browser.newContext({ viewport });
  try {
    const page = await context.newPage();
    await sleep(2000); // A new window keeps the browser busy for a moment.
    return await measure(page, await site);
  } finally {
    await context.close();
    await (await site).close();
  }
}

/** Notes when the fallback's pixels first change from one frame to the next, and when the view takes over. */
function watchStart(): void {
  let before: number | undefined;
  const look = () => {
    const fallback = document.querySelector<HTMLCanvasElement>("[data-pictured] .fallback");
    const row = fallback?.getContext("2d")?.getImageData(0, fallback.height / 2, fallback.width, 1);
    const sum = row?.data.reduce((total, level) => total + level);
    if (before && sum && sum !== before) performance.mark("moves");
    before = sum;
    if (document.querySelector(".stage[data-drawn]")) performance.mark("drawn");
    else requestAnimationFrame(look);
  };
  if (top === window) look();
}

/** All that the host sends until the page can work offline, and how soon the sea shows, in a browser just started. */
async function firstVisit() {
  await browser.close();
  browser = await chromium.launch(launchOptions());
  return visit(async (page, site) => {
    await page.addInitScript(watchStart);
    await page.goto(site.address, { waitUntil: "commit" });
    const [movesAfterMs, drawnAfterMs] = await page.evaluate(async () => {
      await navigator.serviceWorker.ready;
      return ["moves", "drawn"].map((name) => performance.getEntriesByName(name)[0].startTime);
    });
    return { movesAfterMs, drawnAfterMs, bytes: site.sent.reduce((sum, { bytes }) => sum + bytes, 0) };
  });
}

/** With every script and program withheld, the still must be on the screen. */
const bytesBeforeStill = () =>
  visit(async (page, site) => {
    await page.route(/\.(js|gz)$/, () => {}); // Held back, not refused: then the splash would say why.
    await page.goto(site.address, { waitUntil: "commit" });
    await page.waitForFunction(() => document.styleSheets.length > 0);
    const colors = new Set(
      new Uint32Array(Uint8Array.from(PNG.sync.read(await page.locator(".still").screenshot()).data).buffer),
    );
    if (colors.size < 1000) throw new Error("The page shows no still of the sea.");
    return site.sent.reduce((sum, { bytes }) => sum + bytes, 0);
  });

/** Counts the frames in which Ebitengine draws. */
function countFrames(): void {
  const { drawElements } = WebGL2RenderingContext.prototype;
  const counter = top as unknown as { drawnFrames: number };
  let last: unknown;
  counter.drawnFrames ??= 0;
  WebGL2RenderingContext.prototype.drawElements = function (...given) {
    const now = top?.document.timeline.currentTime;
    if (now !== last) counter.drawnFrames++;
    last = now;
    drawElements.apply(this, given);
  };
}

async function frameRate(page: Page, during: () => Promise<unknown>): Promise<number> {
  const count = () =>
    page.evaluate(() => [(window as unknown as { drawnFrames: number }).drawnFrames, performance.now()]);
  const [before, from] = await count();
  await during();
  const [after, to] = await count();
  return (1000 * (after - before)) / (to - from);
}

/** A stroke every two seconds or so, with the pointer moving all the while. */
async function paint(page: Page, box: { x: number; y: number; width: number; height: number }): Promise<void> {
  // Playwright's own mouse runs scripts in the page, which would be counted as ours.
  const session = await page.context().newCDPSession(page);
  const send = (type: "mousePressed" | "mouseMoved" | "mouseReleased", along: number, row: number) => {
    const [x, y] = [box.x + box.width * (0.3 + 0.4 * along), box.y + box.height * (row + 0.08 * Math.sin(9 * along))];
    return session.send("Input.dispatchMouseEvent", { type, x, y, button: "left", buttons: 1, clickCount: 1 });
  };
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; ) {
    const [start, row] = [Date.now(), 0.2 + 0.6 * (((end - Date.now()) / 3300) % 1)];
    await send("mousePressed", 0, row);
    for (let along = 0; along < 1; along = (Date.now() - start) / 2000) {
      await send("mouseMoved", along, row);
      await sleep(10);
    }
    await send("mouseReleased", 1, row);
  }
}

const whilePainting = () =>
  visit(async (page, site) => {
    await page.addInitScript(countFrames);
    await page.goto(site.address);
    await page.locator(".stage[data-drawn]").waitFor();
    await page.evaluate(async () => void (await navigator.serviceWorker.ready));
    const box = await page.locator("#map").boundingBox();
    if (!box) throw new Error("The page has no map.");
    await paint(page, box); // Lets the compilers warm up.
    const fps = await frameRate(page, () => paint(page, box));
    let tracedFps = 0;
    const playing = await traceMainThread(browser, page, async () => {
      tracedFps = await frameRate(page, () => paint(page, box));
    });
    if (((await page.evaluate(() => window.spillover.scenario())).zones?.length ?? 0) < 9)
      throw new Error("Strokes were lost.");
    await page.evaluate(() => window.spillover.pause());
    // The verdict on the last stroke may still be on its way.
    let paused = playing;
    for (let attempt = 0; attempt < 20 && paused.calls > 0; attempt++)
      paused = await traceMainThread(browser, page, async () => void (await sleep(3000)));
    const frames = tracedFps * playing.seconds;
    return {
      box,
      fps,
      scriptMsPerFrame: playing.scriptMs / frames,
      scriptCpuMsPerFrame: playing.scriptCpuMs / frames,
      mainThreadMsPerFrame: playing.busyMs / frames,
      longestTaskMs: playing.longestTaskMs,
      pausedCalls: paused.calls,
    };
  });

function emptyFrameRate({ width, height }: { width: number; height: number }): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "spillover-bench"));
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  execFileSync("go", ["build", "-trimpath", "-o", join(folder, "empty.wasm"), "./wasm/view/empty"], { cwd: "..", env });
  const files: Record<string, Buffer> = {
    "index.html": Buffer.from(
      `<iframe src="frame.html" width="${width}" height="${height}" style="border:0"></iframe>`,
    ),
    "frame.html": Buffer.from(`<!doctype html><body><script src="go.js"></script><script>const go = new Go();
      fetch("empty.wasm").then((r) => r.arrayBuffer()).then((b) => WebAssembly.instantiate(b, go.importObject)).then((m) => go.run(m.instance))</script>`),
    "go.js": readFileSync(join(execFileSync("go", ["env", "GOROOT"]).toString().trim(), "lib/wasm/wasm_exec.js")),
    "empty.wasm": readFileSync(join(folder, "empty.wasm")),
  };
  rmSync(folder, { recursive: true });
  return visit(
    async (page, site) => {
      await page.addInitScript(countFrames);
      await page.goto(site.address);
      await page.waitForFunction("window.drawnFrames > 60");
      return frameRate(page, () => sleep(1000 * seconds));
    },
    serve(0, async (name) => files[name]),
  );
}

const visits = [await firstVisit(), await firstVisit(), await firstVisit()];
const { box, ...painting } = await whilePainting();
const emptyFps = await emptyFrameRate(box);
const figures = {
  firstVisitBytes: Math.max(...visits.map(({ bytes }) => bytes)),
  bytesBeforeStill: await bytesBeforeStill(),
  movesAfterMs: median(visits.map(({ movesAfterMs }) => movesAfterMs)),
  drawnAfterMs: median(visits.map(({ drawnAfterMs }) => drawnAfterMs)),
  ...painting,
  emptyFps,
  fpsRatio: painting.fps / emptyFps,
  canvas: `${box.width}×${box.height}`,
};
console.log(JSON.stringify(figures, (_, value) => (typeof value === "number" ? Math.round(value * 100) / 100 : value)));
await browser.close();
