/** The colour scales. A value's place on its ramp is √(value / top), which keeps thin spillover in view. */
import { effect, signal } from "@preact/signals";
import palette from "../../../../engine/internal/output/palette/palette.json";
import type { FieldName } from "../../engine/protocol";
import { runId, running } from "../../store";

export type RampName = keyof typeof palette;
export const ramps: Record<RampName, string[]> = palette;

/** The value at the top of each field's ramp. */
export const scaleMaxima = signal<Partial<Record<FieldName, number>>>({});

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
 * That of fish and plankton never falls, so an emptied sea looks empty.
 */
export function fitScale(field: FieldName, values: Float32Array): number {
  let most = 0;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] > most) most = values[cell];
  const top = scaleMaxima.peek()[field];
  const mayFall = field === "effort" || field === "density";
  if (top !== undefined && most <= top * 1.1 && !(mayFall && most > 1e-9 && most < top / 10)) return top;
  const capacity = field === "fish" ? (running.peek()?.params.K ?? 1) : 1;
  const least = mayFall ? 1e-9 : typeof capacity === "number" ? capacity : 0;
  const fitted = roundUp(Math.max(most, least, 1e-9) * (field === "plankton" ? 1 : 1.2));
  scaleMaxima.value = { ...scaleMaxima.peek(), [field]: fitted };
  return fitted;
}
