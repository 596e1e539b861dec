import assert from "node:assert/strict";
import { test } from "node:test";
import type { Scenario, Zone } from "../../src/engine/scenario";
import { indexAt, maxChanges, recorded, replayOf, type Timeline, withSeaOf } from "../../src/store/timeline";
import { seeded } from "./random";

const sea: Scenario = { version: 1, model: "sea", params: { A: 1, q: 1 }, initial: {}, seed: 1, until: 10 };
const disc = (x: number, more: Partial<Zone> = {}): Zone => ({ kind: "reserve", circle: [x, 0, 1], ...more });
const timelineOf = (...changes: [number, Partial<Scenario>][]) =>
  changes.reduce<Timeline>(
    (past, [t, change]) => recorded(past, { t, scenario: { ...past[indexAt(past, t)].scenario, ...change } }),
    [{ t: 0, scenario: sea }],
  );

/** What a scenario prescribes at a time, as docs/scenario.md defines it. */
function inForce({ zones = [], params, schedule = [] }: Scenario, time: number) {
  return {
    zones: zones
      .filter(({ from = 0, until = Infinity }) => from <= time && time < until)
      .map(({ from, until, ...zone }) => zone),
    params: Object.assign({}, params, ...schedule.filter(({ at }) => at <= time).map(({ set }) => set)),
  };
}

test("at every time a replay prescribes what the user had then", () => {
  const random = seeded(6);
  const whole = (below: number) => Math.floor(random(0, below));
  for (let trial = 0; trial < 200; trial++) {
    let timeline: Timeline = [{ t: 0, scenario: { ...sea, schedule: [{ at: 3.3, set: { q: 5 } }] } }];
    for (let t = 0; t < 9; t += whole(3) / 2) {
      const before = timeline[timeline.length - 1].scenario;
      const { zones = [] } = before;
      const dates = [{}, {}, { from: whole(5) }, { until: 1 + whole(9) }, { kind: "open" as const }][whole(5)];
      const changes: Partial<Scenario>[] = [
        { zones: [...zones, disc(whole(3), dates)] },
        { zones: zones.toSpliced(whole(zones.length), 1) },
        { zones: zones.toSpliced(whole(zones.length), 1, disc(whole(3))) },
        { params: { A: whole(4), q: whole(2) } },
        timeline[whole(timeline.length)].scenario,
      ];
      timeline = recorded(timeline, { t, scenario: { ...before, ...changes[whole(changes.length)] } });
    }
    const { scenario, isExact } = replayOf(timeline, sea);
    assert.ok(isExact);
    for (let time = 0.1; time < 12; time += 0.25)
      assert.deepEqual(inForce(scenario, time), inForce(timeline[indexAt(timeline, time)].scenario, time));
  }
});

test("a replay is short: a stroke is written once, and a slider's drag in a few steps that end where it did", () => {
  const drag = Array.from({ length: 100 }, (_, n): [number, Partial<Scenario>] => [
    3 + n / 500,
    { params: { A: 2 + n, q: 1 } },
  ]);
  const timeline = timelineOf([1, { zones: [disc(0)] }], [2, { zones: [disc(0), disc(1)] }], ...drag);
  const { zones, schedule = [] } = replayOf(timeline, sea).scenario;
  assert.deepEqual(zones, [disc(0, { from: 1 }), disc(1, { from: 2 })]);
  assert.ok(schedule.length <= 6);
  assert.deepEqual([schedule[0].at, schedule.at(-1)], [3, { at: 3.198, set: { A: 101 } }]);
});

test("a replay runs past its last change, and owns up to what it cannot date", () => {
  const { scenario, isExact } = replayOf(timelineOf([14, { options: { price: "fixed" } }]), sea);
  assert.deepEqual([scenario.until, isExact], [19, false]);
});

test("an edit in the past drops the future, and words are no edit", () => {
  const timeline = timelineOf(
    [2, { zones: [disc(0)] }],
    [6, { zones: [] }],
    [4, { zones: [disc(1)] }],
    [5, { title: "A" }],
  );
  assert.deepEqual(
    timeline.map(({ t }) => t),
    [0, 2, 4],
  );
  assert.deepEqual(withSeaOf({ ...timeline[2].scenario, title: "A" }, sea), { ...sea, title: "A" });
});

test("a timeline is bounded, and loses slider moves before strokes", () => {
  let timeline = timelineOf();
  for (let n = 1; n < 3 * maxChanges; n++) {
    const before = timeline[timeline.length - 1].scenario;
    const change = n % 500 === 0 ? { zones: [disc(n)] } : { params: { A: n } };
    timeline = recorded(timeline, { t: n, scenario: { ...before, ...change } });
  }
  assert.ok(timeline.length <= maxChanges);
  assert.deepEqual(
    replayOf(timeline, sea)
      .scenario.zones?.map(({ from = 0 }) => from)
      .sort((a, b) => a - b),
    Array.from({ length: 11 }, (_, n) => 500 * (n + 1)),
  );
});
