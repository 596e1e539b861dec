/** Makes the README's picture, and the still that the page shows while it loads, from the built page. */
import { writeFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import type {} from "../src/script-interface";
import { launchOptions } from "../tests/support/browser";
import { serve } from "../tests/support/server";

async function toWebp(page: Page, png: Buffer, width: number, quality: number): Promise<Buffer> {
  const encoded = await page.evaluate(
    async ([base64, width, quality]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), {
        width,
        height: (width * image.height) / image.width,
      });
      canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL("image/webp", quality).split(",")[1];
    },
    [png.toString("base64"), width, quality] as const,
  );
  return Buffer.from(encoded, "base64");
}

const site = await serve();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({
  viewport: { width: 1440, height: 900 },
  reducedMotion: "reduce",
  locale: "en-GB",
});
await page.goto(site.address);
await page.locator(".stage[data-drawn]").waitFor();
const box = await page.locator("#map").boundingBox();
if (!box) throw new Error("The page has no map.");

await page.locator(".over-map").evaluate((labels) => labels.toggleAttribute("hidden", true));
const inner = { x: box.x + 6, y: box.y + 4, width: box.width - 12, height: box.height - 8 }; // Without the round corners.
writeFileSync("src/styles/still.webp", await toWebp(page, await page.screenshot({ clip: inner }), 1200, 0.6));
await page.locator(".over-map").evaluate((labels) => labels.toggleAttribute("hidden", false));

await page.evaluate(() => window.spillover.runTo(9));
const stroke = [
  [0.3, 0.05],
  [0.7, 0.05],
  [0.72, 0.3],
  [0.29, 0.3],
  [0.32, 0.52],
  [0.68, 0.54],
  [0.6, 0.68],
  [0.42, 0.68],
];
for (const [index, [across, down]] of stroke.entries()) {
  await page.mouse.move(box.x + across * box.width, box.y + down * box.height);
  if (index === 0) await page.mouse.down();
}
await page.mouse.up();
await page.mouse.move(0, 0);
await page.evaluate(() => window.spillover.runTo(40));
await page.waitForTimeout(30_000); // For the verdict and the run without the reserve.
await page.evaluate(() => window.spillover.play());
await page.waitForTimeout(3000); // For the wakes.
writeFileSync("../docs/screenshot.png", await page.screenshot());
await browser.close();
await site.close();
