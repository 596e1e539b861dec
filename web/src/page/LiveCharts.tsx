/** The totals that the model declares charts of, against time. */
import { effect, untracked } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { Chart as Declared } from "../engine/protocol";
import { formatNumber, t } from "../i18n";
import { charts, earth } from "../map/geometry/layout";
import { horizon, marks, otherSeries, playing, series, summary } from "../store";
import { Chart, type ChartProps, type Line } from "../ui";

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

function contentOf({ total, inside: part }: Declared, title: string): Content {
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
  const inside = part === undefined ? undefined : own[part];
  if (inside?.some((value) => value > 0)) {
    lines.push(line(t("In reserves"), "--reserve", inside), {
      ...line(
        t("Outside"),
        "--effort",
        own[total].map((all, row) => all - inside[row]),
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
function LiveChart({ chart, title, turn }: { chart: Declared; title: string; turn: number }) {
  const [content, setContent] = useState(() => untracked(() => contentOf(chart, title)));
  useEffect(() => {
    let timer: number | undefined;
    const update = () => {
      timer = undefined;
      setContent(contentOf(chart, title));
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
  }, [chart, title, turn]);
  return <Chart title={title} xLabel={earth.value ? t("Years") : t("Time")} hideXLabel {...content} />;
}

export function LiveCharts() {
  return charts.value.map((chart, turn) => (
    <div key={chart.total} class="card">
      <LiveChart chart={chart} title={t(chart.label)} turn={turn} />
    </div>
  ));
}
