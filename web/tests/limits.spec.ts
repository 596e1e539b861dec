/** Past a limit, each way into the page gives a refusal that names it, and keeps the user's plan. */
import { truncate, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  button,
  choose,
  drag,
  dropFile,
  expect,
  fragmentOf,
  openSea,
  runTo,
  scenarioOf,
  test,
  totalsOf,
} from "./support";
import { zip } from "./support/maps";
import { smallSea } from "./support/seas";

const megabyte = 1024 * 1024;
const many = <Item>(count: number, item: Item) => Array<Item>(count).fill(item);
const nested = (levels: number) => JSON.parse("[".repeat(levels) + "]".repeat(levels));
const withCells = (...cells: number[]) => ({ model: "sea", domain: { cells } });
const withBoats = (count: number) => ({ model: "boats", initial: { boats: { count } } });
const longFormula = `1${"+0".repeat(1000)}`;
const line = { kind: "reserve", radius: 0.1, stroke: many(100_000, [1, 1]) };

const scenarios: [limit: string, scenario: object][] = [
  ["at most 5 MB", { model: "sea", notes: " ".repeat(5 * megabyte) }],
  ["at most 32 levels of nesting", { model: "sea", zones: nested(32) }],
  ["at most 32 levels of nesting", { model: "sea", params: { K: `${"(".repeat(33)}1${")".repeat(33)}` } }],
  ["at most 1,048,576 cells", withCells(1025, 1024)],
  ["at most 1,048,576 cells", withCells(2 ** 32, 2 ** 32)], // Their product wraps round to zero.
  ["at most 1,048,576 cells", withCells(1e30, 1e30)],
  ["at most 20,000 boats", withBoats(20_001)],
  ["at most 20,000 boats", withBoats(2 ** 64)],
  ["at most 200 sites", { model: "chain", params: { K: many(201, 1) } }],
  ["at most 200 sites", { model: "fad", form: "complete", params: { L: 201 } }],
  ["at most 200 sites", { model: "fad", form: "complete", params: { L: 2 ** 64 } }],
  ["at most 5,000 zones", { model: "sea", zones: many(5001, { kind: "reserve", rect: [0, 0, 1, 1] }) }],
  ["at most 200,000 points", { model: "sea", zones: [line, line, { ...line, stroke: [[1, 1]] }] }],
  ["at most 2,000 characters", { model: "sea", params: { K: longFormula } }],
];

/** A zip of one file, whose headers say that it unpacks to a kilobyte. */
function understated(honest: Buffer): Buffer {
  const lying = Buffer.from(honest);
  lying.writeUInt32LE(1024, 22);
  lying.writeUInt32LE(1024, lying.lastIndexOf("PK\x01\x02") + 24);
  return lying;
}

async function expectNotice(page: Page, ...words: string[]): Promise<void> {
  const notice = page.locator(".notice.error");
  await notice.waitFor();
  for (const each of words) await expect(notice).toContainText(each);
  await notice.getByLabel("Dismiss").dispatchEvent("click");
}

test("every limit is refused by name, and the plan stays", async ({ page }) => {
  await openSea(page, smallSea);
  await drag(page, [0.3, 0.5], [0.7, 0.5]);
  await runTo(page, 1);
  const state = async () => [await scenarioOf(page), await totalsOf(page)];
  const before = await state();
  const step = (name: string, tries: () => Promise<void>) =>
    test.step(name, async () => {
      await tries();
      expect(await state()).toEqual(before);
    });

  await step("in a file", async () => {
    for (const [limit, scenario] of scenarios) {
      await page.evaluate((text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "plan.json"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      }, JSON.stringify(scenario));
      await expectNotice(page, "plan.json", limit);
    }
  });

  await step("in a link that is pasted", async () => {
    await choose(page, "Open a link…");
    const dialog = page.getByRole("dialog");
    for (const [limit, scenario] of scenarios) {
      await dialog.getByRole("textbox").fill(fragmentOf(scenario));
      await button(page, "Open").dispatchEvent("click");
      expect(await dialog.getByRole("alert").textContent()).toContain(limit);
    }
    await page.keyboard.press("Escape");
  });

  await step("in the address bar", async () => {
    await page.evaluate((fragment) => location.assign(fragment), fragmentOf({ notes: " ".repeat(20 * megabyte) }));
    await expectNotice(page, "at most 5 MB");
  });

  await step("in a map file", async () => {
    const path = test.info().outputPath("huge.geojson");
    await writeFile(path, '{"type": "FeatureCollection"');
    await truncate(path, 50 * megabyte + 1);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), choose(page, "Open a file…")]);
    await chooser.setFiles(path);
    await expectNotice(page, "huge.geojson", "at most 50 MB");

    const [half, whole] = [26, 51].map((size) => zip({ "doc.kml": "<kml>".padEnd(size * megabyte) }));
    const files: [limit: string, content: string | Buffer][] = [
      ["at most 50 MB", whole],
      ["at most 50 MB", zip({ "a.zip": half, "b.zip": half })],
      ["damaged", understated(whole)],
      ["at most 32 levels of nesting", JSON.stringify({ type: "Polygon", coordinates: nested(32) })],
    ];
    for (const [limit, content] of files) {
      await dropFile(page, "parks", content);
      await expectNotice(page, "parks", limit);
    }
  });

  await step("in the settings", async () => {
    await button(page, "Settings").click();
    await page.getByText("The start", { exact: true }).click();
    for (const [name, typed, limit] of [
      ["How well boats catch", longFormula, "at most 2,000 characters"],
      ["Cells of the grid", "1025; 1024", "at most 1,048,576 cells"],
    ]) {
      await page.getByRole("textbox", { name }).fill(typed);
      await page.keyboard.press("Enter");
      await expect(page.getByRole("alert")).toContainText(limit);
      await page.keyboard.press("Escape");
    }
    await button(page, "Close the panel").click();
  });

  await test.step("and the stroke is still the last thing to undo", async () => {
    await button(page, "Undo").click();
    expect((await scenarioOf(page)).zones ?? []).toEqual([]);
  });
});
