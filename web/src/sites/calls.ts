/** The engine's calls about site models. */
import type { Message } from "../engine/protocol";
import type { Point, Route, Scenario, Values } from "../engine/scenario";

/** A scenario, with the parameters in force just after the time `at`. */
export interface Subject {
  scenario: Scenario;
  at: number;
}

/** Two of a plane's variables, each from zero to its top. Equal axes ask for the usual ones. */
export interface Window {
  axes: [number, number];
  top: Point;
}

/** One number of the analysed state. `column` names it in the run's series. */
export type Variable = { part: string; site?: number; column: string };
export type Stability = "stable" | "saddle" | "unstable" | "marginal";

export interface Plane extends Window {
  variables: Variable[];
  equilibria: { at: Point; class: Stability; lambdaMax: number | null }[];
  start: Point;
  /** Curves in the unit square: x and y in turn, and NaN where one ends. */
  arrays: Record<"flow" | "orbit" | "stillX" | "stillY", Float32Array>;
}

export interface Portrait {
  loops?: { stable: boolean; period: number; points: Point[] }[] | null;
  /** A digit for each node, by rows from the bottom: the attractor that it leads to, from 1, or 0. */
  basins?: { ends: string; size: number; attractors: Point[] };
}

export interface Diagram {
  branches: { stable: boolean; cycle: boolean; values: number[]; totals: Record<string, (number | null)[]> }[];
  marks: { value: number; name?: string }[];
}

export interface Comparison {
  times: number[];
  forms: Record<"complete" | "aggregated", Record<string, number[]>>;
  gaps: Record<string, number>;
}

export interface Outcomes {
  top: number;
  here: Point;
  perPrice: Point;
  regions: { name: "unfished" | "both" | "emptied"; emptied?: number; outline: Point[] }[];
}

export type RoutePlan = { routes: Route[]; catch: number; poorest: number };

/** Work that takes many calls, and shows ever better results. */
export interface Jobs {
  measure: { args: Subject; shown: { sentences: Message[]; warning: Message | null } };
  portrait: { args: Subject & { window: Window }; shown: Portrait };
  diagram: { args: Subject & { sweep: { name: string; index?: number; from: number; to: number } }; shown: Diagram };
  compare: { args: Subject; shown: Comparison };
}

declare module "../engine/protocol" {
  interface Calls {
    "sites.say": { args: Subject; result: Message[] };
    "sites.plane": { args: Subject & { window: Window }; result: Plane };
    /** The initial state that begins at a point of the plane. */
    "sites.startAt": { args: Subject & { window: Window; point: Point }; result: Values };
    "sites.inForm": { args: Subject & { form: string }; result: Scenario };
    "sites.outcomes": { args: Subject & { top: number }; result: Outcomes | null };
    "sites.routes": { args: Subject; result: { before: RoutePlan; best: RoutePlan | null } };
    /** Ends any earlier job of this kind. */
    "sites.begin": { args: Subject & { job: keyof Jobs }; result: object };
    /** `shown` is null if the job has nothing new. */
    "sites.next": { args: { job: keyof Jobs; budget: number }; result: { done: boolean; shown: unknown } };
  }
}
