/** Times scenarios through `window.spillover.runTo`, and prints one JSON list. tools/bench gives it the input. */
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import type { Scenario } from "../src/engine/scenario";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";
import { openPaused, untilQuiet } from "./quiet";

const { scenarios, repeats }: { scenarios: Scenario[]; repeats: number } = JSON.parse(
  readFileSync(process.env.BENCH_INPUT ?? "", "utf8"),
);
const [browser, site] = await Promise.all([chromium.launch(launchOptions()), serve()]);
const page = await openPaused(browser, site.address);
const results = scenarios.map(() => ({ ms: [] as number[], totals: {} }));
const time = async (until: number) => {
  const began = performance.now();
  await window.spillover.runTo(until);
  return performance.now() - began;
};
// In rounds, so that a busy spell of the machine spoils one time of each and not all of one.
for (let round = 0; round < repeats; round++) {
  for (const [index, scenario] of scenarios.entries()) {
    await page.evaluate((given) => window.spillover.load(given), scenario);
    await untilQuiet(page);
    results[index].ms.push(await page.evaluate(time, scenario.until));
    results[index].totals = await page.evaluate(() => window.spillover.totals());
  }
}
console.log(JSON.stringify(results));
await Promise.all([browser.close(), site.close()]);
