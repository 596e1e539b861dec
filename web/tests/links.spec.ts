import { readFileSync } from "node:fs";
import { button, choose, expect, open, scenarioOf, test } from "./support";

const sample = (name) => readFileSync(`../engine/internal/format/link/testdata/${name}`, "utf8");
const links = JSON.parse(sample("links.json"));
const fragment = (link) => link.slice(link.indexOf("#"));
const titleOf = async (page) => (await scenarioOf(page)).title;

test("a link opens however it arrives, and one that cannot be read changes nothing", async ({ page }) => {
  await open(page, fragment(links["address-eqEscaped"]));
  expect(await titleOf(page)).toBe("Class sea");
  const visit = (hash) => page.evaluate((to) => location.assign(to), hash);
  await visit(fragment(links["address-presetEscaped"]));
  await expect.poll(() => titleOf(page)).toContain("Lofoten");

  await visit("#section-3");
  await expect(page.getByRole("alert")).toContainText("not a Spillover link");
  await expect.poll(() => page.url()).toContain("#s=");
  await choose(page, "Open a link");
  const paste = async (text) => {
    await page.getByRole("dialog").getByRole("textbox").fill(text);
    await button(page, "Open").click();
  };
  await paste(links["paste-other"]);
  await expect(page.getByRole("dialog")).toContainText("not a Spillover link");
  expect(await titleOf(page)).toContain("Lofoten");
  await paste(`> ${links["paste-safelinks"].replace(/.{60}/g, "$&\n> ")}`);
  await expect.poll(() => titleOf(page)).toBe("Class sea");
  await expect.poll(() => page.url()).not.toContain("data=");

  await choose(page, "Open a link");
  await paste("See <https://wrapper.example/?url=https%3A%2F%2Fschool.example%2F%23lesson%3D2&data=05>.");
  await expect(page.locator("#lesson-title")).toHaveText("A first reserve");

  await visit(fragment(links["address-langFirst"]));
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
  expect((await scenarioOf(page)).zones).toHaveLength(1);
});

test("a class of six all get their score, and a bad link keeps its name", async ({ page }) => {
  const [teacher, ...students] = sample("class-links.txt").split("\n");
  await open(page, fragment(teacher));
  await choose(page, "Score a class");
  await page.getByLabel("The students' links").fill(`${students.join("\n")}\nZoé: ${teacher.slice(0, 90)}`);
  await button(page, "Score the links").click();
  await expect(page.locator("td.score")).toHaveText([...Array(6).fill("16.3%"), "–"]);
  await expect(page.locator("tbody tr").last()).toContainText("ZoéThe link is cut off");
});
