/**
 * Rasterises the zones for the view, which turns them into shores and hatching (wasm/view/plan.kage).
 * Red is 64 in a reserve to come and 128 to 255 by level in one in force, green is land, and blue is
 * habitat, with 128 for none. Drawn from the shapes, edges are smooth on any grid.
 */
import type { Zone } from "../engine/scenario";
import { transforms } from "./camera";
import { arrangement, kind, type Pane } from "./layout";
import { fillZone } from "./shapes";

export type Mask = Pick<ImageData, "width" | "height" | "data">;

type Standing = "coming" | "active" | "over";

export function standing({ from = -Infinity, until = Infinity }: Zone, time: number): Standing {
  return time < from ? "coming" : time > until ? "over" : "active";
}

/** The channel that a zone writes, and the value. */
function ink({ kind, level = 1, factor = 1 }: Zone): [channel: number, value: number] {
  if (kind === "reserve" || kind === "open")
    return [0, kind === "open" || level === 0 ? 0 : Math.floor(128 + 127 * level)];
  if (kind === "habitat") return [2, 128 + 127 * Math.max(-1, Math.min(1, Math.log2(factor) / 2))];
  return [1, kind === "land" ? 255 : 0];
}

function write(pen: CanvasRenderingContext2D, zone: Zone, [channel, value]: [number, number]): void {
  const color = (own: number, others: number) => `rgb(${[0, 1, 2].map((each) => (each === channel ? own : others))})`;
  // Lowering and then raising sets one channel and spares the others.
  if (value < 255) {
    pen.globalCompositeOperation = "darken";
    fillZone(pen, zone, color(value, 255));
  }
  if (value > 0) {
    pen.globalCompositeOperation = "lighten";
    fillZone(pen, zone, color(value, 0));
  }
}

/** The share of a coast's pane that its shore takes. */
export const shoreHeight = 0.11;

function drawShore(pen: CanvasRenderingContext2D, { x, y, width, height }: Pane): void {
  pen.beginPath();
  for (let along = 0; along < width + 6; along += 6) {
    const swing = Math.sin(along / 47) + 0.6 * Math.sin(along / 19 + 1);
    pen.lineTo(x + along, y + height * (1 - shoreHeight * (0.8 + 0.1 * swing)));
  }
  pen.lineTo(x + width + 6, y + height);
  pen.lineTo(x, y + height);
  pen.globalCompositeOperation = "lighten";
  pen.fillStyle = "#00ff00";
  pen.fill();
}

/** Repeats a pane's outermost whole pixels around it, or a zone that reaches its side would get an edge there. */
function bleed({ data, width, height }: ImageData, pane: Pane, ratio: number): void {
  const pixels = new Uint32Array(data.buffer);
  const reach = Math.ceil(1.5 * ratio);
  const [left, top] = [Math.ceil(pane.x * ratio), Math.ceil(pane.y * ratio)];
  const [right, bottom] = [Math.floor((pane.x + pane.width) * ratio), Math.floor((pane.y + pane.height) * ratio)];
  const [from, to] = [Math.max(0, left - reach), Math.min(width, right + reach)];
  for (let row = top * width; row < bottom * width; row += width) {
    pixels.fill(pixels[row + left], row + from, row + left).fill(pixels[row + right - 1], row + right, row + to);
  }
  for (let y = Math.max(0, top - reach); y < Math.min(height, bottom + reach); y++) {
    const source = Math.min(bottom - 1, Math.max(top, y));
    if (source !== y) pixels.copyWithin(y * width + from, source * width + from, source * width + to);
  }
}

let pen: CanvasRenderingContext2D | undefined;
/** What the pen's canvas holds. */
let drawn: { transforms: DOMMatrix[]; ratio: number; plans: Zone[][] } | undefined;

export const isTimed = ({ from, until }: Zone): boolean => from !== undefined || until !== undefined;

const extendsDrawn = (plan: Zone[], pane: number) =>
  drawn?.plans[pane].every((zone, index) => zone === plan[index] && !isTimed(zone));

/** The mask of the whole frame, from each pane's zones. With nothing to show it has no pixels. */
export function drawMask(plans: Zone[][], time: number, ratio: number): Mask {
  pen ??= document
    .createElement("canvas")
    .getContext("2d", { willReadFrequently: true, alpha: false }) as CanvasRenderingContext2D;
  const { panes, width, height } = arrangement.value;
  const { canvas } = pen;
  const size = { width: Math.ceil(width * ratio), height: Math.ceil(height * ratio) };
  if (kind.value !== "coast" && plans.every((plan) => plan.length === 0))
    return { ...size, data: new Uint8ClampedArray() };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  // A new stroke goes on top of what is there, so the hundredth costs no more than the first.
  const kept =
    drawn?.transforms === transforms.value && drawn.ratio === ratio && plans.every(extendsDrawn)
      ? drawn.plans
      : undefined;
  drawn = { transforms: transforms.value, ratio, plans };
  pen.fillStyle = "#000080";
  if (!kept) pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const [index, pane] of panes.entries()) {
    const { a, b, c, d, e, f } = transforms.value[index];
    pen.save();
    pen.scale(ratio, ratio);
    pen.beginPath();
    pen.rect(pane.x, pane.y, pane.width, pane.height);
    pen.clip();
    if (!kept && kind.value === "coast" && pane.shows !== "history") drawShore(pen, pane);
    pen.transform(a, b, c, d, e, f);
    for (const zone of plans[index].slice(kept?.[index].length)) {
      if (standing(zone, time) === "active") write(pen, zone, ink(zone));
      else if (zone.kind === "reserve" && standing(zone, time) === "coming") {
        pen.globalCompositeOperation = "lighten";
        fillZone(pen, zone, "rgb(64,0,0)");
      }
    }
    pen.restore();
  }
  const mask = pen.getImageData(0, 0, canvas.width, canvas.height);
  for (const pane of panes) bleed(mask, pane, ratio);
  return mask;
}
