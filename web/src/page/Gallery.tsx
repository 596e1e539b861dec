import { useState } from "preact/hooks";
import type { Preset } from "../engine/protocol";
import { t } from "../i18n";
import { catalog, loadPreset, scenario } from "../store";
import { closeDialog, Dialog, notifyError } from "../ui";
import { Slot } from "./slots";

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function Tile({ preset }: { preset: Preset }) {
  const model = catalog.value.models.find(({ id }) => id === preset.model);
  const open = () => {
    closeDialog();
    loadPreset(preset.id).catch(notifyError);
  };
  return (
    <button type="button" class="tile" aria-current={preset.title === scenario.value.title} onClick={open}>
      <strong>{t(preset.title)}</strong>
      <span>{t(preset.notes)}</span>
      <small>{[model && t(model.label), t(preset.source)].filter(Boolean).join(" · ")}</small>
    </button>
  );
}

/** Every preset, under the question that it answers. */
export function Gallery() {
  const [query, setQuery] = useState("");
  const words = plain(query).split(/\s+/);
  const found = catalog.value.presets.filter(({ id, title, notes, group, source }) => {
    const text = plain([id, source, t(title), t(notes), t(group)].join(" "));
    return words.every((word) => text.includes(word));
  });
  return (
    <Dialog title={t("Gallery")} wide>
      <input
        type="search"
        aria-label={t("Search")}
        placeholder={t("Search")}
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
      {!query && <Slot name="Gallery" />}
      {[...new Set(found.map(({ group }) => group))].map((group) => (
        <div key={group} class="stack gallery-group">
          <h3>{t(group)}</h3>
          <div class="tiles">
            {found
              .filter((preset) => preset.group === group)
              .map((preset) => (
                <Tile key={preset.id} preset={preset} />
              ))}
          </div>
        </div>
      ))}
      {found.length === 0 && <p role="status">{t("Nothing matches.")}</p>}
    </Dialog>
  );
}
