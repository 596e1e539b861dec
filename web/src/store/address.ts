/** Links, and the address bar that always holds one. */
import { effect, signal } from "@preact/signals";
import { call } from "../engine/client";
import type { Scenario } from "../engine/scenario";
import { scenario } from "./history";

/** What follows the scenario in the address, as in "#s=…&lesson=2". */
export const linkParams = signal<Record<string, string>>({});

/** Sets a parameter of the address, or with undefined removes it. */
export function setLinkParam(name: string, value: string | undefined): void {
  const { [name]: before, ...others } = linkParams.peek();
  if (value !== before) linkParams.value = value === undefined ? others : { ...others, [name]: value };
}

export function splitLink(link: string): { scenario?: string; params: Record<string, string> } {
  const parts = link
    .slice(link.indexOf("#") + 1)
    .trim()
    .split("&");
  const scenario = /^(s|preset)(=|$)/.test(parts[0]) ? `#${parts.shift()}` : undefined;
  return { scenario, params: Object.fromEntries(new URLSearchParams(parts.join("&"))) };
}

/** The whole link to a scenario, by default the present one, with any parameters after it. */
export async function link(to: Scenario = scenario.peek(), params: Record<string, string> = {}): Promise<string> {
  const rest = Object.entries(params).map(([name, value]) => {
    const spelt = encodeURIComponent(value).replaceAll("%2C", ",");
    return `&${encodeURIComponent(name)}${spelt && `=${spelt}`}`;
  });
  return location.href.split("#")[0] + (await call("link", { scenario: to })) + rest.join("");
}

/** The link that the address bar holds. */
export const address = signal("");

/** Browsers refuse longer addresses. */
const longestAddress = 1_000_000;
/** Safari refuses more than a hundred changes of address in ten seconds. */
const restMs = 150;

/** Keeps the address bar up to date. With `keep`, what it holds now stays until the first change. */
export function followWithAddress(keep: boolean): void {
  let isStale = false;
  let isWriting = false;
  async function write(): Promise<void> {
    isWriting = true;
    while (isStale) {
      isStale = false;
      try {
        const whole = await link(scenario.peek(), linkParams.peek());
        address.value = whole;
        if (!keep) history.replaceState(null, "", whole.length > longestAddress ? whole.split("#")[0] : whole);
      } catch {
        // The run reports a scenario that the engine refuses, and a sandboxed frame has no address to keep.
      }
      keep = false;
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
    isWriting = false;
  }
  effect(() => {
    scenario.value;
    linkParams.value;
    isStale = true;
    if (!isWriting) void write();
  });
}
