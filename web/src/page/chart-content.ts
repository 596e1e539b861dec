/** What a live chart shows: a declared total against time, measured by its yardstick. */
import type { Chart } from "../engine/protocol";
import { t } from "../i18n";
import { earth } from "../map/geometry/layout";
import { earlierAttempt, horizon, marks, otherSeries, series, summary } from "../store";
import type { Line } from "../ui";
import { yardstickOf } from "./yardsticks";

const stretches = 150;

/** The first and the extremes of each stretch of time, which is all that a chart this wide can show. */
function thinned(times: Float64Array, values: ArrayLike<number>, end: number, last: number): Pick<Line, "x" | "y"> {
  const [x, y]: number[][] = [[], []];
  for (let from = 0, to = 0; from < times.length && times[from] <= last; from = to) {
    let [low, high] = [from, from];
    const stretch = Math.floor((times[from] / end) * stretches);
    for (to = from + 1; times[to] <= last && Math.floor((times[to] / end) * stretches) === stretch; to++) {
      if (values[to] < values[low]) low = to;
      if (values[to] > values[high]) high = to;
    }
    for (const row of new Set([Math.min(low, high), Math.max(low, high), to - 1])) {
      x.push(times[row]);
      y.push(values[row]);
    }
  }
  return { x, y };
}

function linesOf({ total, inside: part, label: title }: Chart): Line[] {
  const own = series.value;
  const end = horizon.value;
  const line = (label: string, color: string, run = own, values = run[total], last = summary.value.t): Line => ({
    label,
    color,
    ...thinned(run.t ?? new Float64Array(), values ?? [], end, last),
  });
  const lines: Line[] = [{ ...line(t(title), `--${total}`), fill: true }];
  const inside = part === undefined ? undefined : own[part];
  if (inside?.some((value) => value > 0))
    lines.push({ ...line(t("In reserves"), "--reserve", own, inside), minor: true });
  for (const [index, { label, series: other }] of Object.values(otherSeries.value).entries()) {
    const color = index ? `--series-${((index + 1) % 6) + 1}` : "--muted";
    if (other[total]) lines.push({ ...line(label, color, other), dash: "dashed" });
  }
  const before = earlierAttempt.value;
  if (before?.[total])
    lines.push({ ...line(t("Before going back"), "--series-6", before, before[total], end), dash: "dotted" });
  return lines;
}

export function contentOf(chart: Chart) {
  const { totals, yardsticks } = summary.value;
  const values = series.value[chart.total] ?? [];
  const run = { values, potential: yardsticks?.[chart.total], onEarth: earth.value !== undefined };
  const { size, format, words, ceiling = Infinity } = yardstickOf(chart, run);
  const rawLines = linesOf(chart);
  const lines = rawLines.map((line) => ({ ...line, y: Array.from(line.y, (value) => (value ?? Number.NaN) / size) }));
  const now = totals[chart.total] ?? undefined;
  const peak = Math.max(...lines.flatMap(({ y }) => y.filter(Number.isFinite)));
  const top = Math.max(ceiling, (1.1 * (now ?? 0)) / size);
  return {
    lines,
    rawLines,
    formatY: format,
    xRange: [0, horizon.value] as [number, number],
    yRange: peak > top ? ([0, top] as [number, number]) : undefined,
    marks: marks.value,
    figure: now === undefined ? "–" : format(now / size),
    figureWords: now === undefined ? "" : words,
  };
}
