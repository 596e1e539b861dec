import { effect } from "@preact/signals";

/** Resolves as soon as a condition on signals holds. */
export function once(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    effect(function () {
      if (!holds()) return;
      this.dispose();
      resolve();
    });
  });
}
