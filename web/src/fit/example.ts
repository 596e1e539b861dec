/** A simulated fishery, for a class with no data: Schaefer's model under a fleet that grows, and then is cut back. */
import { t } from "../i18n";

const [r, K, q, sigma] = [0.4, 12_000, 0.0001, 0.12];

/** The same table every time, and the depletion that a perfect fit would find. */
export function example(): { file: File; truth: number } {
  let seed = 20_240;
  const uniform = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const rows = [[t("Year"), `${t("Catch")} (t)`, t("Days at sea")].join()];
  let stock = K;
  for (let year = 0; year < 40; year++) {
    const days = Math.min(300 + 220 * year, 3600, Math.max(8000 - 260 * year, 1300, 230 * year - 5400));
    const caught = Math.round(q * days * stock);
    rows.push([1985 + year, caught, Math.round(days * Math.exp(sigma * normal()))].join());
    stock += r * stock * (1 - stock / K) - caught;
  }
  return { file: new File([`\uFEFF${rows.join("\n")}\n`], `${t("Simulated example")}.csv`), truth: stock / K };
}
