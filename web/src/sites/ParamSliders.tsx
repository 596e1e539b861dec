/** Sliders beside the pictures: the model's first few, and those of one site. */
import { t } from "../i18n";
import { editChecked } from "../store";
import { requireNumber, Select, Slider, Tex } from "../ui";
import { chosenSite, mayChange, type ScalarParam, scalarParams, setScalar } from "./parameters";

export function ParamSlider({ param, range }: { param: ScalarParam; range?: [number, number] }) {
  const { name, symbol, slider, log, kind } = param.quantity;
  const [min, max] = range ?? slider;
  const onType = (typed: string) =>
    editChecked((before) => ({ ...before, params: { ...before.params, [name]: param.with(requireNumber(typed)) } }));
  return (
    <Slider
      {...{ min, max, onType }}
      label={param.label}
      aside={<span class="aside">{symbol && <Tex tex={symbol} />}</span>}
      value={param.value}
      log={log && !range}
      integer={kind === "integer"}
      disabled={!mayChange(name)}
      onChange={(value) => setScalar(param, value)}
    />
  );
}

/** `except` is the key of one that is in view already. */
export function ParamSliders({ except }: { except?: string }) {
  const sites = [...new Set(scalarParams.value.flatMap(({ site }) => site ?? []))];
  const site = sites.includes(chosenSite.value) ? chosenSite.value : 0;
  const sliders = (shown: ScalarParam[]) => (
    <div class="param-sliders">
      {shown
        .filter(({ key }) => key !== except)
        .map((param) => (
          <ParamSlider key={param.key} param={param} />
        ))}
    </div>
  );
  const choose = (chosen: string) => {
    chosenSite.value = Number(chosen);
  };
  const options = sites.map((each) => ({ value: `${each}`, label: t("Site {site}", { site: each + 1 }) }));
  return (
    <>
      {sliders(scalarParams.value.filter((param) => param.site === undefined && param.quantity.primary))}
      {sites.length > 0 && (
        <div class="row picture-bar">
          <Select label={t("Sliders of")} value={`${site}`} options={options} onChange={choose} />
        </div>
      )}
      {sliders(scalarParams.value.filter((param) => param.site === site))}
    </>
  );
}
