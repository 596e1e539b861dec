/** A context that draws without the graphics card, which the map keeps busy and which a school's computer may only imitate. */
export const contextOf = (canvas = document.createElement("canvas"), options?: CanvasRenderingContext2DSettings) =>
  canvas.getContext("2d", { willReadFrequently: true, ...options }) as CanvasRenderingContext2D;

/** Leaves a canvas of the right size alone, since to set its size would wipe it. */
export function resize({ canvas }: CanvasRenderingContext2D, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
