import { isSingleFile } from "../assets";
import { features } from "../features";
import { t } from "../i18n";
import { hasPicture } from "../map/drawing/render-loop";
import { recordVideo, savePicture, stopRecording, videoType } from "../map/picture";
import { LinkRow, useLink } from "../sharing/LinkRow";
import { LargeCode } from "../sharing/QrCode";
import { saveScenario } from "../sharing/save-scenario";
import { editChecked, scenario } from "../store";
import { Button, closeDialog, Dialog, Disclosure, type MenuItem, notifyError, openDialog, TextField } from "../ui";
import { EmbedSnippet } from "./Embed";
import { Slot } from "./slots";

/** Mail and chat programs cut longer links. */
const longestSafeLink = 2000;

function files(): MenuItem[] {
  const disabled = !hasPicture.value;
  const record = () => {
    closeDialog();
    recordVideo().catch(notifyError);
  };
  return [
    { label: t("Map (PNG)"), icon: "image", disabled, run: savePicture },
    {
      label: t("Video of the run"),
      icon: "video",
      disabled: disabled || !videoType() || !!stopRecording.value,
      run: record,
    },
    { label: t("Scenario (JSON)"), icon: "file", run: saveScenario },
    ...features.flatMap((feature) => feature.exports?.() ?? []),
  ];
}

export function Share() {
  const whole = useLink(scenario.value);
  return (
    <Dialog title={t("Share")}>
      <TextField
        label={t("Title")}
        value={t(scenario.value.title ?? "")}
        onChange={(title) => editChecked((before) => ({ ...before, title }))}
      />
      <LinkRow to={scenario.value}>
        <Button icon="qr" label={t("Show a QR code")} onClick={() => openDialog(<LargeCode />)} />
      </LinkRow>
      <p class="help">
        {t(
          "The link holds the whole scenario. It runs your final plan from the start, not the changes in the order that you made them.",
        )}{" "}
        {isSingleFile && t("Whoever gets it pastes it into their own copy, with “Open a link” in the menu.")}
      </p>
      {whole.length > longestSafeLink && (
        <div class="callout" role="status">
          <p>
            {t("This link has {count} characters, and mail or chat may cut it. Send the file instead.", {
              count: whole.length,
            })}
          </p>
          <Button icon="download" onClick={saveScenario}>
            {t("Save the file")}
          </Button>
        </div>
      )}
      <Slot name="Share" />
      <h3>{t("Save")}</h3>
      <div class="exports">
        {files().map(({ label, icon = "download", disabled, run }) => (
          <Button key={label} icon={icon} disabled={disabled} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
      {!isSingleFile && (
        <Disclosure title={t("Embed in a course page")}>
          <EmbedSnippet link={whole} />
        </Disclosure>
      )}
    </Dialog>
  );
}
