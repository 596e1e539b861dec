/** The same sea with no reserves, or with the pinned ones, kept in step with the user's run. */
import { computed, effect, signal } from "@preact/signals";
import { Engine } from "../engine/client";
import type { Frame } from "../engine/protocol";
import type { Scenario, Zone } from "../engine/scenario";
import { t } from "../i18n";
import { viewState } from "../map/renderer";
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

/** How the map shows the twin, if at all. */
export const twinView = signal<Comparison["mode"] | undefined>(undefined);
export const twinLabel = computed(() => (pinned.value ? t("Pinned plan") : t("No reserves")));

/** The sea as it was from each time on. The twin meets the user's other changes when the user's run did. */
interface Era {
  from: number;
  sea: Scenario;
}

interface Twin {
  eras: Era[];
  plan: Zone[] | undefined;
  entered: number;
  frame: Frame;
  isBehind: boolean;
  chartedAt: number;
}

const chartEveryMs = 250;

let eras: Era[] = [];
let hasDiffered = false;
let engine: Engine | undefined;
let twin: Twin | undefined;

const isShown = () => eras.length > 0 && (hasDiffered || pinned.peek() !== undefined || twinView.peek() !== undefined);
const isCurrent = (one: Twin) => one.eras === eras && one.plan === pinned.peek();

function hide(): void {
  setOtherSeries("twin", undefined);
  comparison.value = undefined;
}

async function begin(worker: Engine): Promise<Twin> {
  const start = { eras, plan: pinned.peek(), entered: 1, isBehind: true, chartedAt: 0 };
  return { ...start, frame: await worker.call("start", { scenario: withReserves(eras[0].sea, start.plan ?? []) }) };
}

/** One slice of catching up. It reports whether there is more to do. */
async function move(worker: Engine, one: Twin): Promise<boolean> {
  const era: Era | undefined = one.eras[one.entered];
  const to = era?.from ?? frame.peek().t;
  const bare = era !== undefined || twinView.peek() === undefined;
  one.frame = withPlan(await worker.call("advance", { to, budget: sliceMs, bare }), one.frame);
  if (one.frame.stopped) return false;
  if (era && one.frame.t >= to) {
    one.frame = withPlan(await worker.call("update", { scenario: withReserves(era.sea, one.plan ?? []) }), one.frame);
    one.entered++;
  }
  return era !== undefined || one.frame.t < to;
}

async function show(worker: Engine, one: Twin): Promise<void> {
  const { isBehind } = one;
  const mode = twinView.peek();
  const label = twinLabel.peek();
  if (!isCurrent(one) || !isShown()) return;
  // A map from another time would show differences that the plan did not make.
  const zones = withReserves(one.eras[one.entered - 1].sea, one.plan ?? []).zones ?? [];
  if (!mode) comparison.value = undefined;
  else if (!isBehind) comparison.value = { mode, label, frame: one.frame, zones };
  const hasArrived = !isBehind && one.frame.t === frame.peek().t;
  if (performance.now() - one.chartedAt < chartEveryMs) {
    if (hasArrived) chartLater();
    return;
  }
  one.chartedAt = performance.now();
  const { arrays } = await worker.call("series", {});
  if (isCurrent(one)) setOtherSeries("twin", { label, series: arrays });
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** So that the charts end where a run that has just paused does. */
function chartLater(): void {
  clearTimeout(timer);
  timer = setTimeout(follow, chartEveryMs);
}

const follow = oneAtATime(async () => {
  if (target.peek() !== undefined && cores < 4) return; // `runTo` is to go as fast as it can.
  // With cores to spare, the twin runs unseen from the start and never has to catch up.
  if (!isShown() && (eras.length === 0 || cores < 4 || embed.peek() || viewState.peek() === "loading")) return;
  // The charts need it only a few times a second.
  const isCharted = twin && performance.now() - twin.chartedAt < chartEveryMs && !twin.isBehind;
  if (isCharted && playing.peek() && !twinView.peek()) return chartLater();
  try {
    if (!engine?.alive) [engine, twin] = [new Engine(), undefined];
    if (!twin || !isCurrent(twin)) twin = await begin(engine);
    twin.isBehind = await move(engine, twin);
    await show(engine, twin);
    if (twin.isBehind) follow();
  } catch {
    // The user's own run reports whatever is wrong with the scenario. The next frame tries afresh.
    twin = undefined;
    hide();
  }
});

export function runTwin(): void {
  let run = -1;
  effect(() => {
    const sea = running.value;
    if (runId.value !== run) {
      [run, eras, hasDiffered] = [runId.value, [], false];
      hide();
    }
    if (!sea?.domain) return;
    hasDiffered ||= planOf(sea).length > 0;
    const last = eras.at(-1);
    if (!last || keyOf(withReserves(last.sea, [])) !== keyOf(withReserves(sea, []))) {
      eras.push({ from: last ? frame.peek().t : 0, sea });
    }
  });
  effect(() => {
    twinLabel.value;
    pinned.value;
    hide();
  });
  effect(() => {
    frame.value;
    target.value;
    twinLabel.value;
    pinned.value;
    if (!twinView.value) comparison.value = undefined;
    follow();
  });
}
