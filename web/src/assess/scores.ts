/** The scorecard, worked out in the background: a quick estimate, and the fine runs only while Results is open. */
import { computed, effect, signal } from "@preact/signals";
import type { Engine } from "../engine/client";
import type { Outcome, Report, Trial } from "../engine/protocol";
import type { Scenario, Zone } from "../engine/scenario";
import { errorText, t } from "../i18n";
import { viewState } from "../map/drawing/render-loop";
import { isPressed } from "../map/input/gestures";
import { embed, once, openPanel, rewindTarget, scenario, shows, target, wholePage } from "../store";
import { oneAtATime } from "./one-at-a-time";
import { hasReserves, isSpatial, key, keyOf, pinned, withReserves } from "./plans";
import { Pool, spareCores } from "./pool";
import { search } from "./search";

interface Score {
  report?: Report;
  /** The same for the pinned plan. */
  pinned?: Report;
  /** From a coarse grid, or from fewer runs than the fine verdict takes. */
  isEstimate?: boolean;
  /** The share of the fine runs that is done. */
  done: number;
  error?: string;
}

/** A dragged slider should not start work that its next move throws away. */
const debounceMs = 150;
const maxRemembered = 200;

const latest = signal<(Score & { key: string; plan?: Zone[] }) | undefined>(undefined);

/** Never that of an outdated plan. */
export const score = computed<Score>(() => {
  if (latest.value?.key !== key.value) return { done: 0 };
  return latest.value.plan === pinned.value ? latest.value : { ...latest.value, pinned: undefined, done: 0 };
});

/** Counts the scripts that wait for a verdict. */
const waiting = signal(0);
export const wantsFine = computed(() => openPanel.value === "assess" && !embed.value);
/** Whether the cores are free for a verdict that nobody has asked for. */
export const isFree = computed(
  () =>
    viewState.value !== "loading" &&
    !search.value &&
    target.value === undefined &&
    rewindTarget.value === undefined &&
    !isPressed.value &&
    shows("verdict") &&
    !wholePage.value,
);
const isWanted = computed(
  () => isSpatial.value && (waiting.value > 0 || (isFree.value && (hasReserves.value || wantsFine.value))),
);

/** Whether the verdict is still to come. Other work in the background leaves it the cores. */
export const isAwaitingVerdict = computed(() => isWanted.value && !score.value.report && !score.value.error);

const pool = new Pool(spareCores);
/** The sea without reserves is the same after every stroke, and an undo comes back to a known plan. */
const remembered = new Map<string, Outcome>();
const idOf = (sea: Scenario, trial: Trial) => JSON.stringify(trial) + keyOf(sea);

class Outdated extends Error {}

async function onWorker<Result>(job: (engine: Engine) => Promise<Result>): Promise<Result> {
  const results: Result[] = [];
  await pool.share(1, async (engine) => void results.push(await job(engine)));
  return results[0];
}

/** One trial of each sea. `onProgress` may throw to give them up. */
async function outcomesOf(seas: Scenario[], trial: Trial, onProgress: (done: number) => void): Promise<Outcome[]> {
  const [outcomes, progress] = [[] as Outcome[], seas.map(() => 0)];
  const report = (n: number, done: number) => {
    progress[n] = done;
    onProgress(progress.reduce((sum, part) => sum + part) / seas.length);
  };
  await pool.share(seas.length, async (engine, n) => {
    const id = idOf(seas[n], trial);
    outcomes[n] = remembered.get(id) ?? (await pool.run(engine, seas[n], trial, (done) => report(n, done)));
    remembered.delete(id);
    remembered.set(id, outcomes[n]);
    if (remembered.size > maxRemembered) remembered.delete(remembered.keys().next().value ?? "");
    report(n, 1);
  });
  return outcomes;
}

const trialsOf = (sea: Scenario) => onWorker((engine) => engine.call("trials", { scenario: sea }));

async function assess(sea: Scenario, plan: Zone[] | undefined, publish: (score: Partial<Score>) => void) {
  const seas = [withReserves(sea, []), sea, ...(plan ? [withReserves(sea, plan)] : [])];
  const { with: seeds, estimates } = await trialsOf(sea);
  /** `runs` has the outcomes of each trial, for each sea. */
  async function conclude(runs: Outcome[][]) {
    const [without, ...others] = seas.map((_, n) => runs.map((outcomes) => outcomes[n]));
    const of = (n: number) =>
      onWorker((engine) => engine.call("estimate", { scenario: seas[n + 1], with: others[n], without }));
    return { ...(await of(0)), pinned: plan && (await of(1)).report };
  }
  const isKnown = () => seeds.every((trial) => seas.every((each) => remembered.has(idOf(each, trial))));
  const hasEstimate = score.peek().report && (!plan || score.peek().pinned);
  for (const [index, trial] of isKnown() || hasEstimate ? [] : estimates.entries()) {
    const { marginal, ...reports } = await conclude([await outcomesOf(seas, trial, () => publish({}))]);
    publish({ ...reports, isEstimate: !isKnown() });
    if (!marginal || isKnown() || (index === 0 && wantsFine.peek())) break;
  }
  const runs: Outcome[][] = [];
  for (const trial of seeds) {
    const onProgress = (done: number) => {
      if (!wantsFine.peek() && !isKnown()) throw new Outdated();
      publish(isKnown() ? {} : { done: (0.99 * (runs.length + done)) / seeds.length });
    };
    onProgress(0);
    runs.push(await outcomesOf(seas, trial, onProgress));
  }
  const { marginal, ...reports } = await conclude(runs);
  publish({ ...reports, isEstimate: false, done: 1 });
}

/** Starts a worker, and runs the sea without reserves, so that the first stroke waits for its own run alone. */
async function prepare(): Promise<void> {
  const sea = withReserves(scenario.peek(), []);
  const { estimates } = await trialsOf(sea);
  await outcomesOf([sea], estimates[0], () => {
    if (keyOf(withReserves(scenario.peek(), [])) !== keyOf(sea) || target.peek() !== undefined) throw new Outdated();
  });
}

const refresh = oneAtATime(async () => {
  const [mine, plan] = [key.peek(), pinned.peek()];
  const isCurrent = () => isWanted.peek() && key.peek() === mine && pinned.peek() === plan;
  // The user's own run reports whatever is wrong with the scenario.
  if (!isCurrent() && isSpatial.peek() && isFree.peek()) return prepare().catch(() => {});
  if (!isCurrent() || score.peek().done === 1) return;
  const publish = (change: Partial<Score>) => {
    if (!isCurrent()) throw new Outdated();
    const before = score.peek();
    // Every change redraws the card, so progress moves in whole percents.
    if (Object.keys(change).length === 0 || (change.done ?? 1) < Math.min(1, before.done + 0.01)) return;
    latest.value = { ...before, ...change, key: mine, plan };
  };
  try {
    await assess(scenario.peek(), plan, publish);
  } catch (error) {
    if (!(error instanceof Outdated) && isCurrent()) publish({ report: undefined, error: errorText(error), done: 1 });
  }
});

export function keepScore(): void {
  let zones: Zone[] | undefined;
  effect(() => {
    for (const source of [key, pinned, wantsFine]) source.value;
    const isStroke = scenario.peek().zones !== zones;
    zones = scenario.peek().zones;
    if (!isWanted.value && !(isSpatial.value && isFree.value)) return;
    const timer = setTimeout(refresh, isStroke && isWanted.value ? 0 : debounceMs);
    return () => clearTimeout(timer);
  });
}

/** The scorecard behind the verdict, as soon as the present plan has one. */
export async function presentReport(): Promise<Report> {
  waiting.value++;
  try {
    await once(() => !isSpatial.value || score.value.report !== undefined || score.value.error !== undefined);
    const { report, error } = score.peek();
    if (report) return report;
    throw new Error(error ?? t("This scenario has no reserves to give a verdict on."));
  } finally {
    waiting.value--;
  }
}
