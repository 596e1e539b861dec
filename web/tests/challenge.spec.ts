import type { Page, Worker } from "@playwright/test";
import {
  button,
  choose,
  drag,
  expect,
  expectAccessible,
  fragmentOf,
  load,
  open,
  saved,
  scenarioOf,
  test,
} from "./support";

const linkTo = (scenario: object) => `https://school.example/${fragmentOf(scenario)}`;

async function shownLink(page: Page, differsFrom = ""): Promise<string> {
  const field = page.getByRole("dialog").getByRole("textbox", { name: "Link" });
  await expect(field).not.toHaveValue(differsFrom);
  return field.inputValue();
}

test("a teacher sets a challenge, students hand in, and every plan is scored on the teacher's sea", async ({
  page,
}) => {
  await open(page, "#preset=assess-rescue");
  await choose(page, "Set a challenge");
  const draft = await shownLink(page);
  await page.getByRole("slider", { name: /Budget/ }).fill("50");
  const own = await shownLink(page, draft);
  await expectAccessible(page);
  await button(page, "Try it as a student").click();
  const banner = page.getByRole("region", { name: "Challenge" });
  await expect(banner).toContainText("Closed: 0% of 50%");
  await expect(button(page, "Land")).toHaveCount(0);
  await button(page, "Settings").click();
  await expect(page.getByRole("slider", { name: "Demand" })).toBeDisabled();
  await button(page, "Close the panel").click();

  const task = await scenarioOf(page);
  await drag(page, [0.3, 0.25], [0.99, 0.25]);
  await expect(banner).toContainText("Over budget");
  await expectAccessible(page);
  const half = [{ kind: "reserve", span: [1.5, 3] }];
  await load(page, { ...task, zones: half });
  await expect(banner).toContainText(/Closed: 50% of 50%\s*Score 30\.4% of the best lasting catch/);
  await button(page, "Hand in").click();
  const unnamed = await shownLink(page);
  await page.getByLabel("Your name").fill("<b>Honest</b>");
  const honest = await shownLink(page, unnamed);
  await page.keyboard.press("Escape");

  const handIn = (student: string, changes: object) =>
    linkTo({ ...task, challenge: { ...task.challenge, budget: 1, student }, ...changes });
  const links = [
    honest,
    handIn('=HYPERLINK("x");@SUM(1)', {
      zones: [...half, { kind: "habitat", span: [0, 3], factor: 9 }],
      params: { ...task.params, r: 5 },
    }),
    handIn("Greedy", { zones: [{ kind: "reserve", span: [0.6, 3], until: 100 }] }),
    `From the list\t${handIn("", { zones: [{ kind: "reserve", span: [1, 2.4] }] })}`,
    `Cut ${handIn("Cut", {}).slice(0, 90)}`,
  ];
  await choose(page, "Score a class");
  await page.getByLabel("Your link to the challenge").fill(honest);
  await page.getByLabel("The students' links").fill(links.join("\n"));
  await button(page, "Score the links").click();
  await expect(page.getByRole("alert")).toContainText("This is a student's link.");
  await page.getByLabel("Your link to the challenge").fill(own);
  const workers = new Set<Worker>();
  page.on("worker", (worker) => workers.add(worker.on("close", () => workers.delete(worker))));
  await button(page, "Score the links").evaluate((score: HTMLElement) => {
    for (const _ of ["a double", "click"]) score.click();
  });
  await expect(page.getByText("Links scored: 5 of 5.")).toBeVisible();
  await expect.poll(() => workers.size).toBe(0);
  await expect(page.locator(".class-table tbody tr")).toHaveText([
    /^1From the list46\.7%58\.8%$/,
    /^2<b>Honest<\/b>50%30\.4%$/,
    /^2=HYPERLINK.*Other changes in the link were ignored\.50%30\.4%$/,
    /^GreedyOver budget.*80%/,
    /^CutThe link is cut off/,
  ]);
  await expect(page.locator(".class-table canvas")).toHaveCount(4);
  await expectAccessible(page);

  const lines = (await saved(page, () => button(page, "Save as CSV").click())).bytes.toString().split("\r\n");
  expect(lines[0]).toBe("\ufeffrank,name,score,reserve_share,over_budget,catch,fish,effort,remark");
  expect(lines[3]).toMatch(/^2,"'=HYPERLINK\(""x""\);'@SUM\(1\)",0\.227\d+,0\.5,false,/);
  expect(lines[4]).toMatch(/^,"Greedy",[\d.]+,0\.8,true,/);

  await button(page, "Open the plan of Greedy").click();
  await expect(banner).toContainText("Closed: 80% of 50%");
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: /^Save the nurseries/ }).click();
  await expect(banner).toContainText("Keep the largest lasting stock by closing at most 15% of the water.");
});
