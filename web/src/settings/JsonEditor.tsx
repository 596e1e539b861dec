import { useState } from "preact/hooks";
import { call } from "../engine/client";
import { t } from "../i18n";
import { edit, scenario } from "../store";
import { Alert, Button, Dialog, useSubmit } from "../ui";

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
  const { error, submit } = useSubmit();
  async function apply(): Promise<void> {
    const next = await call("open", {}, new TextEncoder().encode(text));
    edit(() => next);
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
      <Alert text={error} />
      <div class="row">
        <Button kind="primary" onClick={() => submit(apply)}>
          {t("Apply")}
        </Button>
      </div>
    </Dialog>
  );
}
