import assert from "node:assert/strict";
import { test } from "node:test";
import { fisheryOf } from "../../src/fit/fishery";

const carried = (depletion: number, interval: number[], tonnes = 1) =>
  fisheryOf({ depletion, intervals: { depletion: interval }, catch: [9, 2500] }, tonnes);

test("a fit carries over within what a sea allows, and its interval stays open", () => {
  assert.deepEqual(carried(0.3214, [0.25, 0.4], 0.001), { depletion: 0.321, interval: [0.25, 0.4], landings: 2.5 });
  assert.deepEqual(carried(1.1, [1.05, 1.2], 0), { depletion: 0.99, interval: [0.989, 1], landings: undefined });
  assert.deepEqual(carried(0.5, [0.5, 0.5]).interval, [0.499, 0.501]);
  assert.deepEqual(carried(0.1, [0, 0.3]).interval, [0.001, 0.3]);
});
