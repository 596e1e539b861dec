import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { button, drag, expect, linkOf, mapColors, open, openSea, runTo, scenarioOf, test, totalsOf } from "./support";
import { smallSea } from "./support/seas";
import { readSiteFile, serve, siteFolder } from "./support/server";

test("the single file runs with no network, and opens a link from another copy", async ({ page, context }) => {
  await openSea(page, smallSea);
  await drag(page, [0.3, 0.5], [0.7, 0.5]);
  await runTo(page, 2);
  const [link, totals] = [await linkOf(page), await totalsOf(page)];

  const file = join(siteFolder, "..", "spillover.html");
  expect(statSync(file).size).toBeLessThanOrEqual(10_000_000);
  await context.setOffline(true);
  await open(page, pathToFileURL(file).href);
  const [red, , blue] = (await mapColors(page))([0.5, 0.5]);
  expect(blue).toBeGreaterThan(red + 80);
  await button(page, "Open a link…").click();
  await page.getByRole("dialog").getByRole("textbox").fill(link);
  await button(page, "Open").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await runTo(page, 2);
  expect(await totalsOf(page)).toEqual(totals);
  await button(page, "Settings").click();
  await expect(page.locator(".dock math").first()).toBeVisible();
});

test.describe("the hosted site", () => {
  test.use({ serviceWorkers: "allow" });

  test("works offline after one visit, and takes an update whole or not at all", async ({ page }) => {
    let release: "old" | "half uploaded" | "new" | "down" = "old";
    const site = await serve(0, async (name) => {
      if (release === "old") return readSiteFile(name);
      if (release === "down" || (release === "half uploaded" && name.startsWith("offline-")))
        throw new Error("missing");
      const content = await readSiteFile(name.replace("offline-new", "offline-"));
      if (name !== "sw.js" && name !== "index.html") return content;
      const renamed = content
        .toString()
        .replace(/"?id"?:"/, "$&new")
        .replace("offline-", "offline-new");
      return Buffer.from(renamed.replace("<title>", "<meta name='new'><title>"));
    });
    const isNew = async () => (await page.locator("meta[name=new]").count()) > 0;
    const update = () =>
      page.evaluate(async () => {
        const registration = await navigator.serviceWorker.ready;
        await registration.update();
        const worker = registration.installing;
        while (worker?.state === "installing")
          await new Promise((resolve) => worker.addEventListener("statechange", resolve));
        return registration.waiting !== null;
      });
    try {
      await open(page, `${site.address}#preset=coast-fig1`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      expect(site.sent.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(5_800_000);
      expect(site.sent.filter(({ name }) => name.startsWith("land-"))).toEqual([]);

      release = "half uploaded";
      expect(await update()).toBe(false);
      release = "down";
      await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
      await page.reload();
      await page.locator(".stage[data-drawn]").waitFor();
      expect(await isNew()).toBe(false);
      await button(page, "Settings").click();
      await expect(page.locator(".dock math").first()).toBeVisible();

      release = "new";
      expect(await update()).toBe(true);
      await button(page, "Reload").click();
      await expect(page.locator("meta[name=new]")).toHaveCount(1);
      await page.waitForFunction(() => window.spillover?.ready.then(() => true));
      expect((await scenarioOf(page)).model).toBe("coast");
    } finally {
      await site.close();
    }
  });
});

test("the snippet embeds the map with the chosen controls, and leaves the host page its scrolling", async ({
  page,
}) => {
  await openSea(page, smallSea);
  await button(page, "Share").click();
  await page.getByText("Embed in a course page").click();
  await page.getByLabel("Play and pause").uncheck();
  const snippet = await page.getByLabel("HTML to paste into your page").inputValue();
  const host = await serve(0, async () => Buffer.from(`<!doctype html>${snippet}<div style="height:3000px"></div>`));
  try {
    await page.goto(host.address);
    const embedded = page.frameLocator("iframe");
    await embedded.locator(".stage[data-drawn]").waitFor();
    await expect(embedded.getByRole("button", { name: /^(Play|Share|Menu)$/ })).toHaveCount(0);
    await embedded.getByRole("application").click();
    await expect(embedded.locator(".share")).toHaveText(/^[23]\.\d% protected$/);
    expect(await embedded.locator("html").evaluate((root) => root.scrollHeight - root.clientHeight)).toBe(0);
    await page.mouse.wheel(0, 150);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(150);
    await page.mouse.wheel(0, -100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(50);
  } finally {
    await host.close();
  }
});

test("an embed that shows the verdict works it out", async ({ page }) => {
  await open(page, "#preset=coast-fig1&embed=verdict");
  await expect(page.locator(".verdict")).toContainText("more stock");
});
