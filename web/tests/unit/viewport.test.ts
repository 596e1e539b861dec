import assert from "node:assert/strict";
import { test } from "node:test";
import type { Point } from "../../src/engine/scenario";
import { formatPlace, scaleBar } from "../../src/map/geometry/earth";
import { type Camera, maxZoom, movedCamera, tile, unitMatrix, wholeSea } from "../../src/map/geometry/viewport";
import { seeded } from "./random";

const pane = { x: 30, y: 10, width: 600, height: 200 };

function toPixel(camera: Camera, [u, v]: Point, orientation = {}): Point {
  const [a, b, c, d, e, f] = unitMatrix(camera, pane, orientation);
  return [a * u + c * v + e, b * u + d * v + f];
}

test("north is up, unless the sea is turned", () => {
  assert.deepEqual(toPixel(wholeSea, [0, 0]), [30, 210]);
  assert.deepEqual(toPixel(wholeSea, [1, 1]), [630, 10]);
  assert.deepEqual(toPixel(wholeSea, [1, 0], { turned: true }), [30, 210]);
});

test("zooming in keeps the place under the pointer where it is", () => {
  const random = seeded(3);
  for (const orientation of [{}, { turned: true }, { isCoast: true }]) {
    for (let trial = 0; trial < 100; trial++) {
      const place: Point = [random(), random()];
      const from = toPixel(wholeSea, place, orientation);
      let camera = wholeSea;
      for (const factor of [random(1, 4), random(1, 4)])
        camera = movedCamera(camera, pane, { factor, from, to: from, ...orientation });
      const [x, y] = toPixel(camera, place, orientation);
      assert.ok(camera.zoom > 1 && Math.hypot(x - from[0], y - from[1]) < 1e-9);
    }
  }
});

test("after any moves the sea still fills the pane", () => {
  const random = seeded(4);
  const anywhere = (): Point => [random(-500, 1000), random(-500, 1000)];
  let camera = wholeSea;
  for (let move = 0; move < 1000; move++) {
    camera = movedCamera(camera, pane, { factor: 2 ** random(-3, 3), from: anywhere(), to: anywhere() });
    const [[left, bottom], [right, top]] = [toPixel(camera, [0, 0]), toPixel(camera, [1, 1])];
    assert.ok(camera.zoom >= 1 && camera.zoom <= maxZoom);
    assert.ok(Math.max(left - 30, top - 10, 630 - right, 210 - bottom) < 1e-9);
  }
});

test("panes take the rows and columns that make them largest", () => {
  const corners = (...args: Parameters<typeof tile>) => tile(...args).boxes.map(({ x, y }) => `${x},${y}`);
  assert.deepEqual(corners(2, 1, { width: 804, height: 500 }), ["0,0", "404,0"]);
  assert.deepEqual(corners(2, 3, { width: 600, height: 500 }), ["0,0", "0,204"]);
  assert.deepEqual(corners(3, 1, { width: 404, height: 404 }), ["0,0", "204,0", "0,204"]);
  assert.deepEqual(corners(2, 1, { width: 804, height: 404 }, 1), ["0,0", "0,204"]);
});

test("places on Earth and the scale bar", () => {
  // 25 km north is 0.225°, and 75 km east at that latitude is 0.696°.
  assert.equal(formatPlace([75, 25], { lon: -17, lat: 14 }), "14.22° N 16.30° W");
  assert.equal(formatPlace([111.2, 0], { lon: 179.5, lat: -0.01 }), "0.01° S 179.50° W");
  assert.deepEqual(scaleBar(3), { label: "20 km", pixels: 60 });
  assert.deepEqual(scaleBar(200), { label: "0.5 km", pixels: 100 });
});
