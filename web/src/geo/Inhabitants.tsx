/** What a new map is to hold: a real fish, or one of the papers' models. */
import { t } from "../i18n";
import { HowHardFished, WhichSpecies } from "../species/Questions";
import { catalog } from "../store";
import { Select } from "../ui";
import { type Inhabitants, realFish } from "./newMap";

interface Question {
  value: Inhabitants;
  onChange(value: Inhabitants): void;
}

export function FishQuestions({ value, onChange }: Question) {
  if (value.model !== realFish) return null;
  return (
    <div class="fish-questions">
      <WhichSpecies value={value.species} onChange={(species) => onChange({ ...value, species })} />
      <HowHardFished value={value.depletion} onChange={(depletion) => onChange({ ...value, depletion })} />
    </div>
  );
}

export function WhichModel({ value, onChange }: Question) {
  const models = catalog.value.models.filter(({ axes }) => axes === 2);
  return (
    <Select
      label={t("Model")}
      help={value.model === realFish ? undefined : t("Its rates are scaled to the map, so it is about no real fish.")}
      value={value.model}
      options={models.map(({ id, label }) => ({ value: id, label: t(label) }))}
      onChange={(model) => onChange({ ...value, model })}
    />
  );
}
