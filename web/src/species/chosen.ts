/** The species of a scenario: which they are, and the edits that change them. */
import { computed } from "@preact/signals";
import type { KnownSpecies } from "../engine/protocol";
import type { OtherSpecies, Scenario, Species, Values } from "../engine/scenario";
import { language, t } from "../i18n";
import { clearsHabitat } from "../map/geometry/shapes";
import { catalog, model, scenario } from "../store";

export const isRealFish = computed(() => model.value.realSpecies === true);

type Named = Pick<Species, "id" | "name">;

export const knownAs = (id: string | undefined): KnownSpecies | undefined =>
  catalog.value.species.find((known) => known.id === id);

export const nameOf = ({ id, name }: Named = {}): string =>
  name || knownAs(id)?.names[language.value] || t("Your own species");

/** The table's species, in the alphabetical order of the user's language. */
export const speciesOptions = () =>
  catalog.value.species
    .map(({ id }) => ({ value: id, label: nameOf({ id }) }))
    .sort((a, b) => a.label.localeCompare(b.label, language.value));

const hasMappedHabitat = ({ zones = [], domain }: Scenario) => zones.some((zone) => clearsHabitat(zone, domain));

/** A species' figures for a sea. Its reach from the shore only stands in for a map of the habitat. */
export const paramsOf = ({ figures }: KnownSpecies, sea: Scenario): Values => ({
  ...Object.fromEntries(Object.entries(figures).map(([name, { value }]) => [name, value])),
  ...(hasMappedHabitat(sea) && { offshore: 0 }),
});

export const withDetails = (sea: Scenario, details: Partial<Species>): Scenario => ({
  ...sea,
  species: { ...sea.species, ...details },
});

/** What was known of a fishery, and a ready place's notes, were about the species before. */
export function withSpecies(sea: Scenario, known: KnownSpecies): Scenario {
  const isReady = catalog.peek().presets.some(({ title, notes }) => title === sea.title && notes === sea.notes);
  const words = isReady && sea.species?.id !== known.id ? { notes: undefined } : {};
  const others = sea.species?.others?.filter(({ id }) => id !== known.id);
  return { ...sea, ...words, species: { id: known.id, others }, params: { ...sea.params, ...paramsOf(known, sea) } };
}

export const withOthers = (sea: Scenario, others: OtherSpecies[]): Scenario =>
  withDetails(sea, { others: others.length > 0 ? others : undefined });

/** A scenario for the main species, and one for each of the others. */
export function eachSpecies(sea: Scenario): Scenario[] {
  const { others = [], ...main } = sea.species ?? {};
  return [
    { ...sea, species: main },
    ...others.map(({ params, ...species }) => ({ ...sea, species, params: { ...sea.params, ...params } })),
  ];
}

export const mainName = computed(() => nameOf(scenario.value.species));

/** A fitted interval lapses when today's stock is changed by hand. */
export function dropStaleInterval(next: Scenario, before: Scenario): Scenario {
  const interval = next.species?.depletion_interval;
  const isStale =
    interval && interval === before.species?.depletion_interval && next.params.depletion !== before.params.depletion;
  return isStale ? withDetails(next, { depletion_interval: undefined }) : next;
}
