/** The window, and how the user wants the page to look. */
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { remSize } from "./size";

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

/** In rem. Whoever changes the size of the type calls `measureWindow`. */
export const windowSize = signal({ width: 80, height: 50 });

export function measureWindow(): void {
  const rem = remSize();
  const [width, height] = [innerWidth / rem, document.documentElement.clientHeight / rem];
  if (width !== windowSize.peek().width || height !== windowSize.peek().height) windowSize.value = { width, height };
}

/** A phone, held either way. */
export const isCompact = computed(() => windowSize.value.width < 45 || windowSize.value.height < 30);
