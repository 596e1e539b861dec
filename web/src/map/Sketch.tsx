/** What follows the hand at once, over the canvas: the shape being drawn, the selection and the cursor. */
import type { BoatsStart, Zone } from "../engine/scenario";
import { scenario, zones } from "../store";
import { paneAt, pixelsPerUnit, toScreen, transforms } from "./camera";
import { brushRadius, corners, draft, isPressed } from "./gestures";
import { arrangement, kind } from "./layout";
import { cursor } from "./pointer";
import { outline } from "./shapes";
import { selection, tool } from "./tools";

function Shape({ zone, look }: { zone: Zone; look: string }) {
  const d = outline(zone);
  return arrangement.value.panes.map(({ x, y, width, height, shows }, index) => {
    if (shows === "other" || shows === "history") return null;
    return (
      <svg key={`${x} ${y}`} aria-hidden="true" {...{ x, y, width, height }} viewBox={`${x} ${y} ${width} ${height}`}>
        <path
          class={`${zone.stroke ? "stroked" : "filled"} ${look}`}
          d={d}
          stroke-width={zone.stroke && 2 * (zone.radius ?? 0)}
          transform={transforms.value[index].toString()}
        />
      </svg>
    );
  });
}

function Shapes() {
  const selected = zones.value[selection.value ?? -1];
  const start = tool.value === "boats" && toScreen((scenario.value.initial.boats as BoatsStart).at);
  return (
    <>
      {selected && !draft.value && <Shape zone={selected} look="selected" />}
      {draft.value && <Shape zone={draft.value} look={draft.value.kind} />}
      {start && <circle class="corner" cx={start[0]} cy={start[1]} r="8" />}
    </>
  );
}

function Cursor() {
  const placed = corners.value.map((corner) => toScreen(corner));
  const [x, y] = cursor.value?.pixel ?? [];
  const isShown = cursor.value && (cursor.value.by !== "touch" || isPressed.value);
  const radius = isShown && tool.value === "brush" && kind.value !== "scene" ? brushRadius() * pixelsPerUnit() : 0;
  const pane = arrangement.value.panes[paneAt([x ?? 0, y ?? 0])];
  return (
    <>
      {tool.value === "polygon" && placed.length > 0 && (
        <polygon class="filled reserve" points={`${placed.join(" ")} ${isShown ? `${x},${y}` : ""}`} />
      )}
      {placed.map(([cx, cy], index) => (
        <circle key={`${cx} ${cy}`} class="corner" cx={cx} cy={cy} r={index === 0 ? 7 : 4} />
      ))}
      {radius > 0 && kind.value === "sea" && <circle class="nib" cx={x} cy={y} r={radius} />}
      {radius > 0 && kind.value === "coast" && (
        <rect class="nib" x={(x ?? 0) - radius} y={pane.y} width={2 * radius} height={pane.height} />
      )}
      {cursor.value?.by === "keyboard" &&
        ["casing", "crosshair"].map((look) => <path key={look} class={look} d={`M${x} ${y}m-11 0h22m-11 -11v22`} />)}
    </>
  );
}

export function Sketch() {
  return (
    <svg class="sketch" aria-hidden="true">
      <Shapes />
      {kind.value !== "scene" || cursor.value?.by === "keyboard" ? <Cursor /> : null}
    </svg>
  );
}
