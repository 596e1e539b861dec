/** The window, and how the user wants the page to look. */
import { computed, type ReadonlySignal, signal } from "@preact/signals";

function mediaSignal(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

export const reducedMotion = mediaSignal("(prefers-reduced-motion: reduce)");
/** A phone held upright. */
export const isNarrow = mediaSignal("(max-width: 719px) and (max-aspect-ratio: 5/4)");
const prefersDark = mediaSignal("(prefers-color-scheme: dark)");

export const chosenTheme = signal<"light" | "dark" | undefined>(undefined);
export const theme = computed(() => chosenTheme.value ?? (prefersDark.value ? "dark" : "light"));
export const projector = signal(false);
