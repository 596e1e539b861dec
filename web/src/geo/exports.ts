/** The data files of the share dialog. */
import "./calls";
import { call } from "../engine/client";
import type { FieldName } from "../engine/protocol";
import { msg, t } from "../i18n";
import { callRun, model, scenario, settled, zones } from "../store";
import { download, type MenuItem, notifyError } from "../ui";

const fieldFiles: Record<FieldName, string> = {
  fish: msg("Fish in each cell (CSV)"),
  effort: msg("Effort in each cell (CSV)"),
  plankton: msg("Plankton in each cell (CSV)"),
  density: msg("Boat density in each cell (CSV)"),
};

function item(
  label: string,
  icon: MenuItem["icon"],
  suffix: string,
  ending: string,
  make: () => Promise<string>,
): MenuItem {
  const save = async () => download(await make(), `${scenario.peek().title ?? "spillover"} ${suffix}`, ending);
  return { label, icon, run: () => void save().catch(notifyError) };
}

async function csv(field?: FieldName): Promise<string> {
  await settled();
  return callRun("csv", { field });
}

export function dataFiles(): MenuItem[] {
  const hasOutlines = scenario.value.earth !== undefined && zones.value.length > 0;
  return [
    item(t("Totals over time (CSV)"), "table", "series", "csv", csv),
    ...(model.value.fields ?? []).map((field) => item(t(fieldFiles[field]), "table", field, "csv", () => csv(field))),
    ...(hasOutlines
      ? [item(t("Zones (GeoJSON)"), "globe", "zones", "geojson", () => call("export", { scenario: scenario.peek() }))]
      : []),
  ];
}
