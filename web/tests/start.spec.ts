/** Hosts and browsers that get in the way of the start. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as plainTest } from "@playwright/test";
import { button, choose, drag, expect, openSea, test, zonesOf } from "./support";
import { smallSea } from "./support/seas";
import { serve, siteAddress, siteFolder } from "./support/server";

plainTest("the splash says why the first scripts cannot run", async ({ page }) => {
  const says = (words, where = page) =>
    expect(where.getByRole("alert").locator("p:visible").first()).toContainText(words);
  await page.goto(pathToFileURL(join(siteFolder, "index.html")).href);
  await says("cannot start from a folder");

  const answers = [
    ["**/boot-*.js", { contentType: "text/plain", body: "export {}" }, "text/javascript"],
    ["**/boot-*.js", { contentType: "text/javascript", body: "class { newer syntax" }, "in this browser"],
    ["**/main-*.js", { status: 404 }, "A file of this page is missing"],
    ["**/boot-*.js", { status: 404 }, "A file of this page is missing"],
  ];
  for (const [pattern, answer, words] of answers) {
    await page.route(pattern, (route) => route.fulfill(answer));
    await page.goto("./");
    await says(words);
    await page.unrouteAll();
  }
  await button(page, "Reload").click();
  await expect(page.locator("#splash")).toHaveCount(0);

  const host = await serve(0, async () =>
    Buffer.from(`<iframe sandbox="allow-scripts" src="${siteAddress()}"></iframe>`),
  );
  await page.goto(host.address);
  await says("sandboxed", page.frameLocator("iframe")).finally(host.close);
});

test("an odd language, a tap outside a menu and a part that has gone do not cost the plan", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(Navigator.prototype, "language", { get: () => "en_US@posix" });
    Object.defineProperty(Navigator.prototype, "languages", { get: () => undefined });
  });
  await openSea(page, smallSea);
  await drag(page, [0.3, 0.5], [0.7, 0.5]);
  await button(page, "Menu").click();
  await expect(page.getByRole("menu")).toBeVisible();
  await page.locator(".brand").dispatchEvent("touchstart");
  await expect(page.getByRole("menu")).toHaveCount(0);

  await page.route("**/Places-*.js", (route) => route.fulfill({ status: 404 }));
  await choose(page, "Choose a place");
  await expect(page.getByRole("alert")).toContainText("Reloading keeps your plan");
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await page.evaluate(() => window.spillover.ready);
  expect(await zonesOf(page)).toHaveLength(1);
});
