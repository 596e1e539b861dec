/** Going back to an earlier moment of the run, and forward again. */
import { signal } from "@preact/signals";
import { command, pause } from "./playback";
import { frame, furthest, reportFailure, revision, seek } from "./run";

/** The moment that the user has asked for, until the sea is there. */
export const rewindTarget = signal<number | undefined>(undefined);

/** The sea shows a moment near the one asked for at least this soon, and then closes in. */
const sliceMs = 100;

/** An edit, or another command such as play, ends a rewind where it has got to. */
const state = () => `${revision()} ${command()}`;
let asked = "";

async function follow(): Promise<void> {
  try {
    for (let to = rewindTarget.peek(); to !== undefined && asked === state(); to = rewindTarget.peek()) {
      await seek(to, sliceMs);
      if (to === rewindTarget.peek() && (frame.peek().t >= to || frame.peek().stopped)) break;
    }
  } finally {
    rewindTarget.value = undefined;
  }
}

/** Pauses at a moment that the run has reached, with the plan of that moment. */
export function rewind(time: number): void {
  const isUnderWay = rewindTarget.peek() !== undefined;
  const digits = Math.max(0, 3 - Math.floor(Math.log10(furthest.peek() || 1)));
  pause();
  asked = state();
  rewindTarget.value = Math.min(furthest.peek(), Math.max(0, Number(time.toFixed(Math.min(12, digits)))));
  if (!isUnderWay) follow().catch(reportFailure);
}
