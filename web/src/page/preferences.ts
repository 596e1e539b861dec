/** Language, theme and projector mode. */
import { computed, effect } from "@preact/signals";
import { type Language, language, pickLanguage, setLanguage, t } from "../i18n";
import { addressParams, linkParams, scenario, setLinkParam } from "../store";
import { recall, remember } from "../store/storage";
import { chosenTheme, measureWindow, notifyError, projector, theme } from "../ui";

const linkLanguage = computed(() => linkParams.value.lang);

export async function applyPreferences(): Promise<void> {
  const root = document.documentElement;
  chosenTheme.value = recall("theme");
  effect(() => {
    root.dataset.theme = theme.value;
    root.toggleAttribute("data-projector", projector.value);
    measureWindow();
  });
  addEventListener("resize", measureWindow);
  effect(() => {
    const { title } = scenario.value;
    document.title = title ? `${t(title).slice(0, 100)} · Spillover` : "Spillover";
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) projector.value = false;
  });
  const tags = [addressParams().lang, recall<string>("language"), ...(navigator.languages ?? []), navigator.language];
  await setLanguage(pickLanguage(tags)).catch(() => {}); // English will do.
  effect(() => {
    if (linkLanguage.value) setLanguage(pickLanguage([linkLanguage.value, language.peek()])).catch(() => {});
  });
}

export function chooseLanguage(next: Language): void {
  remember("language", next);
  setLinkParam("lang", undefined);
  setLanguage(next).catch(notifyError);
}

export function toggleTheme(): void {
  const next = theme.peek() === "dark" ? "light" : "dark";
  // Choosing what the system would choose goes back to following the system.
  chosenTheme.value = undefined;
  if (theme.peek() !== next) chosenTheme.value = next;
  remember("theme", chosenTheme.peek());
}

/** Where full screen is refused, as on an iPhone, the large type still applies. */
export function toggleProjector(): void {
  projector.value = !projector.peek();
  if (projector.peek()) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}
