import assert from "node:assert/strict";
import { test } from "node:test";
import type { Chart } from "../../src/engine/protocol";
import { formatRatio } from "../../src/i18n";
import { yardstickOf } from "../../src/page/yardsticks";

function said(chart: Omit<Chart, "label">, values: number[], more = {}): string {
  const { size, format, words } = yardstickOf({ ...chart, label: "" }, { values, onEarth: false, ...more });
  return `${format(values[values.length - 1] / size)} ${words}`.trim();
}

test("every figure gets a yardstick or a unit", () => {
  assert.equal(said({ total: "fish" }, [12, 0.0734], { potential: 12 }), "0.6% of the unfished sea");
  assert.equal(said({ total: "catch" }, [4, 0.6], { potential: 1.5 }), "40% of the best lasting catch");
  assert.equal(said({ total: "fish", relative: true }, [1.7, 6], { potential: 2 }), "300% of today's");
  assert.equal(said({ total: "effort" }, [2, 5]), "2.5× its level at the start");
  assert.equal(said({ total: "effort" }, [2, 5], { onEarth: true }), "5 boats");
  assert.equal(said({ total: "price" }, [0, Number.NaN, 210, 105]), "50% of its peak");
  assert.equal(said({ total: "price" }, [0, 0]), "0");
});

test("a thin stock is never called none", () => {
  assert.deepEqual([0, 1e-9, 0.004, 0.02, 0.125, Number.NaN].map(formatRatio), [
    "0%",
    "<\u00a00.1%",
    "0.4%",
    "2%",
    "13%",
    "–",
  ]);
});
