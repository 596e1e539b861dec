import { signal } from "@preact/signals";
import { errorText } from "../i18n";

export interface Notice {
  text: string;
  /** An error stays until it is dismissed. */
  kind?: "info" | "error";
  action?: { label: string; run(): void };
}

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

export function dismissErrors(): void {
  notices.value = notices.peek().filter(({ kind }) => kind !== "error");
}

/** Shows a short message, already translated, at the foot of the window. */
export function notify(text: string, options: Omit<Notice, "text"> = {}): void {
  const notice = { text, ...options };
  notices.value = [
    ...notices
      .peek()
      .filter((other) => other.text !== text)
      .slice(-2),
    notice,
  ];
  if (notice.kind !== "error") setTimeout(() => dismiss(notice), notice.action ? 20_000 : 7000);
}

/** For `catch`. */
export const notifyError = (error: unknown): void => notify(errorText(error), { kind: "error" });
