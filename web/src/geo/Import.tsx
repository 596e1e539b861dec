import { useLayoutEffect, useState } from "preact/hooks";
import { Engine } from "../engine/client";
import type { Inspection, Message } from "../engine/protocol";
import { formatMessage, t } from "../i18n";
import { formatArea } from "../map";
import { edit, load, scenario } from "../store";
import { Alert, Button, Checkbox, Dialog, notify, openDialog, Segmented, useSubmit } from "../ui";
import { toGeoJson } from "./convert";
import { landAround } from "./land";
import { largestFile, tooLarge } from "./limit";
import { type Kind, mapModel, newMap } from "./newMap";

interface ImportProps {
  name: string;
  /** Has the file in hand. */
  engine: Engine;
  found: Inspection;
}

/** Reads a map file and asks what it is. Nothing changes until the user says so. */
export async function importFile(file: File): Promise<void> {
  if (file.size > largestFile) throw tooLarge();
  const engine = new Engine();
  try {
    const bytes = await toGeoJson(new Uint8Array(await file.arrayBuffer()));
    const found = await engine.call("inspect", { scenario: scenario.peek() }, bytes);
    openDialog(<Import key={engine} name={file.name} {...{ engine, found }} />);
  } catch (error) {
    engine.terminate();
    throw error;
  }
}

async function addToMap({ engine }: ImportProps, as: Kind): Promise<Message[]> {
  const imported = await engine.call("import", { as, into: scenario.peek() });
  edit((before) => ({ ...before, zones: imported.scenario.zones }));
  return imported.notes;
}

async function makeMap({ engine, name }: ImportProps, as: Kind, withCoast: boolean): Promise<Message[]> {
  const view = await engine.call("frame", { as });
  const coast = withCoast ? await landAround(view) : undefined;
  const title = name.replace(/(\.((geo)?json|km[lz]|shp|zip|xml|txt))+$/i, "");
  const made = await newMap(engine, { view, as, coast, model: mapModel(), title });
  await load(made.scenario);
  return made.notes;
}

function Import(props: ImportProps) {
  const { name, engine, found } = props;
  const [as, setKind] = useState<Kind>("reserve");
  const [isNew, setNew] = useState(!found.fits);
  const [wantsCoast, setCoast] = useState(true);
  const { error, isBusy, submit } = useSubmit();
  useLayoutEffect(() => () => engine.terminate(), [engine]);
  const canHaveCoast = isNew && as === "reserve" && !found.own;
  async function accept(): Promise<void> {
    const notes = await (isNew ? makeMap(props, as, canHaveCoast && wantsCoast) : addToMap(props, as));
    notify([t("Imported {file}.", { file: name }), ...notes.map(formatMessage)].join(" "));
  }
  return (
    <Dialog title={t("Import a map file")}>
      <p class="import-summary">
        <strong>{name}</strong>
        {t("Polygons: {count}. Area: {area}.", {
          count: `${found.summary.polygons}`,
          area: formatArea(found.summary.area_km2),
        })}
      </p>
      {found.notes.map((note) => (
        <p key={note.text} class="help">
          {formatMessage(note)}
        </p>
      ))}
      <div class="row">
        <span aria-hidden="true">{t("The polygons are")}</span>
        <Segmented<Kind>
          label={t("The polygons are")}
          value={as}
          options={[
            { value: "reserve", label: t("Reserves") },
            { value: "land", label: t("Land") },
            { value: "water", label: t("Water") },
          ]}
          onChange={setKind}
        />
      </div>
      {found.fits ? (
        <Checkbox label={t("Start a new map around the file")} value={isNew} onChange={setNew} />
      ) : (
        <p class="help">{t("The file is not on the present map, so it gets a new one. Undo brings this one back.")}</p>
      )}
      {canHaveCoast && (
        <Checkbox label={t("Add the coastline from Natural Earth")} value={wantsCoast} onChange={setCoast} />
      )}
      <Alert text={error} />
      <Button kind="primary" disabled={isBusy} onClick={() => submit(accept)}>
        {t("Import")}
      </Button>
    </Dialog>
  );
}
