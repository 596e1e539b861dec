/** The index and the stock, year by year. */
import type uPlot from "uplot";
import type { Estimates } from "../engine/protocol";
import { formatPercent, t } from "../i18n";
import { Chart, type Line, token } from "../ui";

const frame = (years: number[]) => ({
  xLabel: t("Year"),
  hideXLabel: true,
  height: 10.5,
  xRange: [years[0] - 0.5, years[years.length - 1] + 0.5] as [number, number],
});

/** Several indices share one line, once each is put in the stock's terms. */
export function IndexChart({ indices, years, stock, K }: Estimates) {
  const isAlone = indices.length === 1;
  const fitted = stock.map((weight) => (isAlone ? weight * indices[0].q : weight / K));
  const lines: Line[] = [
    ...indices.map(({ name, q, years: x, values }, index) => ({
      label: name,
      x,
      y: isAlone ? values : values.map((value) => value / q / K),
      color: `--series-${((index + 1) % 6) + 1}`,
      points: true,
      radius: isAlone ? 2.5 : 2,
    })),
    { label: t("Best fit"), x: years, y: fitted, color: "--ink" },
  ];
  return (
    <Chart
      {...frame(years)}
      title={t("Index of abundance")}
      lines={lines}
      formatY={isAlone ? undefined : formatPercent}
    />
  );
}

export function StockChart({ years, stock, K, share_low: low, share_high: high, reliable }: Estimates) {
  function shadeBand(plot: uPlot): void {
    const corner = (share: number, index: number) =>
      `${plot.valToPos(years[index], "x", true)} ${plot.valToPos(share, "y", true)}`;
    plot.ctx.fillStyle = `${token("--fish")}2e`;
    plot.ctx.fill(new Path2D(`M${[...low.map(corner), ...high.map(corner).reverse()].join("L")}z`));
  }
  const edge = { x: years, color: "--fish", dash: "dotted" } as const;
  const lines: Line[] = [
    {
      label: t("Best fit"),
      x: years,
      y: stock.map((it) => it / K),
      color: "--fish",
      dash: reliable ? undefined : "dashed",
    },
    { ...edge, label: t("95% interval"), y: low },
    { ...edge, label: "", y: high },
  ];
  const rawLines = () => [
    lines[0],
    { ...lines[1], label: formatPercent(0.025, 1) },
    { ...lines[2], label: formatPercent(0.975, 1) },
  ];
  return (
    <Chart
      {...frame(years)}
      title={t("Stock left")}
      lines={lines}
      rawLines={rawLines}
      formatY={formatPercent}
      draw={shadeBand}
    />
  );
}
