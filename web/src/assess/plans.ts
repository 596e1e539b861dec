/** A plan is the reserves of a scenario, apart from the sea that they are in. */
import { computed, signal } from "@preact/signals";
import type { Scenario, Zone } from "../engine/scenario";
import { model, scenario, zones } from "../store";

const isPlan = ({ kind }: Zone) => kind === "reserve" || kind === "open";

export const planOf = (sea: Scenario): Zone[] => (sea.zones ?? []).filter(isPlan);

export const withReserves = (sea: Scenario, plan: Zone[]): Scenario => ({
  ...sea,
  zones: [...(sea.zones ?? []).filter((zone) => !isPlan(zone)), ...plan],
});

/** Equal for scenarios that give the same numbers, whatever their words. */
export function keyOf({ title, notes, challenge, zones = [], ...rest }: Scenario): string {
  return JSON.stringify([rest, zones.map(({ name, locked, ...zone }) => zone)]);
}

export const key = computed(() => keyOf(scenario.value));
/** One of the papers' models in space. Real fish are assessed in their own way. */
export const isSpatial = computed(() => scenario.value.domain !== undefined && !model.value.realSpecies);
export const hasReserves = computed(() => zones.value.some(({ kind }) => kind === "reserve"));

const extent = computed(() =>
  JSON.stringify([scenario.value.domain?.x, scenario.value.domain?.y, scenario.value.earth]),
);
const pin = signal<{ extent: string; plan: Zone[] } | undefined>(undefined);

/** The plan that the user compares with. It lapses on a map that it was not drawn for. */
export const pinned = computed(() => (pin.value?.extent === extent.value ? pin.value.plan : undefined));

export function pinPlan(): void {
  pin.value = { extent: extent.peek(), plan: planOf(scenario.peek()) };
}

export function unpinPlan(): void {
  pin.value = undefined;
}
