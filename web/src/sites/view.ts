/** Which picture the Explore panel shows. A lesson sets it too. */
import { signal } from "@preact/signals";

export type View = "plane" | "thresholds" | "forms" | "routes";
export const chosenView = signal<View>("plane");
