/** The run as it happened: the scenario that was in force from each time on. */
import type { Scenario, Values, Zone } from "../engine/scenario";

export interface Change {
  t: number;
  scenario: Scenario;
}

/** Its first change is at time zero, and its times never fall. */
export type Timeline = readonly Change[];

export const maxChanges = 2000;

const forcing = ["zones", "params", "options", "initial", "boundary", "schedule"] as const;
const isSame = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The index of the change in force at a time. */
export const indexAt = (timeline: Timeline, time: number): number => timeline.findLastIndex(({ t }) => t <= time);

/** A scenario with the sea of another. It keeps its own words, rules and length. */
export function withSeaOf(own: Scenario, other: Scenario): Scenario {
  if (forcing.every((part) => isSame(own[part], other[part]))) return own;
  const entries = Object.entries({ ...own, ...Object.fromEntries(forcing.map((part) => [part, other[part]])) });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as Scenario;
}

/** Adds an edit, and drops whatever came after its time. */
export function recorded(timeline: Timeline, change: Change): Timeline {
  if (change.t === 0) return [change];
  let past = timeline.slice(0, indexAt(timeline, change.t) + 1);
  const last = past[past.length - 1];
  if (withSeaOf(last.scenario, change.scenario) === last.scenario) return past;
  const isSliderMove = ({ scenario }: Change, next: Change) => isSame(scenario.zones, next.scenario.zones);
  // Of the values that a slider takes on a paused sea only the last counts. Land that is painted and undone buries fish.
  if (last.t === change.t && isSliderMove(last, change) && isSliderMove(past[past.length - 2], last)) past.pop();
  if (past.length >= maxChanges) {
    const kept = past.filter((each, n) => n % 2 === 0 || !isSliderMove(past[n - 1], each));
    past = kept.length < 0.75 * maxChanges ? kept : past.filter((_, n) => n % 2 === 0);
  }
  return [...past, change];
}

interface Lifetime {
  zone: Zone;
  key: string;
  from: number;
  until?: number;
}

/** Every zone that there ever was, in an order that agrees with each plan's own, and dated. */
function datedZones(timeline: Timeline): Zone[] {
  const all: Lifetime[] = [];
  for (const [index, { t, scenario }] of timeline.entries()) {
    if (index > 0 && scenario.zones === timeline[index - 1].scenario.zones) continue;
    let next = 0;
    const endUpTo = (end: number) => {
      for (; next < end; next++) all[next].until ??= t;
    };
    for (const zone of scenario.zones ?? []) {
      const key = JSON.stringify({ ...zone, name: undefined, locked: undefined });
      const found = all.findIndex((each, at) => at >= next && each.until === undefined && each.key === key);
      if (found < 0) all.splice(next, 0, { zone, key, from: t });
      else endUpTo(found);
      all[next++].zone = zone;
    }
    endUpTo(all.length);
  }
  return all.flatMap(({ zone, ...life }) => {
    const [from, until] = [
      Math.max(life.from, zone.from ?? 0),
      Math.min(life.until ?? Infinity, zone.until ?? Infinity),
    ];
    return from < until ? [{ ...zone, ...(from > 0 && { from }), ...(until < Infinity && { until }) }] : [];
  });
}

/** The user's moves and the scenarios' own schedules as one. A value that lasts less than `brief` gives way to the next. */
function mergedSchedule(timeline: Timeline, brief: number): NonNullable<Scenario["schedule"]> {
  const moments = timeline.flatMap(({ t, scenario: { params, schedule = [] } }, index) => {
    const end = timeline[index + 1]?.t ?? Infinity;
    const times = t < end ? [t, ...schedule.map(({ at }) => at).filter((at) => at > t && at < end)] : [];
    return times.map((time) => {
      const values: Values = Object.assign(
        {},
        params,
        ...schedule.filter(({ at }) => at <= time).map(({ set }) => set),
      );
      return { at: time, values, isMove: time === t && index > 0 };
    });
  });
  const schedule: NonNullable<Scenario["schedule"]> = [];
  let inForce = timeline[0].scenario.params;
  for (const [index, { at, values, isMove }] of moments.entries()) {
    const next = moments[index + 1];
    const changed = Object.entries(values).filter(([name, value]) => !isSame(value, inForce[name]));
    const isPassing = isMove && next?.isMove && next.at - (schedule.at(-1)?.at ?? -Infinity) < brief;
    if (changed.length === 0 || isPassing) continue;
    schedule.push({ at, set: Object.fromEntries(changed) });
    inForce = values;
  }
  return schedule;
}

/** What a scenario has no way to date. */
const undatable = ["options", "initial", "boundary"] as const;

/** One scenario that makes every change at its time. `present` gives its words and its length. */
export function replayOf(timeline: Timeline, present: Scenario): { scenario: Scenario; isExact: boolean } {
  const last = timeline[timeline.length - 1];
  const [zones, schedule] = [datedZones(timeline), mergedSchedule(timeline, present.until / 200)];
  const sea = withSeaOf(present, {
    ...last.scenario,
    params: timeline[0].scenario.params,
    zones: zones.length > 0 ? zones : undefined,
    schedule: schedule.length > 0 ? schedule : undefined,
  });
  // A run that ended before the last change would not show it.
  const until = last.t < present.until ? present.until : Math.ceil(last.t + present.until / 2);
  const isExact = timeline.every(({ scenario }) => undatable.every((part) => isSame(scenario[part], sea[part])));
  return { scenario: { ...sea, until }, isExact };
}
