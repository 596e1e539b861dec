/** Real fish: which species, what a plan does for it, and how sure that is. */
import "./species.css";
import type { Feature } from "../feature";
import { msg, t } from "../i18n";
import { amendEdits } from "../store";
import { closeDialog } from "../ui";
import { dropStaleInterval, isRealFish } from "./chosen";
import { keepFindings, presentAssessment } from "./findings";
import { explainReach } from "./habitat";
import { openReport } from "./Report";
import { ReserveLabels } from "./Reserves";
import { Results } from "./Results";
import { SpeciesPanel } from "./SpeciesPanel";
import { Verdict } from "./Verdict";

const when = () => isRealFish.value;

function report(): void {
  closeDialog();
  openReport();
}

export const feature: Feature = {
  start() {
    amendEdits(dropStaleInterval);
    amendEdits(explainReach);
    keepFindings();
  },
  Card: Verdict,
  Overlay: ReserveLabels,
  verdict: () => (isRealFish.value ? presentAssessment() : undefined),
  panels: [
    { id: "species", label: msg("Species"), icon: "fish", Content: SpeciesPanel, when },
    { id: "assess", label: msg("Results"), icon: "flag", Content: Results, when },
  ],
  exports: () => (isRealFish.value ? [{ label: t("Report on one page"), icon: "print", run: report }] : []),
};
