import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorText, t } from "../i18n";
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

/** Runs a dialog's main action. Success closes the dialog, and a failure leaves it open with the reason. */
export function useSubmit() {
  const [state, setState] = useState<{ isBusy?: boolean; error?: string }>({});
  const isOpen = useRef(true);
  useLayoutEffect(
    () => () => {
      isOpen.current = false;
    },
    [],
  );
  async function submit(action: () => Promise<unknown>): Promise<void> {
    setState({ isBusy: true });
    try {
      await action();
      if (isOpen.current) closeDialog(); // Otherwise the open one is another.
    } catch (error) {
      setState({ error: errorText(error) });
    }
  }
  return { ...state, submit };
}

/** A press on the dialog's own scroll bar has the same target as one on the backdrop. */
function isOnBackdrop({ target, clientX: x, clientY: y }: PointerEvent, dialog: HTMLElement): boolean {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  return target === dialog && (x < left || x > right || y < top || y > bottom);
}

interface DialogProps {
  title: string;
  children: ComponentChildren;
  wide?: boolean;
}

export function Dialog({ title, children, wide }: DialogProps) {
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
  return (
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-labelledby={heading}
      onCancel={(event) => event.target === element.current && closeDialog()}
      onPointerDown={(event) => isOnBackdrop(event, event.currentTarget) && closeDialog()}
    >
      <div class="dialog-head">
        <h2 id={heading}>{title}</h2>
        <Button kind="quiet" icon="close" label={t("Close")} onClick={closeDialog} />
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
