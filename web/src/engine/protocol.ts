/**
 * What the page and the engine say to each other. The sim program defines one synchronous function,
 * `spilloverCall(name, argsJson, bytes?)`, which returns `{json, bytes}`. The JSON is a `Reply`.
 * A feature adds its own calls by merging into `Calls`.
 */
import type { Scenario, Value } from "./scenario";

/** An English sentence with {named} gaps. The sentence is also the key of its translations. */
export interface Message {
  place?: string;
  text: string;
  args?: Record<string, string>;
}

export interface Reply {
  result?: unknown;
  error?: Message;
  /** Arrays inside the reply's bytes. Each belongs in the result, under `arrays[name]`. */
  arrays?: { name: string; type: "u8" | "f32" | "f64"; offset: number; length: number }[];
}

/** Holds when the scenario's form, options or choice parameters have these values. */
export type When = Record<string, string>;

export interface Quantity {
  name: string;
  label: string;
  /** TeX. */
  symbol?: string;
  meaning: string;
  /** Shown when the scenario is tied to the Earth. */
  unit?: string;
  /** The powers of length and of effort in it, for converting its slider on such a sea. */
  dimension?: { length: number; effort: number };
  kind: "number" | "integer" | "formula" | "switch" | "choice" | "list" | "routes" | "boats";
  default: Value | null;
  signed?: boolean;
  positive?: boolean;
  max?: number;
  slider: [number, number];
  log?: boolean;
  primary?: boolean;
  choices?: { name: string; label: string }[];
  when?: When;
}

export interface Layer {
  name: string;
  label: string;
  ramp: string;
  unit?: string;
  top?: number;
  topParam?: string;
  headroom?: number;
  fishing?: boolean;
}

export interface Chart {
  total: string;
  label: string;
  inside?: string;
}

export interface Model {
  id: string;
  label: string;
  meaning: string;
  source: string;
  family: "field" | "site";
  axes?: 1 | 2;
  layers?: Layer[];
  charts: Chart[];
  forms?: ("complete" | "aggregated")[];
  until: number;
  params: Quantity[];
  options?: Quantity[];
  initial: Quantity[];
  equations: { label: string; tex: string; when?: When }[];
}

export interface Preset {
  id: string;
  model: string;
  title: string;
  /** What to look for. */
  notes: string;
  source: string;
  /** The question that it answers. Presets come in gallery order. */
  group: string;
}

/** Null marks a figure that does not exist. Site models have at least fish, effort and catch. */
export type Totals = Record<string, number | null>;

/** Cells run along x first, from the bottom row up. */
type FrameArrays = Record<string, Float32Array | undefined> & {
  /** x, y and effort of each boat. */
  boats?: Float32Array;
  /** The plan, sent only when `plan` has changed since the last frame: 1 on land. */
  land?: Uint8Array;
  /** With the plan: each cell's reserve level. */
  level?: Float32Array;
  /** vx and vy of each cell. Sent with the plan, and in every frame if they depend on t; absent with no current. */
  current?: Float32Array;
};

export interface Frame {
  t: number;
  totals: Totals;
  /** Of a site model, with the keys of `initial`. */
  state?: Record<string, number | number[]>;
  /** Of a site model: the state site by site, as its complete form has it. */
  bySite?: Record<string, number | number[]>;
  /** Of a field model: the share of the water that is in reserves now. */
  share?: number;
  /** Of a field model: changes whenever land, reserves or habitat do. */
  plan?: number;
  /** Set when an update needed a fresh start. */
  restarted?: boolean;
  /** Why the run cannot go on. The frame is its last good state. */
  stopped?: Message;
  arrays: FrameArrays;
}

export interface Calls {
  catalog: { args: object; result: { models: Model[]; presets: Preset[] } };
  /** Checks a scenario and fills in its defaults. */
  check: { args: { scenario: unknown }; result: Scenario };
  /** Reads the call's bytes as a scenario file, in any encoding that people save. */
  open: { args: object; result: Scenario };
  /** "opening" is the opening scene. */
  preset: { args: { id: string }; result: Scenario };
  /** Gives "#s=…". */
  link: { args: { scenario: Scenario }; result: string };
  /** Reads a whole link or its fragment, "#s=…" or "#preset=ID". Whatever follows a "&" is the page's. */
  unlink: { args: { link: string }; result: Scenario };
  /** Begins the worker's one run. */
  start: { args: { scenario: unknown }; result: Frame };
  /** Carries the run on under an edited scenario. After an error the run is as it was. */
  update: { args: { scenario: Scenario }; result: Frame };
  /**
   * Moves towards `to` for about `budget` ms at most; the frame's t says how far it got. With `exact`,
   * the frame at `to` has full accuracy, otherwise it may be interpolated. `bare` leaves out the arrays.
   */
  advance: { args: { to: number; budget: number; exact?: boolean; bare?: boolean }; result: Frame };
  /** The history up to the present: `t` and a column a total, thinned to a few thousand rows. NaN is null. */
  series: { args: object; result: { arrays: Record<string, Float64Array> } };
  /** A coast's history: `rows` rows of `columns` values, row k at time k·interval. At most 512 of each. */
  spacetime: {
    args: { field: string };
    result: { rows: number; columns: number; interval: number; arrays: { values: Float32Array; level: Float32Array } };
  };
  /** A spreadsheet-ready CSV of the series, or of one field at the present time. */
  csv: { args: { field?: string }; result: string };
}
