import type { Browser, Page } from "@playwright/test";
import type {} from "../src/script-interface";

/** The whole page, as a visitor has it, but paused. */
export async function openPaused(browser: Browser, address: string): Promise<Page> {
  const viewport = { width: 1440, height: 900 };
  const page = await browser.newPage({ viewport, reducedMotion: "reduce", serviceWorkers: "block", locale: "en-GB" });
  await page.goto(address);
  await page.evaluate(() => window.spillover.ready);
  await untilQuiet(page);
  return page;
}

/** Lets the drawing of the last change end, so that it is not counted with the next. */
export async function untilQuiet(page: Page): Promise<void> {
  await page.locator(".stage[data-drawn]").waitFor();
  await page.waitForTimeout(700);
}
