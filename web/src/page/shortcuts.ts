import { redo, undo } from "../store";

/** Undo and redo work anywhere but in a dialog or a text field, which has its own. */
export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.closest("input[type=text], textarea, dialog");
    const key = event.key?.toLowerCase();
    if (isTyping || !(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });
}
