/** Whether each reserve is big enough. */
import { computed, effect, signal } from "@preact/signals";
import { call, Engine } from "../engine/client";
import type { Reserve } from "../engine/protocol";
import { scenario, summary } from "../store";
import { oneAtATime } from "./one-at-a-time";
import { hasReserves, isSpatial, key } from "./plans";

/** Up to this size the answer is quick enough for the worker that links depend on, which is already warm. */
const quickCells = 100_000;

/** The last time up to the present at which a zone began or ended, or the schedule acted. */
const period = computed(() => {
  const { zones = [], schedule = [] } = scenario.value;
  const times = [...zones.flatMap(({ from, until }) => [from, until]), ...schedule.map(({ at }) => at)];
  return times.reduce<number>((last, time = 0) => (time < summary.value.t ? Math.max(last, time) : last), 0);
});

const latest = signal<{ key: string; period: number; refuges: Reserve[] } | undefined>(undefined);

/** Those of the plan on the map, largest first. None while they are being worked out. */
export const refuges = computed(() =>
  latest.value?.key === key.value && latest.value.period === period.value ? latest.value.refuges : [],
);

let own: Engine | undefined;

const examine = oneAtATime(async () => {
  const sea = scenario.peek();
  if (!sea.domain) return;
  const asked = { key: key.peek(), period: period.peek() };
  const args = { scenario: sea, t: Math.max(asked.period, summary.peek().t - 1e-9) };
  const isLarge = sea.domain.cells.reduce((product, count) => product * count) > quickCells;
  if (isLarge && !own?.alive) own = new Engine();
  // The user's own run reports whatever is wrong with the scenario.
  const found = await (isLarge && own ? own.call("refuge", args) : call("refuge", args)).catch(() => []);
  latest.value = { ...asked, refuges: found };
});

export function watchRefuges(): void {
  effect(() => {
    key.value;
    period.value;
    if (isSpatial.value && hasReserves.value) examine();
  });
}
