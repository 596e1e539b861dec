/** One run for each value of a parameter, on every core. */
import { computed, effect, signal } from "@preact/signals";
import type { Engine } from "../engine/client";
import { errorText } from "../i18n";
import { scenario } from "../store";
import { key } from "./plans";
import { Pool, sliceMs } from "./pool";

export interface Range {
  name: string;
  from: number;
  to: number;
  count: number;
}

export interface Sweep extends Range {
  columns: string[];
  header: string;
  /** In order, with a gap for each run that has not ended. */
  rows: ({ values: Float64Array; line: string } | undefined)[];
  error?: string;
  /** Set while it runs. */
  stop?(): void;
}

const latest = signal<(Sweep & { key: string }) | undefined>(undefined);

/** Never that of an outdated scenario. */
export const sweep = computed(() => (latest.value?.key === key.value ? latest.value : undefined));

export const sweepCsv = ({ header, rows }: Sweep): string => header + rows.map((row) => row?.line ?? "").join("");

export async function runSweep(range: Range): Promise<void> {
  latest.peek()?.stop?.();
  const [sea, pool, prepared] = [scenario.peek(), new Pool(), new Set<Engine>()];
  let isStopped = false;
  const stop = () => {
    isStopped = true;
    pool.close();
  };
  const state = { ...range, key: key.peek(), columns: [] as string[], header: "", rows: [] as Sweep["rows"] };
  const publish = (more: Partial<Sweep>) => {
    if (latest.peek()?.rows === state.rows) latest.value = { ...state, ...more };
  };
  const unwatch = effect(() => {
    if (key.value !== state.key) stop();
  });
  latest.value = { ...state, stop };
  let error: string | undefined;
  await pool
    .share(range.count, async (engine, index) => {
      if (!prepared.has(engine)) Object.assign(state, await engine.call("sweep", { scenario: sea, ...range }));
      prepared.add(engine);
      let reply = await engine.call("sweep.run", { index, begin: true, budget: sliceMs });
      while (!reply.arrays?.row) reply = await engine.call("sweep.run", { index, begin: false, budget: sliceMs });
      state.rows[index] = { values: reply.arrays.row, line: reply.line ?? "" };
      publish({ stop });
    })
    .catch((cause) => {
      if (!isStopped) error = errorText(cause);
    });
  unwatch();
  stop();
  publish({ error });
}
