/** What is drawn over the water of a field model: single boats, the current, and a coast's profiles. */
import type { Frame } from "../../engine/protocol";
import type { Point } from "../../engine/scenario";
import { apply, camera, unitTransform } from "../geometry/camera";
import { bounds, type Pane, stockLayer } from "../geometry/layout";
import { type DisplayList, seaColors } from "./display-list";
import { shoreHeight } from "./mask";

const maxBoats = 1500;

/** A boat's area follows its effort, relative to the fleet's mean. A negative length marks one in transit. */
export function boatsOf({ arrays: { boats } }: Frame, pane: Pane): number[] {
  if (!boats) return [];
  const [x0, y0, x1, y1] = bounds.value;
  const count = boats.length / 3;
  let total = 0;
  for (let boat = 0; boat < count; boat++) total += boats[3 * boat + 2];
  const room = Math.sqrt((pane.width * pane.height * camera.value.zoom) / Math.max(80, Math.min(count, maxBoats)));
  const usual = Math.min(20, 5 + room / 7);
  const drawn: number[] = [];
  for (let boat = 0; boat < count; boat += Math.ceil(count / maxBoats)) {
    const effort = boats[3 * boat + 2];
    const size = effort === 0 ? -0.9 : Math.min(1.7, 0.55 + 0.45 * Math.sqrt((effort * count) / total));
    drawn.push((boats[3 * boat] - x0) / (x1 - x0), (boats[3 * boat + 1] - y0) / (y1 - y0), usual * size);
  }
  return drawn;
}

const streakSpacing = 64;

export function drawCurrent(
  list: DisplayList,
  { arrays: { current, land } }: Frame,
  pane: Pane,
  [columns, rows]: number[],
): void {
  if (!current) return;
  const toPane = unitTransform(pane);
  const toUnit = toPane.inverse();
  const [x0, y0, x1, y1] = bounds.value;
  const streaks: { at: Point; way: Point; phase: number }[] = [];
  for (let row = 0; (row + 0.9) * streakSpacing < pane.height; row++) {
    for (let column = 0.5 + (row % 2) / 2; (column + 0.4) * streakSpacing < pane.width; column++) {
      const at: Point = [pane.x + column * streakSpacing, pane.y + (row + 0.5) * streakSpacing];
      const [u, v] = apply(toUnit, at);
      const cell = Math.floor(v * rows) * columns + Math.floor(u * columns);
      const ahead = apply(toPane, [u + current[2 * cell] / (x1 - x0), v + current[2 * cell + 1] / (y1 - y0)]);
      if (!land?.[cell])
        streaks.push({ at, way: [ahead[0] - at[0], ahead[1] - at[1]], phase: column * 0.618 + row * 0.377 });
    }
  }
  const fastest = Math.max(...streaks.map(({ way }) => Math.hypot(...way) || 0));
  for (const { at, way, phase } of streaks) {
    const [dx, dy] = way.map((part) => (part / fastest) * streakSpacing * 0.3);
    if (Math.hypot(dx, dy) > 2)
      list.item("streak", [at[0] - dx, at[1] - dy], [at[0] + dx, at[1] + dy], "#ffffff90", 0, phase);
  }
}

export const profileColor = (field: string): string => (field === stockLayer.value ? seaColors.foam : seaColors.hull);

/** How far up a coast's pane a value is drawn, given its share of the scale. */
export const profileHeight = (share: number): number => shoreHeight + (0.94 - shoreHeight) * share;

/** A field along a coast, as a line that rises from the shore. Effort is broken, so that colour is not the only sign. */
export function drawProfile(list: DisplayList, field: string, values: Float32Array, top: number, pane: Pane): void {
  const toPane = unitTransform(pane);
  const toUnit = toPane.inverse();
  const points: Point[] = [];
  for (let along = 0; along <= Math.ceil(pane.width / 5); along++) {
    const x = pane.x + Math.min(pane.width, along * 5);
    const cell = Math.min(values.length - 1, Math.max(0, apply(toUnit, [x, 0])[0] * values.length - 0.5));
    const value = values[Math.floor(cell)] * (1 - (cell % 1)) + values[Math.ceil(cell)] * (cell % 1);
    points.push([x, apply(toPane, [0, profileHeight(Math.min(1.05, value / top))])[1]]);
  }
  for (const [color, width] of [
    ["#06203a", 5],
    [profileColor(field), 2.8],
  ] as const) {
    for (let index = 1; index < points.length; index++) {
      const isSteep = Math.abs(points[index][1] - points[index - 1][1]) > 8;
      if (field === stockLayer.value || index % 4 < 2 || isSteep)
        list.item("line", points[index - 1], points[index], color, width);
    }
  }
}
