import { useState } from "preact/hooks";
import { call } from "../engine/client";
import { errorText, t } from "../i18n";
import { edit, scenario } from "../store";
import { Button, closeDialog, Dialog } from "../ui";

/** A line for each key of the scenario, and within its lists and groups a line for each entry. */
function spell(whole: object): string {
  const lines = Object.entries(whole).map(([key, value]) => {
    const isList = Array.isArray(value);
    const entries = typeof value === "object" ? Object.entries(value) : [];
    const inner = entries
      .map(([name, entry]) => `    ${isList ? "" : `"${name}": `}${JSON.stringify(entry)}`)
      .join(",\n");
    return `  "${key}": ${inner ? (isList ? `[\n${inner}\n  ]` : `{\n${inner}\n  }`) : JSON.stringify(value)}`;
  });
  return `{\n${lines.join(",\n")}\n}`;
}

/** The way to what has no control of its own: the domain, held sides and the schedule. */
export function JsonEditor() {
  const [text, setText] = useState(() => spell(JSON.parse(JSON.stringify(scenario.peek()))));
  const [error, setError] = useState<string>();
  async function apply(): Promise<void> {
    try {
      const next = await call("open", {}, new TextEncoder().encode(text));
      edit(() => next);
      closeDialog();
    } catch (failure) {
      setError(errorText(failure));
    }
  }
  return (
    <Dialog title={t("Edit the scenario as JSON")} wide>
      <textarea
        class="code json"
        aria-label="JSON"
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      <div class="row">
        <Button kind="primary" onClick={apply}>
          {t("Apply")}
        </Button>
      </div>
    </Dialog>
  );
}
