import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../i18n";
import { Button } from "./Button";
import { Icon } from "./Icon";
import { dismiss, notices } from "./notices";

const shown = signal<VNode | undefined>(undefined);
const modals = signal(0);

/** Shows an element that renders a `Dialog`, in place of any other. */
export function openDialog(dialog: VNode): void {
  shown.value = dialog;
}

export function closeDialog(): void {
  shown.value = undefined;
}

interface DialogProps {
  title: string;
  children: ComponentChildren;
  wide?: boolean;
  /** Called when the user dismisses it. */
  onClose?(): void;
}

export function Dialog({ title, children, wide, onClose }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    modals.value++;
    return () => {
      modals.value--;
      dialog?.close(); // Gives the focus back.
    };
  }, []);
  const close = () => {
    closeDialog();
    onClose?.();
  };
  return (
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-labelledby={heading}
      onCancel={(event) => event.target === element.current && close()}
      onPointerDown={(event) => event.target === element.current && close()}
    >
      <div class="dialog-head">
        <h2 id={heading}>{title}</h2>
        <Button kind="quiet" icon="close" label={t("Close")} onClick={close} />
      </div>
      <div class="dialog-body stack">{children}</div>
      <Notices />
    </dialog>
  );
}

function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={`notice ${notice.kind ?? ""}`}
          role={notice.kind === "error" ? "alert" : undefined}
        >
          <Icon name={notice.kind === "error" ? "warning" : "info"} />
          <p>{notice.text}</p>
          {notice.action && (
            <Button
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </Button>
          )}
          <Button kind="quiet" icon="close" label={t("Dismiss")} onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}

/** The open dialog. It makes the rest of the page inert, so it takes the notices with it. */
export function Floating() {
  return (
    <>
      {shown.value}
      {modals.value === 0 && <Notices />}
    </>
  );
}
