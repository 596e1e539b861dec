/** The same sea with no reserves, or with the pinned ones, kept in step with the user's run. */
import { computed, effect, signal } from "@preact/signals";
import { Engine } from "../engine/client";
import type { Frame } from "../engine/protocol";
import type { Scenario, Zone } from "../engine/scenario";
import { t } from "../i18n";
import { viewState } from "../map/drawing/render-loop";
import {
  type Comparison,
  comparison,
  embed,
  frame,
  playing,
  runId,
  running,
  setOtherSeries,
  target,
  withPlan,
} from "../store";
import { oneAtATime } from "./one-at-a-time";
import { keyOf, pinned, planOf, withReserves } from "./plans";
import { cores, sliceMs } from "./pool";

/** How the map shows the baseline, if at all. */
export const baselineView = signal<Comparison["mode"] | undefined>(undefined);
export const baselineLabel = computed(() => (pinned.value ? t("Pinned plan") : t("No reserves")));

/** The sea as it was from each time on. The baseline meets the user's other changes when the user's run did. */
interface Period {
  from: number;
  sea: Scenario;
}

interface Baseline {
  periods: Period[];
  plan: Zone[] | undefined;
  entered: number;
  frame: Frame;
  isBehind: boolean;
  chartedAt: number;
}

const chartEveryMs = 250;

let periods: Period[] = [];
let hasDiffered = false;
let engine: Engine | undefined;
let baseline: Baseline | undefined;

const isShown = () =>
  periods.length > 0 && (hasDiffered || pinned.peek() !== undefined || baselineView.peek() !== undefined);
const isCurrent = (one: Baseline) => one.periods === periods && one.plan === pinned.peek();

function hide(): void {
  setOtherSeries("baseline", undefined);
  comparison.value = undefined;
}

async function begin(worker: Engine): Promise<Baseline> {
  const start = { periods, plan: pinned.peek(), entered: 1, isBehind: true, chartedAt: 0 };
  return { ...start, frame: await worker.call("start", { scenario: withReserves(periods[0].sea, start.plan ?? []) }) };
}

/** One slice of catching up. It reports whether there is more to do. */
async function move(worker: Engine, one: Baseline): Promise<boolean> {
  const period: Period | undefined = one.periods[one.entered];
  const to = period?.from ?? frame.peek().t;
  const bare = period !== undefined || baselineView.peek() === undefined;
  one.frame = withPlan(await worker.call("advance", { to, budget: sliceMs, bare }), one.frame);
  if (one.frame.stopped) return false;
  if (period && one.frame.t >= to) {
    one.frame = withPlan(
      await worker.call("update", { scenario: withReserves(period.sea, one.plan ?? []) }),
      one.frame,
    );
    one.entered++;
  }
  return period !== undefined || one.frame.t < to;
}

async function show(worker: Engine, one: Baseline): Promise<void> {
  const { isBehind } = one;
  const mode = baselineView.peek();
  const label = baselineLabel.peek();
  if (!isCurrent(one) || !isShown()) return;
  // A map from another time would show differences that the plan did not make.
  const zones = withReserves(one.periods[one.entered - 1].sea, one.plan ?? []).zones ?? [];
  if (!mode) comparison.value = undefined;
  else if (!isBehind) comparison.value = { mode, label, frame: one.frame, zones };
  const hasArrived = !isBehind && one.frame.t === frame.peek().t;
  if (performance.now() - one.chartedAt < chartEveryMs) {
    if (hasArrived) chartLater();
    return;
  }
  one.chartedAt = performance.now();
  const { arrays } = await worker.call("series", {});
  if (isCurrent(one)) setOtherSeries("baseline", { label, series: arrays });
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** So that the charts end where a run that has just paused does. */
function chartLater(): void {
  clearTimeout(timer);
  timer = setTimeout(follow, chartEveryMs);
}

const follow = oneAtATime(async () => {
  if (target.peek() !== undefined && cores < 4) return; // `runTo` is to go as fast as it can.
  // With cores to spare, the baseline runs unseen from the start and never has to catch up.
  if (!isShown() && (periods.length === 0 || cores < 4 || embed.peek() || viewState.peek() === "loading")) return;
  // The charts need it only a few times a second.
  const isCharted = baseline && performance.now() - baseline.chartedAt < chartEveryMs && !baseline.isBehind;
  if (isCharted && playing.peek() && !baselineView.peek()) return chartLater();
  try {
    if (!engine?.alive) [engine, baseline] = [new Engine(), undefined];
    if (!baseline || !isCurrent(baseline)) baseline = await begin(engine);
    baseline.isBehind = await move(engine, baseline);
    await show(engine, baseline);
    if (baseline.isBehind) follow();
  } catch {
    // The user's own run reports whatever is wrong with the scenario. The next frame tries afresh.
    baseline = undefined;
    hide();
  }
});

export function runBaseline(): void {
  let run = -1;
  effect(() => {
    const sea = running.value;
    if (runId.value !== run) {
      [run, periods, hasDiffered] = [runId.value, [], false];
      hide();
    }
    if (!sea?.domain) return;
    hasDiffered ||= planOf(sea).length > 0;
    const last = periods.at(-1);
    if (!last || keyOf(withReserves(last.sea, [])) !== keyOf(withReserves(sea, []))) {
      periods.push({ from: last ? frame.peek().t : 0, sea });
    }
  });
  effect(() => {
    baselineLabel.value;
    pinned.value;
    hide();
  });
  effect(() => {
    frame.value;
    target.value;
    baselineLabel.value;
    pinned.value;
    if (!baselineView.value) comparison.value = undefined;
    follow();
  });
}
