/** How far a quantity's slider reaches on the present sea. */
import type { Quantity } from "../engine/protocol";
import { scenario } from "../store";

type Range = { min: number; max: number };

/** A declared range suits the paper's sea. One on the Earth is larger, and its range is scaled to match. */
export function declaredRange({ slider, dimension }: Quantity): Range {
  const { earth, domain } = scenario.peek();
  if (!earth || !dimension || !domain?.y) return { min: slider[0], max: slider[1] };
  const length = Math.sqrt(((domain.x[1] - domain.x[0]) * (domain.y[1] - domain.y[0])) / 16);
  const factor = length ** (dimension.length ?? 0) * (length ** 2 / 20) ** (dimension.effort ?? 0);
  const [min, max] = slider.map((end) => Number((end * factor).toPrecision(1)));
  return { min, max };
}

/** A value may lie outside its declared range. The slider stretches to take it in, and then holds still. */
let stretched = { run: "", ranges: new Map<Quantity, Range>() };

export function rangeAround(value: number, quantity: Quantity): Range {
  const { title, model, earth, domain } = scenario.peek();
  const run = JSON.stringify([title, model, earth, domain]);
  if (stretched.run !== run) stretched = { run, ranges: new Map() };
  const { min, max } = stretched.ranges.get(quantity) ?? declaredRange(quantity);
  const range = {
    min: value < min && (value > 0 || !quantity.log) ? Math.min(value / 4, 2 * value) : min,
    max: value > max ? Math.min(quantity.max ?? Infinity, value * (quantity.log ? 4 : 2)) : max,
  };
  stretched.ranges.set(quantity, range);
  return range;
}
