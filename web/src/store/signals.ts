import { computed, effect } from "@preact/signals";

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

/** Keeps its value while the content is the same, so that what depends on it stays at rest. */
export function computedByValue<T>(compute: () => T) {
  const text = computed(() => JSON.stringify(compute() ?? null));
  return computed<T>(() => JSON.parse(text.value) ?? undefined);
}
