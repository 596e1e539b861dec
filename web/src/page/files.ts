/** Files that the user drops or opens. */
import { signal } from "@preact/signals";
import { features } from "../features";
import { errorText, t } from "../i18n";
import { isLocked, loadFile } from "../store";
import { notify } from "../ui";

export const isDropping = signal(false);

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  if (isLocked("files")) return void notify(t("Opening files is locked here."));
  try {
    for (const feature of features) if (await feature.openFile?.(file)) return;
    await loadFile(file);
  } catch (error) {
    notify(t("{file} could not be opened. {reason}", { file: file.name, reason: errorText(error) }), { kind: "error" });
  }
}

export function chooseFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => openFile(input.files?.[0]);
  input.click();
}

export function acceptDrops(): void {
  const hasFile = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    isDropping.value = hasFile(event);
    if (isDropping.value) event.preventDefault();
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) isDropping.value = false;
  });
  addEventListener("drop", (event) => {
    isDropping.value = false;
    if (!hasFile(event)) return;
    event.preventDefault();
    void openFile(event.dataTransfer?.files[0]);
  });
}
