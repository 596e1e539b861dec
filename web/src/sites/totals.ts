/** The totals that a diagram can have on its upright axis. */
import { t } from "../i18n";

export const totalLabels = (): Record<string, string> => ({ fish: t("Stock"), catch: t("Catch"), effort: t("Effort") });

export const totalOptions = () => Object.entries(totalLabels()).map(([value, label]) => ({ value, label }));
