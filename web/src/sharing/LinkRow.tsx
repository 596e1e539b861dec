import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Scenario } from "../engine/scenario";
import { t } from "../i18n";
import { link } from "../store";
import { Button, copyText, notifyError } from "../ui";

/** The whole link to a scenario, once the engine has made it. */
export function useLink(to: Scenario): string {
  const [whole, setWhole] = useState("");
  useEffect(() => void link(to).then(setWhole, notifyError), [JSON.stringify(to)]);
  return whole;
}

/** The link to a scenario, ready to copy, and any more buttons. */
export function LinkRow({ to, children }: { to: Scenario; children?: ComponentChildren }) {
  const whole = useLink(to);
  const copy = () => link(to).then(copyText, notifyError);
  return (
    <div class="link-row">
      <input
        type="text"
        class="code"
        readOnly
        aria-label={t("Link")}
        value={whole}
        onFocus={(event) => event.currentTarget.select()}
      />
      <Button kind="primary" icon="copy" onClick={copy}>
        {t("Copy link")}
      </Button>
      {children}
    </div>
  );
}
