/**
 * Keeps a view alive in the map's frame, with the 2D fallback in its place while there is none, and draws when something has
 * changed or the sea is playing.
 */
import { effect, signal } from "@preact/signals";
import { loadProgram } from "../../assets";
import { frame, once, playing, running, wholePage } from "../../store";
import { CanvasRenderer } from "./canvas-renderer";
import { Composer, watchPicture } from "./compose";
import type { FrameWindow } from "./frame";

export const viewState = signal<"loading" | "drawn" | "unreachable" | "unavailable">("loading");
/** Changes when the frame must be replaced by a new one. */
export const frameKey = signal(0);

export const frameSource = `<!doctype html><html lang="en"><title>Spillover</title><body><script>${FRAME_SCRIPT}</script>`;

/** More pixels than this add cost and no beauty. */
const wantedRatio = () => Math.min(2, Math.max(1, devicePixelRatio));

/** Whether the sea has been drawn at all, by the view or the fallback. */
export const hasPicture = signal(false);
/** The view and the controls wait for this, since starting them takes all the cores of a small machine for a while. */
export const isUnderWay = signal(false);
/** Counts the frames in which the sea has moved, as far as `headStart`. */
const moves = signal(0);
const headStart = 5;

let active: Composer | undefined;
let fallback: Composer | undefined;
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
  const composer = active ?? fallback;
  if (!composer || !running.peek()) return;
  if (active && active.ratio !== wantedRatio()) return void replaceFrame();
  try {
    if (!composer.draw(playing.peek() ? Math.min(0.1, Math.max(0.001, (now - drawnAt) / 1000)) : 0))
      return void redraw();
  } catch (error) {
    if (!active) throw error;
    console.error(error);
    return void onLost();
  }
  drawnAt = now;
  if (active) viewState.value = "drawn";
  hasPicture.value = true;
  if (moves.peek() < headStart && frame.peek().t > 0) moves.value++;
  for (const watcher of watchers) watcher(composer.renderer.canvas);
  // Nothing in the fallback moves between the engine's frames.
  if (active && playing.peek()) redraw();
}

function redraw(): void {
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
  await once(() => isUnderWay.value);
  const program = await loadProgram("view").catch(() => undefined);
  if (!host.isConnected) return;
  if (!program) {
    viewState.value = "unreachable";
    return;
  }
  try {
    const view = await inner.startView(program, ratio, () => host.isConnected && onLost());
    if (!host.isConnected) return;
    active = new Composer(view, ratio);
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

/** Draws on a plain canvas whenever there is no view. Call the result to stop. */
export function attachFallback(canvas: HTMLCanvasElement): () => void {
  fallback = new Composer(new CanvasRenderer(canvas), 1);
  redraw();
  return () => {
    fallback = undefined;
  };
}

/** Waits for something that takes frames, unless none will come: a browser gives none to a page out of sight. */
function afterFrames(holds: () => boolean): Promise<unknown> {
  const tooLong = new Promise((resolve) => setTimeout(resolve, document.hidden ? 0 : 10_000));
  return Promise.race([tooLong, once(() => holds() || wholePage.value !== undefined)]);
}

/** Resolves when the sea has had its head start, and lets the view start. */
export async function getUnderWay(): Promise<void> {
  await afterFrames(() => hasPicture.value && (moves.value === headStart || !playing.value));
  isUnderWay.value = true;
}

/** Resolves when the view is drawn, or known to be unavailable. */
export async function firstView(): Promise<void> {
  await loadProgram("view").catch(() => {});
  await afterFrames(() => viewState.value !== "loading");
}

export function followPicture(): void {
  effect(() => {
    watchPicture();
    playing.value;
    redraw();
  });
  addEventListener("resize", redraw); // The browser's zoom changes the pixel ratio.
}
