/** A chart's lines as numbers. */
import { formatNumber } from "../i18n";
import { legendOf } from "./chart-picture";
import type { Line } from "./plot";
import { TableHead } from "./TableHead";

/** A line's value at x, between its points. */
function valueAt({ x, y }: Line, at: number): number | null {
  for (let i = 0; i < x.length; i++) {
    const [from, to] = [x[i - 1] ?? Number.NaN, x[i] ?? Number.NaN];
    if (to === at) return y[i];
    if ((from - at) * (to - at) >= 0 || i === 0) continue;
    return (y[i - 1] ?? Number.NaN) + (((y[i] ?? Number.NaN) - (y[i - 1] ?? Number.NaN)) * (at - from)) / (to - from);
  }
  return null;
}

export function labelledValue(lines: Line[], label: string, at: number): number | undefined {
  const values = lines.filter((line) => line.label === label).map((line) => valueAt(line, at));
  return values.find((value): value is number => Number.isFinite(value));
}

const tableRows = 12;

export function ChartTable({ title, xLabel, lines }: { title: string; xLabel: string; lines: Line[] }) {
  const legend = legendOf(lines);
  const sample = ({ x }: Line, rows: number) =>
    Array.from(
      { length: Math.min(rows, x.length) },
      (_, row) => x[x.length <= rows ? row : Math.round((row * (x.length - 1)) / (rows - 1))] ?? 0,
    );
  const longest = lines.reduce((best, line) => (line.x.length > best.x.length ? line : best), lines[0]);
  const dots = lines.filter(({ points }) => points).flatMap((line) => sample(line, tableRows));
  const places = [...new Set([...(longest ? sample(longest, tableRows) : []), ...dots])].sort((a, b) => a - b);
  return (
    <table class="table">
      <caption class="visually-hidden">{title}</caption>
      <TableHead columns={[xLabel, ...legend.map(({ label }) => label)]} />
      <tbody>
        {places.map((at) => (
          <tr key={at}>
            <th scope="row">{formatNumber(at)}</th>
            {legend.map(({ label }) => (
              <td key={label}>{formatNumber(labelledValue(lines, label, at))}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
