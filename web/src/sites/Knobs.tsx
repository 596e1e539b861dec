/** Sliders beside the pictures: the model's first few, and those of one site. */
import { t } from "../i18n";
import { editChecked } from "../store";
import { requireNumber, Select, Slider, Tex } from "../ui";
import { chosenSite, type Knob, knobs, mayChange, turn } from "./subject";

export function KnobSlider({ knob, range }: { knob: Knob; range?: [number, number] }) {
  const { name, symbol, slider, log, kind } = knob.quantity;
  const [min, max] = range ?? slider;
  const onType = (typed: string) =>
    editChecked((before) => ({ ...before, params: { ...before.params, [name]: knob.with(requireNumber(typed)) } }));
  return (
    <Slider
      {...{ min, max, onType }}
      label={knob.label}
      aside={<span class="aside">{symbol && <Tex tex={symbol} />}</span>}
      value={knob.value}
      log={log && !range}
      integer={kind === "integer"}
      disabled={!mayChange(name)}
      onChange={(value) => turn(knob, value)}
    />
  );
}

/** `except` is the key of one that is in view already. */
export function Knobs({ except }: { except?: string }) {
  const sites = [...new Set(knobs.value.flatMap(({ site }) => site ?? []))];
  const site = sites.includes(chosenSite.value) ? chosenSite.value : 0;
  const sliders = (shown: Knob[]) => (
    <div class="knobs">
      {shown
        .filter(({ key }) => key !== except)
        .map((knob) => (
          <KnobSlider key={knob.key} knob={knob} />
        ))}
    </div>
  );
  const choose = (chosen: string) => {
    chosenSite.value = Number(chosen);
  };
  const options = sites.map((each) => ({ value: `${each}`, label: t("Site {site}", { site: each + 1 }) }));
  return (
    <>
      {sliders(knobs.value.filter((knob) => knob.site === undefined && knob.quantity.primary))}
      {sites.length > 0 && (
        <div class="row picture-bar">
          <Select label={t("Sliders of")} value={`${site}`} options={options} onChange={choose} />
        </div>
      )}
      {sliders(knobs.value.filter((knob) => knob.site === site))}
    </>
  );
}
