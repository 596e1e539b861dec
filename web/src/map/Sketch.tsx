/** What follows the hand at once, over the canvas: the shape being drawn, the selection and the cursor. */
import { computed, type ReadonlySignal } from "@preact/signals";
import type { BoatsStart, Zone } from "../engine/scenario";
import { scenario, zones } from "../store";
import { paneAt, pixelsPerUnit, toScreen, transforms } from "./camera";
import { brushRadius, corners, draft, isPressed } from "./gestures";
import { arrangement, kind, steady } from "./layout";
import { cursor } from "./pointer";
import { outline } from "./shapes";
import { selection, tool } from "./tools";

// What changes with each move of the hand goes straight to its attribute, so that no component is drawn again.
const draftOutline = computed(() => (draft.value ? outline(draft.value) : ""));
const draftStyle = steady(() => draft.value && styleOf(draft.value, draft.value.kind));
const [cursorX, cursorY] = [0, 1].map((axis) => computed(() => cursor.value?.pixel[axis] ?? 0));
const cursorBy = computed(() => cursor.value?.by);
/** A finger that has lifted leaves no cursor. */
const hasCursor = computed(() => cursorBy.value !== undefined && (cursorBy.value !== "touch" || isPressed.value));

function styleOf({ stroke, radius = 0 }: Zone, look: string) {
  return { class: `${stroke ? "stroked" : "filled"} ${look}`, "stroke-width": stroke && 2 * radius };
}

function Shape({ d, style }: { d: string | ReadonlySignal<string>; style: ReturnType<typeof styleOf> }) {
  return arrangement.value.panes.map(({ x, y, width, height, shows }, index) => {
    if (shows === "other" || shows === "history") return null;
    return (
      <svg key={`${x} ${y}`} aria-hidden="true" {...{ x, y, width, height }} viewBox={`${x} ${y} ${width} ${height}`}>
        <path {...style} d={d} transform={transforms.value[index].toString()} />
      </svg>
    );
  });
}

function Shapes() {
  const selected = zones.value[selection.value ?? -1];
  const start = tool.value === "boats" && toScreen((scenario.value.initial.boats as BoatsStart).at);
  return (
    <>
      {selected && !draftStyle.value && <Shape d={outline(selected)} style={styleOf(selected, "selected")} />}
      {draftStyle.value && <Shape d={draftOutline} style={draftStyle.value} />}
      {start && <circle class="corner" cx={start[0]} cy={start[1]} r="8" />}
    </>
  );
}

function Corners() {
  const placed = corners.value.map((corner) => toScreen(corner));
  if (placed.length === 0) return null;
  const next = hasCursor.value ? `${cursorX},${cursorY}` : "";
  return (
    <>
      {tool.value === "polygon" && <polygon class="filled reserve" points={`${placed.join(" ")} ${next}`} />}
      {placed.map(([cx, cy], index) => (
        <circle key={`${cx} ${cy}`} class="corner" cx={cx} cy={cy} r={index === 0 ? 7 : 4} />
      ))}
    </>
  );
}

function Nib() {
  if (!hasCursor.value || tool.value !== "brush") return null;
  const radius = brushRadius() * pixelsPerUnit();
  if (kind.value === "sea") return <circle class="nib" cx={cursorX} cy={cursorY} r={radius} />;
  const { y, height } = arrangement.value.panes[paneAt([cursorX.value, cursorY.value])];
  return <rect class="nib" x={cursorX.value - radius} y={y} width={2 * radius} height={height} />;
}

const Crosshair = () =>
  ["casing", "crosshair"].map((look) => (
    <path key={look} class={look} d={`M${cursorX} ${cursorY}m-11 0h22m-11 -11v22`} />
  ));

export function Sketch() {
  return (
    <svg class="sketch" aria-hidden="true">
      <Shapes />
      {kind.value !== "scene" && <Corners />}
      {kind.value !== "scene" && <Nib />}
      {cursorBy.value === "keyboard" && <Crosshair />}
    </svg>
  );
}
