/** The geometry of zones. */
import type { Domain, Point, Zone } from "../../engine/scenario";
import type { Bounds } from "./layout";

/** An SVG path in the sea's coordinates: to be stroked if the zone is a stroke, and otherwise filled even-odd. */
export function outline(zone: Zone): string {
  const line = (points: Point[]) => `M${points.join("L")}`;
  // A canvas draws nothing for a line of no length, so a tap gets a little.
  if (zone.stroke) return `${line(zone.stroke)}l${(zone.radius ?? 0) / 500} 0`;
  if (zone.polygon) return zone.polygon.map((ring) => `${line(ring)}Z`).join("");
  if (zone.circle) {
    const [x, y, radius] = zone.circle;
    return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
  }
  const [x0, y0, x1, y1] = zone.rect ?? [zone.span?.[0], -1, zone.span?.[1], 2];
  return `M${x0} ${y0}H${x1}V${y1}H${x0}Z`;
}

const paths = new WeakMap<Zone, Path2D>();

/** Fills a zone under the context's present transform. */
export function fillZone(ctx: CanvasRenderingContext2D, zone: Zone, color: string): void {
  const path = paths.get(zone) ?? new Path2D(outline(zone));
  paths.set(zone, path);
  ctx.fillStyle = ctx.strokeStyle = color;
  ctx.lineCap = ctx.lineJoin = "round";
  ctx.lineWidth = 2 * (zone.radius ?? 1);
  if (zone.stroke) ctx.stroke(path);
  else ctx.fill(path, "evenodd");
}

function distanceToSegment([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

export function contains(zone: Zone, at: Point): boolean {
  const [x, y] = at;
  const { stroke, polygon, circle, radius = 0 } = zone;
  if (stroke) return stroke.some((point, index) => distanceToSegment(at, point, stroke[index + 1] ?? point) <= radius);
  if (circle) return Math.hypot(x - circle[0], y - circle[1]) <= circle[2];
  if (!polygon) {
    const [x0, y0, x1, y1] = extentOf(zone);
    return x >= x0 && x <= x1 && y >= y0 && y <= y1;
  }
  let isInside = false;
  for (const ring of polygon) {
    ring.forEach(([x0, y0], index) => {
      const [x1, y1] = ring[(index + 1) % ring.length];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    });
  }
  return isInside;
}

export function extentOf(zone: Zone): Bounds {
  const { span, rect, circle } = zone;
  const points =
    zone.stroke ??
    zone.polygon?.flat() ??
    (span
      ? [
          [span[0], 0],
          [span[1], 1],
        ]
      : rect
        ? [rect, rect.slice(2)]
        : [circle ?? [0, 0]]);
  const reach = circle?.[2] ?? zone.radius ?? 0;
  return points.reduce<Bounds>(
    ([x0, y0, x1, y1], [x, y]) => [
      Math.min(x0, x - reach),
      Math.min(y0, y - reach),
      Math.max(x1, x + reach),
      Math.max(y1, y + reach),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

/** Drops the noise that a sum of decimals leaves, which would lengthen a link. */
export const tidy = (value: number): number => Number(value.toFixed(9));

export function moved(zone: Zone, [dx, dy]: Point): Zone {
  const shift = ([x, y]: number[]): Point => [tidy(x + dx), tidy(y + dy)];
  const { span, rect, circle, polygon, stroke } = zone;
  if (span) return { ...zone, span: [tidy(span[0] + dx), tidy(span[1] + dx)] };
  if (rect) return { ...zone, rect: [...shift(rect), ...shift(rect.slice(2))] };
  if (circle) return { ...zone, circle: [...shift(circle), circle[2]] };
  return polygon
    ? { ...zone, polygon: polygon.map((ring) => ring.map(shift)) }
    : { ...zone, stroke: stroke?.map(shift) };
}

/** The fewest points that stay within a tolerance of a line (Douglas and Peucker). */
export function simplify(line: Point[], tolerance: number): Point[] {
  const kept = new Set([0, line.length - 1]);
  const stretches = [[0, line.length - 1]];
  for (const [from, to] of stretches) {
    let [farthest, distance] = [-1, tolerance];
    for (let index = from + 1; index < to; index++) {
      const away = distanceToSegment(line[index], line[from], line[to]);
      if (away > distance) [farthest, distance] = [index, away];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    stretches.push([from, farthest], [farthest, to]);
  }
  return line.filter(
    (point, index) => kept.has(index) && (index === 0 || kept.size > 2 || `${point}` !== `${line[0]}`),
  );
}

/** The area of a zone's shape, land under it included. A stroke may cross itself, and has none to give. */
export function areaOf(zone: Zone): number | undefined {
  if (zone.circle) return Math.PI * zone.circle[2] ** 2;
  if (zone.rect) return Math.abs((zone.rect[2] - zone.rect[0]) * (zone.rect[3] - zone.rect[1]));
  const rings = zone.polygon ?? [];
  // Telling holes from islands takes every pair of rings.
  if (rings.length === 0 || rings.length > 50) return undefined;
  return rings.reduce((total, ring) => {
    const twice = ring.reduce(
      (sum, [x, y], index) => sum + x * ring[(index + 1) % ring.length][1] - y * ring[(index + 1) % ring.length][0],
      0,
    );
    const isHole = contains({ kind: zone.kind, polygon: rings.filter((other) => other !== ring) }, ring[0]);
    return total + (Math.abs(twice) / 2) * (isHole ? -1 : 1);
  }, 0);
}

/** Whether a zone takes all the habitat from a sea, as a map of habitat does before it lays its own. */
export function clearsHabitat({ kind, factor, rect }: Zone, domain: Domain | undefined): boolean {
  if (kind !== "habitat" || factor !== 0 || !rect || !domain?.y) return false;
  return rect[0] <= domain.x[0] && rect[1] <= domain.y[0] && rect[2] >= domain.x[1] && rect[3] >= domain.y[1];
}
