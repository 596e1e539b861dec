/** Whether each reserve is big enough. */
import "./calls";
import { computed, effect, signal } from "@preact/signals";
import { call, Engine } from "../engine/client";
import { frame, running, scenario } from "../store";
import type { Refuge } from "./calls";
import { hasReserves, isSpatial, key, oneAtATime } from "./plans";

/** Up to this size the answer is quick enough for the worker that links depend on, which is already warm. */
const quickCells = 100_000;

const planInForce = computed(() => frame.value.plan);
const latest = signal<{ key: string; plan?: number; refuges: Refuge[] } | undefined>(undefined);

/** Those of the plan on the map, largest first. None while they are being worked out. */
export const refuges = computed(() =>
  latest.value?.key === key.value && latest.value.plan === planInForce.value ? latest.value.refuges : [],
);

let own: Engine | undefined;

const examine = oneAtATime(async () => {
  const sea = scenario.peek();
  if (sea !== running.peek() || !sea.domain) return;
  const asked = { key: key.peek(), plan: planInForce.peek() };
  const args = { scenario: sea, t: frame.peek().t };
  const isLarge = sea.domain.cells.reduce((product, count) => product * count) > quickCells;
  if (isLarge && !own?.alive) own = new Engine();
  // The user's own run reports whatever is wrong with the scenario.
  const found = await (isLarge && own ? own.call("refuge", args) : call("refuge", args)).catch(() => []);
  latest.value = { ...asked, refuges: found };
});

export function watchRefuges(): void {
  effect(() => {
    planInForce.value;
    if (running.value === scenario.value && isSpatial.value && hasReserves.value) examine();
  });
}
