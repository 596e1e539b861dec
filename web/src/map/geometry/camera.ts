/** Pan and zoom, and the way between the sea's coordinates and CSS pixels within the map. */
import { computed, effect, signal } from "@preact/signals";
import type { Point } from "../../engine/scenario";
import { arrangement, bounds, kind, type Pane } from "./layout";

export const maxZoom = 32;
const whole = { zoom: 1, across: 0, down: 0 };

/** The top left corner in view, as shares of the whole sea's picture. Every pane has the same view. */
export const camera = signal(whole);

export function showAll(): void {
  camera.value = whole;
}

effect(() => {
  bounds.value;
  showAll();
});

/** From the sea's unit square to a pane. A coast zooms along its length only. */
export function unitTransform(pane: Pane): DOMMatrix {
  const { zoom, across, down } = camera.value;
  const [width, height] = [pane.width * zoom, pane.height * (kind.value === "coast" ? 1 : zoom)];
  const [left, top] = [pane.x - across * width, pane.y - down * height];
  return new DOMMatrix(
    arrangement.value.turned ? [0, height, width, 0, left, top] : [width, 0, 0, -height, left, top + height],
  );
}

/** From the sea's own coordinates to each pane. */
export const transforms = computed(() => {
  const [x0, y0, x1, y1] = bounds.value;
  return arrangement.value.panes.map((pane) =>
    unitTransform(pane)
      .scale(1 / (x1 - x0), 1 / (y1 - y0))
      .translate(-x0, -y0),
  );
});

export const apply = ({ a, b, c, d, e, f }: DOMMatrix, [x, y]: Point): Point => [a * x + c * y + e, b * x + d * y + f];

export const toScreen = (at: Point, pane = 0): Point => apply(transforms.value[pane] ?? transforms.value[0], at);
const inverses = computed(() => transforms.value.map((transform) => transform.inverse()));
export const toSea = (pixel: Point, pane = 0): Point => apply(inverses.value[pane] ?? inverses.value[0], pixel);

/** Along x. */
export const pixelsPerUnit = (): number => Math.hypot(transforms.value[0].a, transforms.value[0].b);

export const isWithin = ([x, y]: Point, pane: Pane): boolean =>
  x >= pane.x && y >= pane.y && x <= pane.x + pane.width && y <= pane.y + pane.height;

export const paneAt = (pixel: Point): number =>
  Math.max(
    0,
    arrangement.value.panes.findIndex((pane) => isWithin(pixel, pane)),
  );

/** Zooms by a factor, and brings what was at one pixel to another. */
export function moveCamera(factor: number, from?: Point, to = from): void {
  if (kind.peek() === "scene") return;
  const pane = arrangement.peek().panes[from ? paneAt(from) : 0];
  const share = (pixel?: Point) =>
    pixel ? [(pixel[0] - pane.x) / pane.width, (pixel[1] - pane.y) / pane.height] : [0.5, 0.5];
  const before = camera.peek();
  const zoom = Math.min(maxZoom, Math.max(1, before.zoom * factor));
  const corner = (old: number, axis: number) =>
    Math.min(1 - 1 / zoom, Math.max(0, old + share(from)[axis] / before.zoom - share(to)[axis] / zoom));
  const next = { zoom, across: corner(before.across, 0), down: kind.peek() === "coast" ? 0 : corner(before.down, 1) };
  if (next.zoom !== before.zoom || next.across !== before.across || next.down !== before.down) camera.value = next;
}
