import type { Engine } from "../engine/client";
import type { View } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";
import { t } from "../i18n";
import { catalog, model } from "../store";
import { finestKm } from "./land";

export type Kind = "reserve" | "land" | "water";

export const mapModels = () => catalog.value.models.filter(({ axes }) => axes === 2);

/** The model that a new map keeps. */
export const mapModel = (): string => (model.peek().axes === 2 ? model.peek().id : "boats");

export const coarseCoast = ({ width }: View): string | undefined =>
  width < finestKm
    ? t("This view is finer than the coastline data, so shores may be a kilometre or more out.")
    : undefined;

interface NewMap {
  view: View;
  as: Kind;
  model: string;
  title: string;
  /** Natural Earth's land around the view. */
  coast?: Uint8Array;
}

/** Makes a scenario on a view of the Earth, with the file that the engine has in hand, if any. */
export async function newMap(engine: Engine, { title, coast, ...args }: NewMap) {
  const { scenario, notes } = await engine.call("map.import", args, coast);
  const remarks = [
    t("Illustrative, and not calibrated to this place."),
    coast && t("Coastline from Natural Earth, 1:10 million."),
    coast && coarseCoast(args.view),
  ];
  const titled: Scenario = { ...scenario, title, notes: remarks.filter(Boolean).join(" ") };
  return { scenario: titled, notes };
}
