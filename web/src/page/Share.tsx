import { useEffect, useState } from "preact/hooks";
import { isSingleFile } from "../assets";
import { features } from "../features";
import { t } from "../i18n";
import { recordVideo, savePicture, stopRecording, videoType } from "../map/picture";
import { viewState } from "../map/renderer";
import { editChecked, link, scenario } from "../store";
import {
  Button,
  closeDialog,
  copyText,
  Dialog,
  Disclosure,
  download,
  type MenuItem,
  notifyError,
  openDialog,
  TextField,
} from "../ui";
import { EmbedSnippet } from "./Embed";
import { LargeCode } from "./QrCode";
import { Slot } from "./slots";

/** Mail and chat programs cut longer links. */
const longestSafeLink = 2000;

const saveScenario = () => download(`${JSON.stringify(scenario.peek())}\n`, scenario.peek().title, "json");

function files(): MenuItem[] {
  const disabled = viewState.value !== "drawn";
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
    ...features.flatMap((feature) => feature.exports?.() ?? []),
  ];
}

export function Share() {
  const [whole, setWhole] = useState("");
  useEffect(() => void link().then(setWhole, notifyError), [scenario.value]);
  return (
    <Dialog title={t("Share")}>
      <TextField
        label={t("Title")}
        value={t(scenario.value.title ?? "")}
        onChange={(title) => editChecked((before) => ({ ...before, title }))}
      />
      <div class="link-row">
        <input
          type="text"
          class="code"
          readOnly
          aria-label={t("Link")}
          value={whole}
          onFocus={(event) => event.currentTarget.select()}
        />
        <Button kind="primary" icon="copy" onClick={() => link().then(copyText, notifyError)}>
          {t("Copy link")}
        </Button>
        <Button icon="qr" label={t("Show a QR code")} onClick={() => openDialog(<LargeCode />)} />
      </div>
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
