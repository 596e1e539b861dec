/** Keeps a view alive in the map's frame, and draws it when something has changed or the sea is playing. */
import { effect, signal } from "@preact/signals";
import { loadProgram } from "../assets";
import { frame, playing, running, wholePage } from "../store";
import { Composer, watchPicture } from "./compose";
import type { FrameWindow, View } from "./frame";

export const viewState = signal<"loading" | "drawn" | "unavailable">("loading");
/** Changes when the frame must be replaced by a new one. */
export const frameKey = signal(0);

export const frameSource = `<!doctype html><html lang="en"><title>Spillover</title><body><script>${FRAME_SCRIPT}</script>`;

/** More pixels than this add cost and no beauty. */
const wantedRatio = () => Math.min(2, Math.max(1, devicePixelRatio));

let active: { view: View; composer: Composer; ratio: number } | undefined;
const hasMoved = signal(false);
let isDue = false;
let drawnAt = 0;
let losses: number[] = [];
const watchers = new Set<(canvas: HTMLCanvasElement) => void>();

function replaceFrame(): void {
  active = undefined;
  viewState.value = "loading";
  frameKey.value++;
}

function onLost(): void {
  losses = [...losses.filter((time) => performance.now() - time < 10_000), performance.now()];
  active = undefined;
  if (losses.length > 5) viewState.value = "unavailable";
  else replaceFrame();
}

export function retryView(): void {
  losses = [];
  replaceFrame();
}

function draw(now: number): void {
  isDue = false;
  if (!active || !running.peek()) return;
  const { view, composer, ratio } = active;
  if (ratio !== wantedRatio()) return void replaceFrame();
  try {
    composer.compose(playing.peek() ? Math.min(0.1, Math.max(0.001, (now - drawnAt) / 1000)) : 0);
    if (!view.draw()) return void redraw();
  } catch (error) {
    console.error(error);
    return void onLost();
  }
  drawnAt = now;
  viewState.value = "drawn";
  hasMoved.value ||= frame.peek().t > 0;
  for (const watcher of watchers) watcher(view.canvas);
  if (playing.peek()) redraw();
}

export function redraw(): void {
  if (!isDue) requestAnimationFrame(draw);
  isDue = true;
}

/** Hands the canvas to a function after each frame, starting with a fresh one. Call the result to stop. */
export function watchCanvas(watcher: (canvas: HTMLCanvasElement) => void): () => void {
  watchers.add(watcher);
  redraw();
  return () => watchers.delete(watcher);
}

/** Starts a view in a frame that has loaded. */
export async function attachView(host: HTMLIFrameElement): Promise<void> {
  const inner = host.contentWindow as FrameWindow;
  const ratio = wantedRatio();
  active = undefined;
  try {
    const view = await inner.startView(await loadProgram("view"), ratio, () => host.isConnected && onLost());
    if (!host.isConnected) return;
    active = { view, composer: new Composer(view, ratio), ratio };
    inner.addEventListener("resize", redraw);
    redraw();
  } catch {
    if (host.isConnected) viewState.value = "unavailable";
  }
}

export function detachView(): void {
  active = undefined;
  viewState.value = "loading";
}

/** Resolves when the map is drawn and, if it plays, has moved, or when there is no sense in waiting for it. */
export function firstPicture(): Promise<void> {
  return new Promise<void>((resolve) => {
    // A browser gives no frames to a page that is out of sight.
    const timer = setTimeout(resolve, document.hidden ? 0 : 10_000);
    effect(function () {
      const isStill = viewState.value === "drawn" && playing.value && !hasMoved.value;
      if ((viewState.value === "loading" || isStill) && !wholePage.value) return;
      clearTimeout(timer);
      this.dispose();
      resolve();
    });
  });
}

export function followPicture(): void {
  effect(() => {
    watchPicture();
    playing.value;
    redraw();
  });
  addEventListener("resize", redraw); // The browser's zoom changes the pixel ratio.
}
