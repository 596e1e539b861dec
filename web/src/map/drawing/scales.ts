/** The colour scales. A value's place on its ramp is √(value / top), which keeps thin spillover in view. */
import { effect, signal } from "@preact/signals";
import palette from "../../../../engine/internal/output/palette/palette.json";
import { frame, runId, running } from "../../store";
import { layerOf } from "../geometry/layout";

export type RampName = keyof typeof palette;
export const ramps: Record<RampName, string[]> = palette;

export const rampOf = (field: string) => layerOf(field).ramp as RampName;

/** The value at the top of each field's ramp. */
export const scaleMaxima = signal<Partial<Record<string, number>>>({});

effect(() => {
  runId.value;
  scaleMaxima.value = {};
});

function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Number((decade * ([1, 1.6, 2, 4, 6, 8].find((step) => step * decade >= value) ?? 10)).toPrecision(2));
}

/**
 * Returns a field's top, after making room for these values. It moves in round steps and only when it must.
 * One with a declared top never falls, so an emptied sea looks empty.
 */
export function fitScale(field: string, values: Float32Array): number {
  const fixed = frame.peek().ranges?.[field]?.[1];
  if (fixed !== undefined) return scaleMaxima.peek()[field] === fixed ? fixed : setTop(field, fixed);
  let most = 0;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] > most) most = values[cell];
  const declared = layerOf(field);
  const top = scaleMaxima.peek()[field];
  const mayFall = !declared.top;
  if (top !== undefined && most <= top * 1.1 && !(mayFall && most > 1e-9 && most < top / 10)) return top;
  const capacity = running.peek()?.params[declared.topParam ?? ""] ?? declared.top;
  const least = mayFall ? 1e-9 : typeof capacity === "number" ? capacity : 0;
  return setTop(field, roundUp(Math.max(most, least, 1e-9) * (1 + (declared.headroom ?? 0))));
}

function setTop(field: string, top: number): number {
  scaleMaxima.value = { ...scaleMaxima.peek(), [field]: top };
  return top;
}

/** The value at the bottom of a field's ramp, which the model may fix above zero. */
export const bottomOf = (field: string): number => frame.peek().ranges?.[field]?.[0] ?? 0;
