import { useState } from "preact/hooks";
import { errorText, t } from "../i18n";
import { loadLink } from "../store";
import { Button, closeDialog, Dialog } from "../ui";

/** Opens a link made on any other copy of Spillover. */
export function OpenLink() {
  const [error, setError] = useState<string>();
  async function open(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    // Mail programs break long lines, and may put a link in brackets.
    const link = String(new FormData(event.target as HTMLFormElement).get("link")).replace(/[\s<>"]/g, "");
    try {
      if (!/#.|^s=/.test(link)) throw new Error(t("This is not a Spillover link: the part after # is missing."));
      await loadLink(link);
      closeDialog();
    } catch (failure) {
      setError(errorText(failure));
    }
  }
  return (
    <Dialog title={t("Open a link")}>
      <form class="stack" onSubmit={open}>
        <label class="field">
          {t("Paste a link from any copy of Spillover.")}
          <textarea name="link" class="code" rows={4} spellcheck={false} autofocus />
        </label>
        {error && (
          <p class="error" role="alert">
            {error}
          </p>
        )}
        <div class="row">
          <Button kind="primary" type="submit">
            {t("Open")}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
