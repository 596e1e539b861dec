import { useEffect, useState } from "preact/hooks";
import { call } from "../engine/client";
import type { CurvePoint, Outcome } from "../engine/protocol";
import type { Scenario } from "../engine/scenario";
import { errorText, t } from "../i18n";
import { model, scenario } from "../store";
import { Alert, Chart, type Line } from "../ui";
import { key } from "./plans";
import { cores, Pool } from "./pool";
import { score } from "./scores";
import { totalLabel, totals } from "./totals";

interface Curve {
  key: string;
  stops: CurvePoint[];
  outcomes: (Outcome | null | undefined)[];
  error?: string;
}

const debounceMs = 400;

/** The grid for a curve's fifteen runs. The plankton models take ten times the steps. */
const cellsFor = ({ model }: Scenario) => (model === "boats" || model === "fleet" ? 1200 : 4800);

function useCurve(): Curve | undefined {
  const [curve, setCurve] = useState<Curve>();
  const mine = key.value;
  useEffect(() => {
    const [sea, pool] = [scenario.peek(), new Pool(Math.max(1, cores - 1))];
    const found: Curve = { key: mine, stops: [], outcomes: [] };
    async function trace(): Promise<void> {
      found.stops = await call("curve", { scenario: sea, cells: cellsFor(sea) });
      const trials = found.stops.map(({ trial }) => trial);
      await pool.trials(sea, trials, (outcome, index) => {
        found.outcomes[index] = outcome;
        setCurve({ ...found });
      });
    }
    let isWanted = true;
    const fail = (error: unknown) => isWanted && setCurve({ ...found, error: errorText(error) });
    const begin = () =>
      trace()
        .catch(fail)
        .finally(() => pool.close());
    const timer = setTimeout(begin, debounceMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      pool.close();
    };
  }, [mine]);
  return curve?.key === mine ? curve : undefined;
}

function linesOf(name: string, curve: Curve | undefined, msy: number | null | undefined): Line[] {
  const points = (curve?.stops ?? [])
    .map(({ share, own }, index) => ({ own, x: 100 * share, y: curve?.outcomes[index]?.mean[name] }))
    .filter(({ y }) => y !== undefined)
    .sort((a, b) => a.x - b.x);
  const through = (some: typeof points) => ({ x: some.map(({ x }) => x), y: some.map(({ y }) => y ?? null) });
  const mine = points.filter(({ own }) => own);
  const lines: Line[] = [{ label: totalLabel(name), color: totals[name].color, ...through(points) }];
  if (mine.length > 0) lines.push({ label: t("Your plan"), color: "--ink", points: true, ...through(mine) });
  if (name === "catch" && msy) {
    lines.push({ label: t("Maximum sustainable yield"), color: "--muted", dash: "dashed", x: [0, 100], y: [msy, msy] });
  }
  return lines;
}

export function TradeOffs() {
  const curve = useCurve();
  const ended = curve?.outcomes.filter((outcome) => outcome !== undefined).length ?? 0;
  const cells = curve?.stops[0]?.trial.cells;
  const isCoarse = cells && `${cells}` !== `${scenario.value.domain?.cells}`;
  return (
    <>
      {["catch", "fish"].map((name) => (
        <Chart
          key={name}
          title={totalLabel(name) + (model.value.realSpecies ? ` (${t("× today")})` : "")}
          xLabel={t("Share of the water (%)")}
          xRange={[0, 100]}
          height={8}
          lines={linesOf(name, curve, score.value.report?.msy)}
        />
      ))}
      <Alert text={curve?.error} />
      {!curve?.error && ended < (curve?.stops.length ?? 1) && (
        <progress aria-label={t("Trade-offs")} value={ended / (curve?.stops.length ?? 1)} />
      )}
      <p class="help">
        {t("The long run, as your reserves shrink or grow from their edges. With none, a strip grows from the middle.")}{" "}
        {isCoarse && t("Worked out on a grid of {cells} cells.", { cells: cells.join(" × ") })}
      </p>
    </>
  );
}
