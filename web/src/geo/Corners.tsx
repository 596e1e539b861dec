import { useState } from "preact/hooks";
import { errorText, t } from "../i18n";
import { Alert, Button, Dialog } from "../ui";
import { importFiles } from "./Import";

const example = "A  14°12′ N  17°48′ W\nB  14°12′ N  17°36′ W\nC  14°24′ N  17°36′ W";

/** Takes the corners of an area as a regulation lists them. */
export function Corners() {
  const [error, setError] = useState<string>();
  function read(event: SubmitEvent): void {
    event.preventDefault();
    const text = String(new FormData(event.target as HTMLFormElement).get("corners"));
    importFiles([new File([text], t("Coordinates"))]).catch((cause) => setError(errorText(cause)));
  }
  return (
    <Dialog title={t("Enter coordinates")}>
      <form class="stack" onSubmit={read}>
        <label class="field">
          {t("Type or paste the corners of an area, in order: in decimal degrees, or in degrees, minutes and seconds.")}
          <textarea name="corners" class="code" rows={7} placeholder={example} spellcheck={false} required autofocus />
        </label>
        <Alert text={error} />
        <div class="row">
          <Button kind="primary" type="submit">
            {t("Show on a map")}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
