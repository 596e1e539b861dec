/** The scenario format, as the engine returns it: with every default filled in. See docs/scenario.md. */

export type Point = [x: number, y: number];
export type Route = { from: number; to: number; rate: number };
export type BoatsStart = { count: number; effort: number; at: Point; spread: Point };
export type Value = number | string | boolean | number[] | Route[] | BoatsStart;
export type Values = Record<string, Value>;

export type ZoneKind = "reserve" | "open" | "land" | "water" | "habitat";

/** Exactly one of span, rect, circle, polygon and stroke is set. A coast takes spans only. */
export interface Zone {
  kind: ZoneKind;
  name?: string;
  /** Of a reserve: the share of fishing that it stops. 1 if omitted. */
  level?: number;
  /** Of habitat: multiplies K, or plankton growth. The last zone over a cell counts, so 1 erases. */
  factor?: number;
  /** A design keeps this zone. */
  locked?: boolean;
  from?: number;
  until?: number;
  span?: [from: number, to: number];
  rect?: [x0: number, y0: number, x1: number, y1: number];
  circle?: [x: number, y: number, radius: number];
  polygon?: Point[][];
  stroke?: Point[];
  radius?: number;
}

interface Domain {
  x: [number, number];
  y?: [number, number];
  cells: number[];
}

/** x and y are km east and north of this centre (Lambert azimuthal equal-area), and t is in years. */
export type Earth = { lon: number; lat: number };

interface Held {
  side: "left" | "right" | "bottom" | "top";
  field: string;
  value: number | string;
  span?: [number, number];
}

export interface Challenge {
  budget: number;
  goal: "catch" | "fish" | "profit";
  locked?: string[];
  /** How many of the first zones are the teacher's. */
  given?: number;
  student?: string;
}

export interface Scenario {
  version: number;
  title?: string;
  notes?: string;
  model: string;
  form?: "complete" | "aggregated";
  domain?: Domain;
  earth?: Earth;
  params: Values;
  options?: Values;
  initial: Values;
  boundary?: Held[];
  zones?: Zone[];
  schedule?: { at: number; set: Values }[];
  /** Where each site is drawn, in the unit square. */
  layout?: Point[];
  challenge?: Challenge;
  seed: number;
  until: number;
}
