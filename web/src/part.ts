/** Parts of the page that load when first wanted. A new release may have taken them off the site by then. */
import { signal } from "@preact/signals";

/** Counts the parts that could not be loaded. */
export const missingParts = signal(0);

export class MissingPart extends Error {}

export function loadPart<Part>(part: Promise<Part>): Promise<Part> {
  return part.catch((cause) => {
    missingParts.value = missingParts.peek() + 1;
    throw new MissingPart(String(cause), { cause });
  });
}
