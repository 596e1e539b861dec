/**
 * Measures in Chromium how fast the phase plane and the analysis follow a slider, while the run plays and cycles and
 * basins fill in, and prints one JSON object. Run it with `npm run --silent bench:sites`.
 */
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";

/** A move between the two values changes both the sentence and an equilibrium. The first move is to the second. */
const trials = [
  { preset: "schaefer-sustained", slider: "Demand", values: [1.5, 2.6] },
  { preset: "chain-reserves", slider: "Demand", values: [3, 3.9] },
  { preset: "zones3-fig16", slider: "Demand", values: [8, 12] },
  { preset: "reserve3-refuge", slider: "Demand", values: [2, 0.2] },
  { preset: "network-4", slider: "Price, site 2", values: [0.8, 1.4] },
  { preset: "two-zone-bistable", slider: "Catchability allowed", values: [0.65, 1] },
  { preset: "fad-L5", slider: "Devices", values: [5, 8] },
  { preset: "aqua-area80", slider: "Area farmed", values: [80, 84] },
];
const moves = 10;

/** From the slider's event until both have changed. The plane's canvas is painted in the same task as its table. */
async function follow(slider: HTMLInputElement, { values, moves }: { values: number[]; moves: number }) {
  const texts = () => [".finding", ".equilibria"].map((part) => document.querySelector(part)?.textContent);
  const times: number[] = [];
  for (let move = 0; move < moves; move++) {
    // Pauses of several lengths meet the background work at every stage.
    await new Promise((resolve) => setTimeout(resolve, 40 + 60 * (move % 5)));
    const [before, began] = [texts(), performance.now()];
    await new Promise<void>((resolve, reject) => {
      const observer = new MutationObserver(() => {
        if (texts().some((text, part) => text === before[part])) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document.body, { subtree: true, characterData: true, childList: true });
      setTimeout(reject, 20_000, new Error("The page did not follow the slider."));
      slider.value = `${values[(move + 1) % 2]}`;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
    times.push(performance.now() - began);
  }
  return times.sort((a, b) => a - b);
}

const [site, browser] = [await serve(), await chromium.launch(launchOptions())];
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const presets: Record<string, Record<"paused" | "playing", { medianMs: number; worstMs: number }>> = {};
  for (const { preset, slider, values } of trials) {
    const before = await page.title();
    await page.goto(`${site.address}#preset=${preset}`);
    await page.waitForFunction((title) => document.title !== title, before);
    await page.locator(".stage[data-drawn]").waitFor();
    await page.evaluate(() => window.spillover.pause());
    await page.locator(".picture[aria-busy=false]").waitFor();
    if (slider.endsWith("site 2")) await page.getByLabel("Sliders of").selectOption("Site 2");
    const measure = async () => {
      const times = await page.getByRole("slider", { name: slider }).evaluate(follow, { values, moves });
      return { medianMs: times[moves >> 1], worstMs: times[moves - 1] };
    };
    await page.evaluate(() => window.spillover.play());
    const playing = await measure();
    await page.evaluate(() => window.spillover.pause());
    presets[preset] = { playing, paused: await measure() };
  }
  const slowest = (state: "paused" | "playing") =>
    Math.max(...Object.values(presets).map((each) => each[state].medianMs));
  console.log(JSON.stringify({ pausedMs: slowest("paused"), playingMs: slowest("playing"), presets }));
} finally {
  await browser.close();
  await site.close();
}
