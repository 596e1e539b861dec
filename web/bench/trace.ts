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
  /** The part of `dur` for which the thread had a core. */
  tdur?: number;
  args?: { data?: { message?: string } };
}

const scriptEvents = new Set(["FunctionCall", "RunMicrotasks", "EvaluateScript", "FireAnimationFrame", "TimerFire"]);

/** The milliseconds that some events cover, counting nested ones once. */
function covered(events: TraceEvent[], clock: "dur" | "tdur" = "dur"): number {
  let [total, end] = [0, 0];
  for (const event of events.toSorted((a, b) => a.ts - b.ts)) {
    if (event.ts < end) continue;
    total += event[clock] ?? 0;
    end = event.ts + (event.dur ?? 0);
  }
  return total / 1000;
}

/** Script time is all of ours, WebAssembly and the calls into the browser included. */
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
  const scripts = events.filter(({ name }) => scriptEvents.has(name));
  const tasks = events.filter(({ name }) => name === "RunTask");
  return {
    seconds: (to.ts - from.ts) / 1e6,
    calls: events.filter(({ name }) => name === "FunctionCall").length,
    scriptMs: covered(scripts),
    scriptCpuMs: covered(scripts, "tdur"),
    busyMs: covered(tasks),
    longestTaskMs: tasks.reduce((most, { dur = 0 }) => Math.max(most, dur), 0) / 1000,
  };
}
