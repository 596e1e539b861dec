/** The engine's calls for assessing, designing and sweeping. */
import type { Message, Totals } from "../engine/protocol";
import type { Point, Scenario, Zone } from "../engine/scenario";

/** A variation on the scenario of a worker's bench. */
export interface Trial {
  /** Which of the scenario's own reserves stay. All, if omitted. */
  keep?: "locked" | "none";
  add?: Zone[];
  cells?: number[];
  /** Added to the seed. */
  seedOffset?: number;
  /** Longer steps, good enough for an estimate. */
  lowAccuracy?: boolean;
}

/** The last quarter of one run. */
export interface Outcome {
  mean: Totals;
}

/** One connected piece of closed water. */
export interface Refuge {
  refuge_growth: number;
  share: number;
  at: Point;
  width: number;
  needed_width?: number;
}

export interface Report {
  with: Totals;
  without: Totals;
  seeds: number;
  range?: Record<"with" | "without", { low: Totals; high: Totals }>;
  reserve_share: number;
  refuge_growth: number | null;
  reserves: Refuge[];
  unfished_stock: number | null;
  msy: number | null;
  settled: boolean;
  effect: "none" | "lost" | "rescue" | "gain" | "trade" | "cost" | "nothing";
  verdict: Message;
}

export type Goal = "catch" | "fish";
export type CurveStop = { share: number; trial: Trial; own?: boolean };

declare module "../engine/protocol" {
  interface Calls {
    /** The reserves just after time t, largest first. */
    refuge: { args: { scenario: Scenario; t: number }; result: Refuge[] };
    /** The runs of an assessment, a pair for each seed, and a grid of about `cells` for a quick estimate. */
    trials: {
      args: { scenario: Scenario; cells: number };
      result: { with: Trial[]; without: Trial[]; coarse: number[] };
    };
    conclude: { args: { scenario: Scenario; with: Outcome[]; without: Outcome[] }; result: Report };
    /** Gives this worker the scenario that `try` varies. */
    bench: { args: { scenario: Scenario }; result: null };
    /** Begins a trial, or with none given carries the last one on, for `budget` ms. */
    try: { args: { trial?: Trial; budget: number }; result: { outcome: Outcome | null; done: number } };
    curve: { args: { scenario: Scenario; cells: number }; result: CurveStop[] };
    /** Makes this worker the head of a search, whose trials others run. */
    design: { args: { scenario: Scenario; share: number; goal: Goal }; result: null };
    /** No more trials means that the search is over. `zones` is the whole best plan, if asked for or final. */
    designNext: {
      args: { outcomes: (Outcome | null)[]; show: boolean };
      result: { trials: Trial[]; done: number; zones?: Zone[] };
    };
    sweep: {
      args: { scenario: Scenario; name: string; from: number; to: number; count: number };
      result: { columns: string[]; header: string };
    };
    /** Works on one run of the sweep. Once it has ended there is a row, also as a line of CSV. */
    sweepRun: {
      args: { index: number; begin: boolean; budget: number };
      result: { line?: string; arrays?: { row?: Float64Array } };
    };
  }
}
