/** Takes the gallery's pictures from each scene's real run. ONLY, a regular expression, picks among the ids. */
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { button, listedPresets, open, runTo, scenarioOf } from "../tests/support";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";
import { mapPicture } from "./pictures";

async function stockOverTime(until: number): Promise<number[]> {
  const stocks = [];
  for (let n = 0; n <= 90; n++) {
    await window.spillover.runTo((n * until) / 90);
    stocks.push(window.spillover.totals().fish ?? 0);
  }
  return stocks;
}

const [browser, site] = await Promise.all([chromium.launch(launchOptions()), serve()]);
const page = await browser.newPage({ serviceWorkers: "block", locale: "en-GB" });
await open(page, `${site.address}#preset=coast-fig1`);
const presets = listedPresets();
mkdirSync("gallery", { recursive: true });
for (const name of readdirSync("gallery"))
  if (!presets.some(({ id }) => name === `${id}.webp`)) rmSync(`gallery/${name}`);
for (const { id, title } of presets.filter(({ id }) => new RegExp(process.env.ONLY || "").test(id))) {
  await page.evaluate((preset) => location.assign(`#preset=${preset}`), id);
  await button(page, `Gallery: ${title}`).waitFor();
  const { until, domain, zones, model } = await scenarioOf(page);
  // A small map has large fish and boats, but a site model would take a phone's shape there.
  await page.setViewportSize({ width: domain ? 600 : 730, height: 960 });
  const curve = domain ? undefined : await page.evaluate(stockOverTime, until);
  // An open sea ends up empty, so it is shown while the boats are at work.
  if (domain) await runTo(page, model === "boats" && !zones ? until / 10 : until);
  await page.waitForTimeout(500);
  writeFileSync(`gallery/${id}.webp`, await mapPicture(page, { width: 360, aspect: 5 / 3, quality: 0.55, curve }));
}
await Promise.all([browser.close(), site.close()]);
