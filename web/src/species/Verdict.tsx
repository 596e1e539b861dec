import { hasReserves } from "../assess/plans";
import { VerdictCard } from "../assess/Verdict";
import { t } from "../i18n";
import { scenario } from "../store";
import { isRealFish, mainName, nameOf } from "./chosen";
import { findings } from "./findings";
import { effects, paragraph } from "./words";

function headline(): string {
  const { main, error } = findings.value;
  if (error) return error;
  if (!hasReserves.value) return t("No reserve yet. Paint one, and see here whether it helps.");
  if (!main) return t("Working out the years ahead…");
  return `${t("{species}: {verdict}", { species: mainName.value, verdict: t(effects[main.effect]) })}.`;
}

/** The verdict in figures, a word on each other species, and on what is rough. */
function details(): string {
  const { main, others } = findings.value;
  const named = scenario.value.species?.others ?? [];
  const lines = others.flatMap((found, n) =>
    found ? [`${t("{species}: {verdict}", { species: nameOf(named[n]), verdict: t(effects[found.effect]) })}.`] : [],
  );
  if (hasReserves.value && main?.cautions.length) lines.push(t("Rough on this map: see Results."));
  return [paragraph(main?.verdict ?? []), ...lines].join(" ");
}

export function Verdict() {
  if (!isRealFish.value) return null;
  const { main, error } = findings.value;
  return <VerdictCard effect={error ? "lost" : main?.effect} headline={headline()} details={details()} />;
}
