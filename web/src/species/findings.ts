/**
 * What the plan does for real fish, worked out in the background: first the verdict, then its reserves and the other
 * species, and how sure it is only while somebody looks.
 */
import { computed, effect, signal } from "@preact/signals";
import { oneAtATime } from "../assess/one-at-a-time";
import { hasReserves, key, keyOf } from "../assess/plans";
import { cores, Pool } from "../assess/pool";
import { isFree } from "../assess/scores";
import { call, type Engine } from "../engine/client";
import type { Assessment, Sensitivity } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";
import { errorText, t } from "../i18n";
import { once, openPanel, scenario } from "../store";
import { eachSpecies, isRealFish } from "./chosen";
import { type Depth, project } from "./project";

interface Findings {
  main?: Assessment;
  /** Whether the main species' reserves have been examined. */
  isExamined?: boolean;
  /** In the order of the scenario's other species, with a gap for each that is still to come. */
  others: (Assessment | undefined)[];
  sensitivity?: Sensitivity;
  error?: string;
}

const latest = signal<Findings & { key?: string }>({ others: [] });
/** Never those of an outdated plan. */
export const findings = computed((): Findings => (latest.value.key === key.value ? latest.value : { others: [] }));

/** Counts the scripts and reports that wait for findings, whatever else the page is doing. */
const waiting = signal({ verdict: 0, all: 0 });
const wantsRanges = computed(() => hasReserves.value && (openPanel.value === "assess" || waiting.value.all > 0));
const isWanted = computed(() => isRealFish.value && (isFree.value || waiting.value.verdict + waiting.value.all > 0));

/** A dragged slider should not start work that its next move throws away. */
const debounceMs = 150;
const maxRemembered = 100;

const pool = new Pool(Math.min(cores, 3));
/** An undo comes back to a known plan, and one more species leaves the others as they were. */
const remembered = new Map<string, Assessment>();

class Outdated extends Error {}

/** A projection depends on the parameters, and not on what they are called. */
const idOf = (sea: Scenario, depth: Depth) => depth + keyOf({ ...sea, species: undefined });

async function recall(id: string, work: () => Promise<Assessment>): Promise<Assessment> {
  const found = remembered.get(id) ?? (await work());
  remembered.delete(id);
  remembered.set(id, found);
  if (remembered.size > maxRemembered) remembered.delete(remembered.keys().next().value ?? "");
  return found;
}

async function investigate(sea: Scenario, publish: (more?: Partial<Findings>) => void): Promise<void> {
  const [main, ...others] = eachSpecies(sea);
  const examined = (engine: Engine, each: Scenario, onVerdict?: (found: Assessment) => void) =>
    recall(idOf(each, "quick"), async () => {
      const found = await project(engine, each, "quick", publish);
      onVerdict?.(found);
      return engine.call("species.examine", {});
    });
  await pool.share(1, async (engine) =>
    publish({ main: await examined(engine, main, (found) => publish({ main: found })), isExamined: true }),
  );
  const found: Assessment[] = [];
  await pool.share(hasReserves.peek() ? others.length : 0, async (engine, n) => {
    found[n] = await examined(engine, others[n]);
    publish({ others: [...found] });
  });
  const { main: own, sensitivity } = findings.peek();
  if (!wantsRanges.peek() || !own || sensitivity) return;
  const variants = await call("species.variants", { scenario: main });
  await pool.share(variants.length, async (engine, n) => {
    const varied = { ...main, params: { ...main.params, [variants[n].param]: variants[n].value } };
    const { outlook, effect } = await recall(idOf(varied, "sketch"), () => project(engine, varied, "sketch", publish));
    Object.assign(variants[n], { outlook, effect });
  });
  publish({ sensitivity: await call("species.sensitivity", { outlook: own.outlook, effect: own.effect, variants }) });
}

const refresh = oneAtATime(async () => {
  const mine = key.peek();
  const isCurrent = () => isWanted.peek() && key.peek() === mine;
  const publish = (more?: Partial<Findings>) => {
    if (!isCurrent()) throw new Outdated();
    if (more) latest.value = { ...findings.peek(), ...more, key: mine };
  };
  try {
    if (isCurrent()) await investigate(scenario.peek(), publish);
  } catch (error) {
    if (!(error instanceof Outdated) && isCurrent()) publish({ error: errorText(error) });
  }
});

export function keepFindings(): void {
  let zones: Scenario["zones"];
  effect(() => {
    for (const source of [key, wantsRanges]) source.value;
    const isStroke = scenario.peek().zones !== zones;
    zones = scenario.peek().zones;
    if (!isWanted.value) return;
    const timer = setTimeout(refresh, isStroke ? 0 : debounceMs);
    return () => clearTimeout(timer);
  });
}

/** Keeps the work going until the function that it returns is called. */
export function want(what: "verdict" | "all"): () => void {
  const count = (change: number) => {
    waiting.value = { ...waiting.peek(), [what]: waiting.peek()[what] + change };
  };
  count(1);
  return () => count(-1);
}

/** The assessment behind the verdict, as soon as the present plan has one. */
export async function presentAssessment(): Promise<Assessment> {
  const release = want("verdict");
  await once(() => !isRealFish.value || findings.value.isExamined === true || findings.value.error !== undefined);
  release();
  const { main, error } = findings.peek();
  if (main && !error) return main;
  throw new Error(error ?? t("This scenario has no reserves to give a verdict on."));
}
