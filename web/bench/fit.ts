/** Times the fit of 50 years, from the drop of a table to its charts. It prints one JSON object. */
import { chromium } from "@playwright/test";
import { button } from "../tests/support";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";
import { openPaused, untilQuiet } from "./quiet";

/** Schaefer's model under a fleet that grows and shrinks, with an index that wobbles by about a fifth. */
function table(r: number, first: number): string {
  let stock = first;
  const rows = Array.from({ length: 50 }, (_, year) => {
    const caught = 0.8 * r * Math.sin(0.2 + year / 18) * stock;
    const row = [1975 + year, 5000 * caught, stock * Math.exp(0.28 * Math.sin(7 * year * year))];
    stock += r * stock * (1 - stock) - caught;
    return row.join();
  });
  return `year,catch,index\n${rows.join("\n")}`;
}

const [browser, site] = await Promise.all([chromium.launch(launchOptions()), serve()]);
const page = await openPaused(browser, site.address);
const times = [];
for (const first of [1, 0.4]) {
  for (const r of [0.2, 0.4, 0.7]) {
    await untilQuiet(page);
    const ms = await page.evaluate(
      async (content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], "catches.csv"));
        const began = performance.now();
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
        while (!document.querySelector('.fit[aria-busy="false"] .kobe'))
          await new Promise((next) => setTimeout(next, 2));
        return performance.now() - began;
      },
      table(r, first),
    );
    times.push(ms);
    await button(page, "Other data").click();
  }
}
console.log(JSON.stringify({ firstMs: times[0], laterMs: times.slice(1) }));
await Promise.all([browser.close(), site.close()]);
