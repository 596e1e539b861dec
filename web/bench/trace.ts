/** What the page's main thread does, from Chromium's own trace. */
import type { Browser, Page } from "@playwright/test";

interface TraceEvent {
  name: string;
  ph: string;
  pid: number;
  tid: number;
  /** In microseconds. */
  ts: number;
  dur?: number;
  args?: { data?: { message?: string } };
}

const scriptEvents = new Set(["FunctionCall", "RunMicrotasks", "EvaluateScript", "FireAnimationFrame", "TimerFire"]);

/** The milliseconds that some events cover, counting nested ones once. */
function covered(events: TraceEvent[]): number {
  let [total, end] = [0, 0];
  for (const { ts, dur = 0 } of events.toSorted((a, b) => a.ts - b.ts)) {
    total += Math.max(0, ts + dur - Math.max(ts, end));
    end = Math.max(end, ts + dur);
  }
  return total / 1000;
}

/** Script time is all of ours, WebAssembly and the calls into the browser included, by the wall clock. */
export async function traceMainThread(browser: Browser, page: Page, during: () => Promise<void>) {
  const stamp = (message: string) => page.evaluate((text) => console.timeStamp(text), message);
  await browser.startTracing(page, {
    categories: ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"],
  });
  await stamp("from");
  await during();
  await stamp("to");
  const all: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const [from, to] = ["from", "to"].map((message) => all.find(({ args }) => args?.data?.message === message));
  if (!from || !to) throw new Error("The trace has lost its marks.");
  const events = all.filter(
    ({ ph, pid, tid, ts, dur = 0 }) =>
      ph === "X" && pid === from.pid && tid === from.tid && ts > from.ts && ts + dur < to.ts,
  );
  const tasks = events.filter(({ name }) => name === "RunTask");
  return {
    seconds: (to.ts - from.ts) / 1e6,
    calls: events.filter(({ name }) => name === "FunctionCall").length,
    scriptMs: covered(events.filter(({ name }) => scriptEvents.has(name))),
    busyMs: covered(tasks),
    longestTaskMs: tasks.reduce((most, { dur = 0 }) => Math.max(most, dur), 0) / 1000,
  };
}
