import { t } from "../i18n";
import { loadLink } from "../store";
import { Alert, Button, Dialog, useSubmit } from "../ui";

/** Opens a link made on any other copy of Spillover. */
export function OpenLink() {
  const { error, submit } = useSubmit();
  function open(event: SubmitEvent): void {
    event.preventDefault();
    const pasted = String(new FormData(event.target as HTMLFormElement).get("link"));
    void submit(() => loadLink(pasted));
  }
  return (
    <Dialog title={t("Open a link")}>
      <form class="stack" onSubmit={open}>
        <label class="field">
          {t("Paste a link from any copy of Spillover.")}
          <textarea name="link" class="code" rows={4} spellcheck={false} required autofocus />
        </label>
        <Alert text={error} />
        <div class="row">
          <Button kind="primary" type="submit">
            {t("Open")}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
