/** The scene of fish farms that take up part of a fishing ground. */
import type { Point } from "../../engine/scenario";
import { formatNumber, t } from "../../i18n";
import type { SceneItem, ScenePointer } from "../../map/geometry/scene";
import { changeParam, mayChange } from "../parameters";
import {
  boatCount,
  colors,
  type Drawing,
  faded,
  fullness,
  type SceneState,
  type Site,
  shore,
  siteItems,
  siteLabel,
} from "./drawing";

/** The shares of the scene's width between which the farms' edge moves. */
const [least, most] = [0.12, 0.55];
const cell = 0.17;

/** The scaled model has no area, so its edge sets what grows most with the area: the farms' margin. */
function read({ params, first, state }: SceneState) {
  const [p, now] = [first.number, state.number];
  if (params.values.units === "scaled") {
    const param = { name: "gamma5", from: -0.3, to: 0.5, step: 0.01, label: t("Farms' margin") };
    return { param, fish: now("xi"), full: 1, fishers: now("eta"), farmers: now("theta"), heavy: 0.4 };
  }
  const to = Math.min(Math.max(110, 1.2 * p("a")), (0.99 * params.number("rho")) / params.number("varrho"));
  const from = Math.min(60, 0.75 * p("a"));
  const param = { name: "a", from, to, step: 10 ** Math.floor(Math.log10((to - from) / 40)), label: t("Area farmed") };
  return {
    param,
    fish: now("X"),
    full: params.number("K"),
    fishers: now("Ex"),
    farmers: now("Es"),
    heavy: (0.8 * p("sigma")) / p("rho"),
  };
}

/** Pens grow in as the edge passes them, and hold more fish as the farms hire. */
function pens(edge: number, stock: number): SceneItem[] {
  const items: SceneItem[] = [];
  for (let column = 0; column * cell < edge - 0.06; column++) {
    const radius = 0.4 * Math.min(cell, edge - 0.06 - column * cell);
    for (let row = 0; row < 4; row++) {
      const at: Point = [0.03 + column * cell + radius / 0.8, 0.29 + row * cell];
      items.push(
        { kind: "disc", at, radius, color: "#06152b99" },
        { kind: "shoal", at, radius: 0.75 * radius, count: 150 * radius * stock, size: 9, color: colors.chosen },
        { kind: "pen", at, radius },
      );
    }
  }
  return items;
}

export function farms(moment: SceneState): Drawing {
  const { width, params } = moment;
  const { param, fish, full, fishers, farmers, heavy } = read(moment);
  const value = params.number(param.name);
  const edge =
    width * (least + (most - least) * Math.min(1, Math.max(0, (value - param.from) / (param.to - param.from))));
  const radius = Math.min(0.32, 0.38 * (width - edge));
  const wild: Site = { at: [(edge + width) / 2, 0.57], radius, fish, full, effort: fishers, heavy };
  const workers = boatCount(farmers, heavy, 7);
  const tenders = Array.from(
    { length: Math.ceil(workers) },
    (_, i): SceneItem => ({
      kind: "boat",
      at: [0.05 + ((edge - 0.1) * (i + 0.5)) / 7, 0.93],
      color: faded(colors.chosen, workers - i),
    }),
  );
  const handle: Point = [edge, 0.55];
  function set(wanted: number): void {
    const next = Number(
      Math.min(param.to, Math.max(param.from, Math.round(wanted / param.step) * param.step)).toPrecision(6),
    );
    if (next !== value) changeParam(param.name, next);
  }
  const moveTo = ({ at }: ScenePointer) =>
    set(param.from + ((param.to - param.from) * (at[0] / width - least)) / (most - least));
  const arrows = [-1, 1].flatMap((way) =>
    [-1, 1].map(
      (up): SceneItem => ({
        kind: "line",
        from: [edge + 0.024 * way, 0.55],
        to: [edge + 0.01 * way, 0.55 + 0.014 * up],
        color: "#081a33",
      }),
    ),
  );
  const disabled = !mayChange(param.name);
  return {
    items: [
      ...pens(edge, fullness(farmers, 1.5 * heavy)),
      ...tenders,
      ...siteItems(wild),
      { kind: "line", from: [edge, 0.1], to: [edge, 1], color: colors.chosen },
      { kind: "disc", at: handle, radius: 0.04, color: colors.chosen },
      ...arrows,
    ],
    zones: shore(width),
    labels: [{ at: [edge / 2, 0.15], name: `${param.label} ${formatNumber(value)}` }, siteLabel(wild, 0, [wild])],
    hint: t("Drag the yellow edge to grow or shrink the farms."),
    actions: [
      { label: t("Larger farms"), icon: "plus", run: () => set(value + param.step), disabled },
      { label: t("Smaller farms"), icon: "minus", run: () => set(value - param.step), disabled },
    ],
    drag: moveTo,
    up: moveTo,
    cursor: () => "ew-resize",
  };
}
