/**
 * Runs the view program inside the map's frame. Ebitengine would draw and poll for ever, so the frame holds
 * back its animation frames and idle timers, and lets one frame through whenever the page draws.
 */
import "go-runtime";
import type { Renderer } from "./compose";

/** What the view program offers. See wasm/view. */
interface EntryPoints {
  grid(slot: number, columns: number, rows: number, levels: Uint8Array): void;
  plan(width: number, height: number, top: number, pixels: Uint8ClampedArray): void;
  list(bytes: Uint8Array): void;
}

export interface FrameWindow extends Window {
  /** `onLost` is called when the view can draw no more. */
  startView(program: WebAssembly.Module, ratio: number, onLost: () => void): Promise<Renderer>;
}

declare const spilloverView: EntryPoints;

/** Go runs a timer that is overdue whenever it next wakes, so nothing is lost by holding back the long ones. */
const longestTimerMs = 20;

/** Ebitengine asks for the size in every frame, and to answer the browser would first lay out the whole page. */
function keepBodySize(): void {
  let size: { clientWidth: number; clientHeight: number } | undefined;
  addEventListener("resize", () => {
    size = undefined;
  });
  for (const side of ["clientWidth", "clientHeight"] as const) {
    const get = () => {
      size ??= { clientWidth: innerWidth, clientHeight: innerHeight };
      return size[side];
    };
    Object.defineProperty(document.body, side, { get });
  }
}

const startView: FrameWindow["startView"] = async (program, ratio, onLost) => {
  let nextFrame: FrameRequestCallback | undefined;
  let onFirstFrame = () => {};
  const startTimer = setTimeout.bind(window);
  Object.defineProperty(window, "devicePixelRatio", { value: ratio });
  Object.assign(window, {
    setTimeout: (run: () => void, delay: number) => (delay > longestTimerMs ? 0 : startTimer(run, delay)),
    requestAnimationFrame(run: FrameRequestCallback) {
      nextFrame = run;
      onFirstFrame();
    },
  });
  // Polling for gamepads costs time in every frame, and an embedding page may forbid it.
  Object.defineProperty(navigator, "getGamepads", { value: () => undefined });
  // Go copies only from arrays of the types that it sees, and the arrays come from the page.
  const page = parent as Window & typeof globalThis;
  Object.assign(window, { Uint8Array: page.Uint8Array, Uint8ClampedArray: page.Uint8ClampedArray });
  // The shaders smooth their own edges, and the map is opaque. The usual buffers would only cost time.
  const { getContext } = HTMLCanvasElement.prototype;
  Object.assign(HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement, kind: string) {
      const context = getContext.call(this, kind, { alpha: false, antialias: false, depth: false });
      // The browser flushes after each frame. To do so sooner hands the core to the GPU's process in mid-frame.
      return context && Object.assign(context, { flush() {} });
    },
  });
  keepBodySize();
  // Ebitengine would reload the frame.
  addEventListener(
    "webglcontextlost",
    (event) => {
      event.stopPropagation();
      onLost();
    },
    true,
  );

  const go = new Go();
  go.env = { GOGC: "600" }; // Spares it any collection while it starts.
  const instance = await WebAssembly.instantiate(program, go.importObject);
  await new Promise<void>((resolve, reject) => {
    onFirstFrame = resolve;
    // After the program has ended, its listeners would throw at every resize.
    go.run(instance)
      .finally(() => Object.assign(go, { _resume() {} }))
      .then(reject, reject);
  });
  return {
    canvas: document.querySelector("canvas") as HTMLCanvasElement,
    grid: (slot, { columns, rows, levels }) => spilloverView.grid(slot, columns, rows, levels),
    plan: ({ width, height, top, data }) => spilloverView.plan(width, height, top, data),
    draw(list) {
      spilloverView.list(list.bytes());
      const run = nextFrame;
      nextFrame = undefined;
      run?.(performance.now());
      return run !== undefined;
    },
  };
};

Object.assign(window, { startView });
