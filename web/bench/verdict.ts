/** Times the verdict after a stroke, and going back in time. It prints one JSON object. */
import { chromium, type Page } from "@playwright/test";
import { drag, listedPresets, runTo, type Spot } from "../tests/support";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";
import { untilQuiet } from "./quiet";

const [browser, site] = await Promise.all([chromium.launch(launchOptions()), serve()]);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Marks the end of each stroke, each call that a verdict makes, and each answer to one. */
function watch(): void {
  addEventListener("pointerup", () => performance.mark("lifted"), true);
  const { postMessage } = Worker.prototype;
  const assessing = new WeakSet<Worker>();
  Worker.prototype.postMessage = function (this: Worker, message, ...rest: []) {
    if (message?.name === "trials.run" && !assessing.has(this)) {
      assessing.add(this);
      this.addEventListener("message", () => performance.mark("worked"));
    }
    postMessage.call(this, message, ...rest);
  };
}

async function visit<Result>(fragment: string, measure: (page: Page) => Promise<Result>): Promise<Result> {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 650 },
    serviceWorkers: "block",
    locale: "en-GB",
  });
  await page.addInitScript(watch);
  await page.goto(site.address + fragment);
  await page.evaluate(() => window.spillover.ready);
  return measure(page).finally(() => page.close());
}

/** A visitor's first stroke, a few seconds in, while the sea plays. */
async function firstStroke(page: Page, spots: Spot[]) {
  await page.waitForTimeout(4000);
  const shown = page.evaluate(
    () =>
      new Promise<number>((done) => {
        const check = () => document.querySelector(".verdict:is(.good, .warn, .bad)") && done(performance.now());
        new MutationObserver(check).observe(document.body, { attributeFilter: ["class"], subtree: true });
      }),
  );
  await drag(page, ...spots);
  const verdictAt = await shown;
  await page.waitForTimeout(6000);
  const [lifted, worked] = await page.evaluate(() =>
    ["lifted", "worked"].map((name) => performance.getEntriesByName(name).at(-1)?.startTime ?? Number.NaN),
  );
  return { verdictMs: verdictAt - lifted, idleMs: worked - lifted };
}

/** The slowest of some jumps along the time bar, until the totals are those of another moment and can be painted. */
async function rewindMs(page: Page, lengths: number): Promise<number> {
  const { until } = await page.evaluate(() => window.spillover.scenario());
  await runTo(page, 0.4 * until);
  await drag(page, [0.3, 0.4], [0.6, 0.6]);
  await runTo(page, lengths * until);
  await page.evaluate(() => window.spillover.verdict());
  await page.waitForTimeout(5000);
  const times = [];
  for (const position of [577, 93, 411, 22, 310, 608, 185]) {
    await untilQuiet(page);
    const jump = async (bar: HTMLInputElement, value: number) => {
      const [before, began] = [JSON.stringify(window.spillover.totals()), performance.now()];
      bar.valueAsNumber = value;
      bar.dispatchEvent(new Event("input"));
      while (JSON.stringify(window.spillover.totals()) === before) await new Promise((next) => setTimeout(next));
      await new Promise(requestAnimationFrame);
      return performance.now() - began;
    };
    times.push(await page.getByRole("slider", { name: "Time", exact: true }).evaluate(jump, position));
  }
  return Math.max(...times);
}

const strokes = [];
for (const down of [0.5, 0.3, 0.8, 0.15, 0.65]) {
  const spots: Spot[] = [
    [0.15, 0.5],
    [0.85, down],
  ];
  strokes.push(await visit("", (page) => firstStroke(page, spots)));
}
const place = listedPresets().find(({ model }) => model === "species");
console.log(
  JSON.stringify({
    verdictMs: median(strokes.map(({ verdictMs }) => verdictMs)),
    idleMs: median(strokes.map(({ idleMs }) => idleMs)),
    rewindMs: await visit("", (page) => rewindMs(page, 1)),
    lateRewindMs: await visit("", (page) => rewindMs(page, 10)),
    placeRewindMs: await visit(`#preset=${place?.id}`, (page) => rewindMs(page, 1)),
    strokes,
  }),
);
await Promise.all([browser.close(), site.close()]);
