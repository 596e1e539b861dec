import type { ComponentChildren } from "preact";
import type { Point } from "../../engine/scenario";
import { isWithin, toScreen } from "../geometry/camera";
import { arrangement, kind } from "../geometry/layout";

interface MapLabelProps {
  at: Point;
  /** "bare" is text alone, without the dark pill. */
  class?: string;
  children: ComponentChildren;
}

/** A label centred on a place of the map. On a coast only its x counts. Near a side it shifts inwards, and out of view it is hidden. */
export function MapLabel({ at, children, class: style = "" }: MapLabelProps) {
  const [x, y] = toScreen(kind.value === "coast" ? [at[0], 0.4] : at);
  const { panes, width, height } = arrangement.value;
  if (!isWithin([x, y], panes[0])) return null;
  const shift = (before: number, after: number) => `max(${2 - before}px, min(-50%, ${after - 2}px - 100%))`;
  return (
    <div
      class={`map-label ${style}`}
      style={{ left: `${x}px`, top: `${y}px`, translate: `${shift(x, width - x)} ${shift(y, height - y)}` }}
    >
      {children}
    </div>
  );
}
