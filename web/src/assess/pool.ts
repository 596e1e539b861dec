/** Engine workers that share out runs. */
import { Engine, EngineError, EngineGone } from "../engine/client";
import type { Outcome, Trial } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";
import { scenario as present } from "../store";

/** In GB. Safari and Firefox do not tell, and there a touch screen may be a small tablet's. */
const memory = (navigator as { deviceMemory?: number }).deviceMemory ?? (navigator.maxTouchPoints > 0 ? 2 : 8);

/** The cores that the page uses: at most one for each GB, since each has a worker. */
export const cores = Math.floor(Math.max(1, Math.min(8, memory, navigator.hardwareConcurrency || 2)));
/** For work that the user did not ask for: it leaves a core to the sea and one to the page. */
export const spareCores = Math.min(4, Math.max(1, cores - 2));

/** How long a worker runs before it hears whether its work is still wanted. */
export const sliceMs = 100;

/** How many workers on the present sea fit in a tenth of the memory. One takes about 25 MB, and 500 bytes a cell. */
function affordableWorkers(): number {
  const cells = present.peek().domain?.cells.reduce((product, count) => product * count) ?? 0;
  return Math.max(1, Math.floor((100 * memory) / (25 + 0.0005 * cells)));
}

export class Pool {
  private readonly engines: Engine[] = [];
  private readonly loadedScenarios = new WeakMap<Engine, Scenario>();
  private isClosed = false;

  constructor(private readonly size = cores) {}

  /** Does `count` jobs, each on the first worker that is free. A pool does one such batch at a time. */
  async share(count: number, job: (engine: Engine, index: number) => Promise<void>): Promise<void> {
    let next = 0;
    const work = async (slot: number) => {
      while (next < count) {
        if (this.isClosed) throw new EngineGone();
        if (!this.engines[slot]?.alive) this.engines[slot] = new Engine();
        await job(this.engines[slot], next++).catch((error) => {
          next = count;
          throw error;
        });
      }
    };
    const ends = await Promise.allSettled(
      Array.from({ length: Math.min(this.size, count, affordableWorkers()) }, (_, slot) => work(slot)),
    );
    const failed = ends.find((end) => end.status === "rejected");
    if (failed) throw failed.reason;
  }

  /** Runs one trial on a worker of this pool. `onSlice` may throw to give it up. */
  async run(engine: Engine, scenario: Scenario, trial: Trial, onSlice?: (done: number) => void): Promise<Outcome> {
    if (this.loadedScenarios.get(engine) !== scenario) {
      await engine.call("trials.prepare", { scenario });
      this.loadedScenarios.set(engine, scenario);
    }
    let reply = await engine.call("trials.run", { trial, budget: sliceMs });
    while (!reply.outcome) {
      onSlice?.(reply.done);
      reply = await engine.call("trials.run", { budget: sliceMs });
    }
    return reply.outcome;
  }

  /** The outcome of each trial, in order, or null for one whose run could not go on. */
  async trials(
    scenario: Scenario,
    trials: Trial[],
    onOutcome?: (outcome: Outcome | null, index: number) => void,
  ): Promise<(Outcome | null)[]> {
    const outcomes: (Outcome | null)[] = [];
    await this.share(trials.length, async (engine, index) => {
      outcomes[index] = await this.run(engine, scenario, trials[index]).catch((error) =>
        error instanceof EngineError && !(error instanceof EngineGone) ? null : Promise.reject(error),
      );
      onOutcome?.(outcomes[index], index);
    });
    return outcomes;
  }

  /** Stops all work at once. Whatever is under way rejects with `EngineGone`. */
  close(): void {
    this.isClosed = true;
    for (const engine of this.engines) engine.terminate();
  }
}
