/** What a fit says, and how far to trust it. */
import type { Estimates, Fitted } from "../engine/protocol";
import { formatMessage, formatNumber, formatPercent, t } from "../i18n";
import { Disclosure, TableHead } from "../ui";
import { IndexChart, StockChart } from "./charts";
import { Kobe } from "./Kobe";
import type { Study } from "./study";
import { UseFishery } from "./UseFishery";

function Figures({ r, K, msy, depletion, reliable, intervals, indices }: Estimates) {
  const span = ([low, high]: [number, number | null], spell: (value: number) => string = formatNumber) =>
    `${spell(low)} – ${high === null ? "∞" : spell(high)}`;
  const left = reliable && depletion !== null;
  const rows = [
    [
      t("Stock left"),
      left ? formatPercent(depletion) : t("Not known"),
      left ? span(intervals.depletion, formatPercent) : "",
    ],
    [t("Best lasting catch, MSY"), formatNumber(msy), span(intervals.msy)],
    [t("Unfished stock, K"), formatNumber(K), span(intervals.K)],
    [t("Growth rate, r"), formatNumber(r), span(intervals.r)],
    ...indices.map(({ name, q, sigma }) => [`${name}: q · σ`, `${formatNumber(q)} · ${formatNumber(sigma, 2)}`, ""]),
  ];
  return (
    <table class="table">
      <TableHead columns={[t("Schaefer's model"), t("Best fit"), t("95% interval")]} />
      <tbody>
        {rows.map(([name, best, interval]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{best}</td>
            <td>{interval}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Findings({ study, fitted }: { study: Study; fitted: Fitted }) {
  const { estimates, verdict, doubts, cautions } = fitted;
  return (
    <>
      <p class="fit-verdict" role="status">
        {formatMessage(verdict)}
      </p>
      {doubts.map((doubt) => (
        <p key={doubt} class="fit-note doubt">
          {formatMessage(doubt)}
        </p>
      ))}
      <div class="fit-charts">
        <IndexChart {...estimates} />
        <StockChart {...estimates} />
        <Kobe {...estimates} />
      </div>
      {cautions.map((caution) => (
        <p key={caution} class="fit-note">
          {formatMessage(caution)}
        </p>
      ))}
      {estimates.reliable ? (
        <UseFishery {...{ study, estimates }} />
      ) : (
        <p class="help">
          {t(
            "So this fit cannot set today's stock. Check the columns, add years or a better index, or choose how hard it is fished from what you know.",
          )}
        </p>
      )}
      <Disclosure title={t("The figures of the fit")}>
        <Figures {...estimates} />
      </Disclosure>
    </>
  );
}
