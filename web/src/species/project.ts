/** One projection, on a worker. */
import { sliceMs } from "../assess/pool";
import type { Engine } from "../engine/client";
import type { Assessment, Calls } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";

export type Depth = Calls["species.project"]["args"]["depth"];

/** `onSlice` may throw to give it up. The worker then still holds the run, for "species.examine". */
export async function project(
  engine: Engine,
  scenario: Scenario,
  depth: Depth,
  onSlice?: () => void,
): Promise<Assessment> {
  await engine.call("species.project", { scenario, depth });
  for (;;) {
    onSlice?.();
    const { assessment } = await engine.call("species.next", { budget: sliceMs });
    if (assessment) return assessment;
  }
}
