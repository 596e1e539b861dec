/** Stock, catch, effort and price against time. */
import { computed, effect, untracked } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { formatNumber, msg, t } from "../i18n";
import { earth, kind } from "../map/geometry/layout";
import { horizon, marks, otherSeries, playing, series, summary } from "../store";
import { Chart, type ChartProps, type Line } from "../ui";

const charts = [
  { total: "fish", title: msg("Stock") },
  { total: "catch", title: msg("Catch") },
  { total: "effort", title: msg("Effort") },
  { total: "price", title: msg("Price") },
  { total: "farming", title: msg("Farm workers") },
];

const stretches = 150;

/** The first and the extremes of each stretch of time, which is all that a chart this wide can show. */
function thinned(times: Float64Array, values: ArrayLike<number>, end: number): Pick<Line, "x" | "y"> {
  const [x, y]: number[][] = [[], []];
  for (let from = 0, to = 0; from < times.length && times[from] <= end; from = to) {
    let [low, high] = [from, from];
    const stretch = Math.floor((times[from] / end) * stretches);
    for (to = from + 1; to < times.length && Math.floor((times[to] / end) * stretches) === stretch; to++) {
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

type Content = Pick<ChartProps, "lines" | "xRange" | "marks" | "figure">;

function contentOf(total: string, title: string): Content {
  const own = series.value;
  const { totals } = summary.value;
  const end = horizon.value;
  const times = own.t ?? new Float64Array();
  const line = (label: string, color: string, values = own[total], x = times): Line => ({
    label,
    color,
    ...thinned(x, values ?? [], end),
  });
  const lines: Line[] = [{ ...line(title, `--${total}`), fill: true }];
  const inside = own.fish_in_reserve;
  if (total === "fish" && kind.value !== "scene" && inside?.some((value) => value > 0)) {
    lines.push(line(t("In reserves"), "--reserve", inside), {
      ...line(
        t("Outside"),
        "--effort",
        own.fish.map((all, row) => all - inside[row]),
      ),
      dash: "dotted",
    });
  }
  for (const [index, { label, series: other }] of Object.values(otherSeries.value).entries()) {
    if (other[total])
      lines.push({
        ...line(label, index ? `--series-${((index + 1) % 6) + 1}` : "--muted", other[total], other.t),
        dash: "dashed",
      });
  }
  return { lines, xRange: [0, end], marks: marks.value, figure: formatNumber(totals[total]) };
}

/** While the sea plays each chart takes its own moment to redraw, so that no frame pays for all of them. */
function LiveChart({ total, title, turn }: { total: string; title: string; turn: number }) {
  const [content, setContent] = useState(() => untracked(() => contentOf(total, title)));
  useEffect(() => {
    let timer: number | undefined;
    const update = () => {
      timer = undefined;
      setContent(contentOf(total, title));
    };
    const stop = effect(() => {
      // During play the other lines can wait for the next turn.
      for (const source of playing.value ? [series] : [series, otherSeries, marks]) source.value;
      timer ??= window.setTimeout(update, playing.peek() ? turn * 45 : 0);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [total, title, turn]);
  return <Chart title={title} xLabel={earth.value ? t("Years") : t("Time")} hideXLabel {...content} />;
}

const totalNames = computed(() => Object.keys(summary.value.totals).join());

export function LiveCharts() {
  return charts
    .filter(({ total }) => totalNames.value.split(",").includes(total))
    .map(({ total, title }, turn) => (
      <div key={total} class="card">
        <LiveChart total={total} title={t(title)} turn={turn} />
      </div>
    ));
}
