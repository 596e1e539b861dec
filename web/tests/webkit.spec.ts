import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, fragmentOf, open, runTo, test, totalsOf } from "./support";
import { smallSea } from "./support/seas";
import { siteAddress, siteFolder } from "./support/server";
import { miniBrowser, startWebKit } from "./support/webkit";

test("WebKit without popovers starts both builds, paints, and gives Chromium's numbers", async ({ page }) => {
  test.skip(!miniBrowser && !process.env.CI, "WebKit is not installed: see docs/development.md");
  test.slow();
  const webkit = await startWebKit("--features=-PopoverAttribute");
  const totals = () =>
    webkit.evaluate("spillover.load(spillover.scenario()).then(() => spillover.runTo(2)).then(spillover.totals)");
  try {
    await webkit.open(siteAddress() + fragmentOf(smallSea));
    await webkit.press("#map", -0.2, 0.2);
    await expect.poll(() => webkit.evaluate("spillover.scenario().zones?.length")).toBe(1);

    const isMenuOnTop = `[...document.querySelectorAll(".menu button")].map((item) => {
      const { x, y } = item.getBoundingClientRect();
      return item.contains(document.elementFromPoint(x + 20, y + 10));
    })[1] ?? "closed"`;
    expect(await webkit.evaluate(`"showPopover" in document.body`)).toBe(false);
    await webkit.press("button[title=Menu]");
    await expect.poll(() => webkit.evaluate(isMenuOnTop)).toBe(true);
    await webkit.press(".brand");
    await expect.poll(() => webkit.evaluate(isMenuOnTop)).toBe("closed");

    const link = await webkit.evaluate("spillover.link()");
    const onSite = await totals();
    expect(onSite.fish_in_reserve).toBeGreaterThan(0);
    await webkit.open(pathToFileURL(join(siteFolder, "..", "spillover.html")).href + new URL(link).hash);
    expect(await totals()).toEqual(onSite);
    await open(page, link);
    await runTo(page, 2);
    expect(await totalsOf(page)).toEqual(onSite);
  } finally {
    await webkit.close();
  }
});
