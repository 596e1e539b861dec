/** What the map shows for a site model: things on an animated sea. Lengths are in the scene's own units, y up. */
import type { Point, Zone } from "../../engine/scenario";

/** "#rrggbb" or "#rrggbbaa". The sea is dark in both themes. */
export type Color = string;

/** Items are drawn in order. Widths and sizes are in CSS pixels. */
export type SceneItem =
  /** With `soft` from 0 to 1, its edge fades over that share of the radius. */
  | { kind: "disc"; at: Point; radius: number; color: Color; soft?: number }
  | { kind: "ring"; at: Point; radius: number; color?: Color; width?: number; dashed?: boolean }
  /** A closed site, hatched and edged like a reserve. */
  | { kind: "hatch"; at: Point; radius: number; color?: Color }
  /** Fish that circle within a radius. A fraction of `count` fades the last one in. At most 200. */
  | { kind: "shoal"; at: Point; radius: number; count: number; color?: Color; size?: number }
  /** Boats that cruise round a circle. At most 60. */
  | { kind: "fleet"; at: Point; radius: number; count: number; color?: Color; size?: number }
  /** An arrow whose middle lies `bend` times its length to the left, with `boats` or else `fish` moving along it. */
  | {
      kind: "route";
      from: Point;
      to: Point;
      bend?: number;
      width?: number;
      color?: Color;
      boats?: number;
      fish?: number;
    }
  | { kind: "line"; from: Point; to: Point; width?: number; color?: Color }
  /** `heading` is in radians, anticlockwise from east. */
  | { kind: "boat"; at: Point; heading?: number; size?: number; color?: Color }
  | { kind: "buoy"; at: Point; size?: number; color?: Color }
  /** A round net pen of a fish farm. */
  | { kind: "pen"; at: Point; radius: number; color?: Color };

export interface ScenePointer {
  at: Point;
  /** The length of a CSS pixel, for hit tests. */
  pixel: number;
}

export interface Scene {
  /** x0, y0, x1, y1. The map takes this shape, so give a squarer one when `isNarrow`. */
  bounds: [number, number, number, number];
  items: SceneItem[];
  /** Land and reserves, drawn as on a field model's map. Keep the same array while they are the same. */
  zones?: Zone[];
  /** For a screen reader: a sentence or two on what the scene shows now. */
  description?: string;
  /** The keyboard's cursor presses and drags too, with Enter and the arrow keys. */
  down?(pointer: ScenePointer): void;
  /** Only between `down` and `up`. */
  drag?(pointer: ScenePointer): void;
  /** `isTap` if it hardly moved. */
  up?(pointer: ScenePointer, isTap: boolean): void;
  cancel?(): void;
  /** The CSS cursor for a pointer at rest. */
  cursor?(pointer: ScenePointer): string;
}
