/** The scorecard, worked out in the background: first on a coarse grid, then on the scenario's own. */
import { computed, effect, signal } from "@preact/signals";
import type { Engine } from "../engine/client";
import type { Outcome, Report, Trial } from "../engine/protocol";
import type { Scenario, Zone } from "../engine/scenario";
import { errorText } from "../i18n";
import { viewState } from "../map/drawing/render-loop";
import { isPressed } from "../map/input/gestures";
import { openPanel, scenario, shows, target, wholePage } from "../store";
import { oneAtATime } from "./one-at-a-time";
import { hasReserves, isSpatial, key, keyOf, pinned, withReserves } from "./plans";
import { Pool, spareCores } from "./pool";
import { search } from "./search";

interface Score {
  report?: Report;
  /** The same for the pinned plan. */
  pinned?: Report;
  /** From a coarse grid. */
  isEstimate?: boolean;
  /** The share of the work that is done. */
  done: number;
  error?: string;
}

const estimateCells = 1200;
/** A dragged slider should not start work that its next move throws away. */
const debounceMs = 150;
const maxRemembered = 200;

const latest = signal<(Score & { key: string; plan?: Zone[] }) | undefined>(undefined);

/** Never that of an outdated plan. */
export const score = computed<Score>(() => {
  if (latest.value?.key !== key.value) return { done: 0 };
  return latest.value.plan === pinned.value ? latest.value : { ...latest.value, pinned: undefined, done: 0 };
});

const isWanted = computed(
  () =>
    isSpatial.value &&
    viewState.value !== "loading" &&
    !search.value &&
    target.value === undefined &&
    !isPressed.value &&
    shows("verdict") &&
    !wholePage.value &&
    (hasReserves.value || openPanel.value === "assess"),
);

const pool = new Pool(spareCores);
/** The sea without reserves is the same after every stroke, and an undo comes back to a known plan. */
const remembered = new Map<string, Outcome>();

class Outdated extends Error {}

async function onWorker<Result>(job: (engine: Engine) => Promise<Result>): Promise<Result> {
  const results: Result[] = [];
  await pool.share(1, async (engine) => void results.push(await job(engine)));
  return results[0];
}

async function assess(sea: Scenario, plan: Zone[] | undefined, publish: (score: Partial<Score>) => void) {
  const seas = [withReserves(sea, []), sea, ...(plan ? [withReserves(sea, plan)] : [])];
  const keys = seas.map(keyOf);
  const { with: seeds, coarse } = await onWorker((engine) =>
    engine.call("trials", { scenario: sea, cells: estimateCells }),
  );
  const idOf = (n: number, trial: Trial) => JSON.stringify(trial) + keys[n];
  const isKnown = seas.every((_, n) => remembered.has(idOf(n, seeds[0])));
  const cells = (grid: number[] = []) => grid.reduce((product, count) => product * count, 1);
  const estimate: Trial = { cells: coarse, lowAccuracy: true };
  const stages = isKnown || cells(sea.domain?.cells) < 3 * estimateCells ? seeds : [estimate, ...seeds];
  const outcomes: Outcome[][] = seas.map(() => []);
  for (const trial of stages) {
    const progress = seas.map(() => 0);
    const report = (n: number, done: number) => {
      progress[n] = done;
      const stage = progress.reduce((sum, part) => sum + part) / seas.length;
      publish(trial === estimate ? {} : { done: (0.99 * (seeds.indexOf(trial) + stage)) / seeds.length });
    };
    await pool.share(seas.length, async (engine, n) => {
      const id = idOf(n, trial);
      const outcome = remembered.get(id) ?? (await pool.run(engine, seas[n], trial, (done) => report(n, done)));
      remembered.delete(id);
      remembered.set(id, outcome);
      if (remembered.size > maxRemembered) remembered.delete(remembered.keys().next().value ?? "");
      outcomes[n] = trial === seeds[0] ? [outcome] : [...outcomes[n], outcome];
      report(n, 1);
    });
    const conclude = (n: number) =>
      onWorker((engine) => engine.call("conclude", { scenario: seas[n], with: outcomes[n], without: outcomes[0] }));
    publish({ report: await conclude(1), pinned: plan && (await conclude(2)), isEstimate: trial === estimate });
  }
  publish({ done: 1 });
}

const refresh = oneAtATime(async () => {
  const [mine, plan] = [key.peek(), pinned.peek()];
  const isCurrent = () => isWanted.peek() && key.peek() === mine && pinned.peek() === plan;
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
  effect(() => {
    key.value;
    pinned.value;
    if (!isWanted.value) return;
    const timer = setTimeout(refresh, debounceMs);
    return () => clearTimeout(timer);
  });
}
