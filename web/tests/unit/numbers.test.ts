import assert from "node:assert/strict";
import { test } from "node:test";
import { formatShare, isOverBudget } from "../../src/classroom/goals";
import { formatNumber, isAmbiguous, language, parseNumber } from "../../src/i18n";
import { seeded } from "./random";

test("a number that is shown reads back, in every language", () => {
  const random = seeded(5);
  for (const each of ["fr", "es", "en"] as const) {
    language.value = each;
    for (let trial = 0; trial < 300; trial++) {
      const value = random(-1, 1) * 10 ** random(-9, 9);
      assert.ok(Math.abs((parseNumber(formatNumber(value, 6)) ?? 0) / value - 1) < 5e-6, formatNumber(value, 6));
    }
  }
});

test("what is no number, or two numbers, is not guessed at", () => {
  for (const typed of ["", "1,2,3", "0x10", "1e999", "Infinity", "1 2"]) assert.equal(parseNumber(typed), undefined);
  assert.deepEqual(["1,500", "0,500", "1,5"].map(isAmbiguous), [true, false, false]);
});

test("a budget is judged on the figure that the student sees", () => {
  assert.deepEqual([formatShare(0.3004), isOverBudget(0.3004, 0.3)], ["30%", false]);
  assert.deepEqual([formatShare(0.3006), isOverBudget(0.3006, 0.3)], ["30.1%", true]);
});
