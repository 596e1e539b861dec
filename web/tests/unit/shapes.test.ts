import assert from "node:assert/strict";
import { test } from "node:test";
import type { Point, Zone } from "../../src/engine/scenario";
import { areaOf, contains, extentOf, moved, simplify } from "../../src/map/geometry/shapes";
import { seeded } from "./random";

const points = (...numbers: number[]) => numbers.flatMap((x, at): Point[] => (at % 2 ? [] : [[x, numbers[at + 1]]]));
const square = (from: number, to: number) => points(from, from, to, from, to, to, from, to);

const shapes: [Zone, area: number][] = [
  [{ kind: "reserve", rect: [1, 2, 4, 4] }, 6],
  [{ kind: "reserve", circle: [1, 1, 2] }, 4 * Math.PI],
  [{ kind: "reserve", polygon: [points(0, 0, 4, 0, 0, 3)] }, 6],
  [{ kind: "reserve", polygon: [square(0, 5), square(1, 4), square(2, 3)] }, 25 - 9 + 1],
  [{ kind: "reserve", stroke: points(0, 0, 3, 4), radius: 1 }, 10 + Math.PI],
  [{ kind: "reserve", stroke: points(2, 2), radius: 1 }, Math.PI],
];

test("the points that a shape contains fill its area, and lie within its extent", () => {
  const cell = 0.02;
  for (const [zone, area] of shapes) {
    const [x0, y0, x1, y1] = extentOf(zone);
    let count = 0;
    for (let x = -2 + cell / 2; x < 6; x += cell) {
      for (let y = -2 + cell / 2; y < 6; y += cell) {
        if (!contains(zone, [x, y])) continue;
        count++;
        assert.ok(x >= x0 && x <= x1 && y >= y0 && y <= y1);
      }
    }
    assert.ok(Math.abs((count * cell * cell) / area - 1) < 0.01, JSON.stringify(zone));
    assert.equal(areaOf(zone), zone.stroke ? undefined : area);
  }
});

test("a moved shape contains the moved points, and comes back to the digit", () => {
  const random = seeded(1);
  for (const zone of [...shapes.map(([each]) => each), { kind: "reserve", span: [1, 2] } as Zone]) {
    const [dx, dy] = [0.1, zone.span ? 0 : -0.7];
    const there = moved(zone, [dx, dy]);
    for (let trial = 0; trial < 200; trial++) {
      const [x, y] = [random(-2, 6), random(-2, 6)];
      assert.equal(contains(there, [x + dx, y + dy]), contains(zone, [x, y]));
    }
    assert.deepEqual(moved(there, [-dx, -dy]), zone);
  }
});

test("a simplified stroke keeps its ends and stays within the tolerance", () => {
  const random = seeded(2);
  for (let trial = 0; trial < 50; trial++) {
    const line = Array.from({ length: 90 }, (_, n): Point => [n / 10, Math.sin(trial + n / 14) + random(-0.01, 0.01)]);
    const stroke = simplify(line, 0.05);
    assert.deepEqual([stroke[0], stroke.at(-1)], [line[0], line.at(-1)]);
    assert.ok(stroke.length < 20);
    assert.ok(line.every((point) => contains({ kind: "reserve", stroke, radius: 0.05 }, point)));
  }
});

test("a tap is one point, and a loop keeps both its ends", () => {
  assert.deepEqual(simplify(points(1, 1, 1.01, 1, 1, 1), 0.1), [[1, 1]]);
  const loop = [...square(0, 1), [0, 0] as Point];
  assert.deepEqual(simplify(loop, 0.1), loop);
});
