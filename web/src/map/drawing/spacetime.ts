/** A coast's space-time picture: place across, and time running down. */
import { computed, effect, signal } from "@preact/signals";
import type { Calls } from "../../engine/protocol";
import type { Zone } from "../../engine/scenario";
import { callRun, computedByValue, horizon, runId, summary } from "../../store";
import { arrangement, bounds } from "../geometry/layout";
import type { Grid } from "./levels";

type Spacetime = Calls["spacetime"]["result"];

const recorded = signal<(Spacetime & { field: string; run: number }) | undefined>(undefined);
const wanted = computed(() => arrangement.value.panes.find(({ shows }) => shows === "spacetime")?.field);
export const spacetime = computed(() =>
  recorded.value?.field === wanted.value && recorded.value?.run === runId.value ? recorded.value : undefined,
);

export function followSpacetime(): void {
  effect(() => {
    const [field, run] = [wanted.value, runId.value];
    summary.value;
    if (!field) return;
    callRun("spacetime", { field }).then(
      (result) => {
        recorded.value = { ...result, field, run };
      },
      () => {}, // The run has just become another model's.
    );
  });
}

const pictureRows = 256;

export function spacetimeGrid(past: Spacetime | undefined, top: number, bottom: number): Grid {
  const columns = past?.columns || 1;
  const levels = new Uint8Array(columns * pictureRows);
  for (let row = 0; past && row < pictureRows; row++) {
    const time = ((row + 0.5) / pictureRows) * horizon.value;
    if (time > summary.peek().t || past.rows === 0) break;
    const at = Math.min(past.rows - 1, time / past.interval);
    const [early, late, share] = [Math.floor(at) * columns, Math.ceil(at) * columns, at % 1];
    const { values } = past.arrays;
    for (let column = 0; column < columns; column++) {
      const value = values[early + column] * (1 - share) + values[late + column] * share;
      levels[(pictureRows - 1 - row) * columns + column] =
        255 * Math.min(1, Math.sqrt(Math.max(0, value - bottom) / (top - bottom))) + 0.5;
    }
  }
  return { columns, rows: pictureRows, levels };
}

/** Where there were reserves and when, as rectangles. The present ones reach the foot of the picture. */
function reservesOf({ columns, rows, interval, arrays }: Spacetime): Zone[] {
  const zones: Zone[] = [];
  const [x0, , x1] = bounds.value;
  const place = (column: number) => x0 + ((x1 - x0) * column) / columns;
  const height = (row: number) => (row === rows ? -1 : 1 - (row * interval) / horizon.value);
  for (let first = 0, row = 1; row <= rows; row++) {
    let same = 0;
    while (row < rows && same < columns && arrays.level[row * columns + same] === arrays.level[first * columns + same])
      same++;
    if (same === columns) continue;
    const levels = arrays.level.subarray(first * columns, (first + 1) * columns);
    for (let from = 0, column = 1; column <= columns; column++) {
      if (levels[column] === levels[from]) continue;
      // They overlap a little, or each seam would show as an edge.
      const rect: Zone["rect"] = [place(from), height(row) - 0.01, place(column), height(first)];
      if (levels[from] > 0) zones.push({ kind: "reserve", level: levels[from], rect });
      from = column;
    }
    first = row;
  }
  return zones;
}

export const spacetimeZones = computedByValue(() => (spacetime.value?.rows ? reservesOf(spacetime.value) : []));
