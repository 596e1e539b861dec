/** Does the reserve work, and could it be better? */
import "./assess.css";
import type { Feature } from "../feature";
import { msg, t } from "../i18n";
import { runBaseline } from "./baseline";
import { openSweep, Panel } from "./Panel";
import { isSpatial } from "./plans";
import { RefugeLabels } from "./Refuges";
import { watchRefuges } from "./refuge-growth";
import { Sweeper } from "./Sweeper";
import { keepScore, presentReport } from "./scores";
import { Verdict } from "./Verdict";

export const feature: Feature = {
  start() {
    runBaseline();
    watchRefuges();
    keepScore();
  },
  Card: Verdict,
  verdict: () => (isSpatial.value ? presentReport() : undefined),
  Overlay: RefugeLabels,
  panels: [
    { id: "assess", label: msg("Results"), icon: "flag", Content: Panel, when: () => isSpatial.value },
    { id: "sweep", label: msg("Sweep"), icon: "chart", Content: Sweeper, quiet: true },
  ],
  menu: () => [{ label: t("Sweep a parameter"), icon: "chart", run: openSweep }],
};
