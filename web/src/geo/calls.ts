/** The engine's calls for places and map files. */
import type { Message } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";

export type Kind = "reserve" | "land" | "water";

/** A rectangle of the Earth: its centre in degrees, and its size in km. */
export type View = { lon: number; lat: number; width: number; height: number };

export interface Inspection {
  summary: { polygons: number; area_km2: number };
  notes: Message[];
  /** Whether any of it lies on the scenario's map. */
  fits: boolean;
  /** Whether Spillover wrote it, in which case it has its own land. */
  own: boolean;
}

declare module "../engine/protocol" {
  interface Calls {
    /** Reads the call's bytes as GeoJSON, and keeps the file in hand. */
    inspect: { args: { scenario: Scenario }; result: Inspection };
    /** The view that a new map for the file in hand has. */
    frame: { args: { as: Kind }; result: View };
    /** Adds the file in hand, if any, to a scenario or a new map. The call's bytes are a new map's land. */
    import: {
      args: { as: Kind; into?: Scenario; model?: string; view?: View };
      result: { scenario: Scenario; notes: Message[] };
    };
    export: { args: { scenario: Scenario }; result: string };
  }
}
