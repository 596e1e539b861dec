import { t } from "../i18n";
import { notify } from "./notices";

/** A name that every system accepts, made from a user's text. */
function fileName(title: string | undefined, extension: string): string {
  const words = (title ?? "").normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? [];
  const stem = [...words.join("-").toLowerCase()].slice(0, 60).join("") || "spillover";
  // Windows keeps these names for devices.
  return `${/^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-spillover` : stem}.${extension}`;
}

/** Saves a file named after a title. */
export function download(content: Blob | string, title: string | undefined, extension: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content], { type: "application/octet-stream" }),
  );
  anchor.download = fileName(title, extension);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

export function downloadPicture(canvas: HTMLCanvasElement, title: string | undefined): void {
  canvas.toBlob((picture) => picture && download(picture, title, "png"));
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(t("Copied."));
  } catch {
    notify(t("This browser does not let the page copy. Select the text and copy it yourself."));
  }
}
