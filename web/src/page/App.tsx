/** The page as a whole. */
import { computed, signal } from "@preact/signals";
import type { Panel } from "../feature";
import { t } from "../i18n";
import { arrangement, aspect, kind } from "../map/geometry/layout";
import { ProjectorCode } from "../sharing/QrCode";
import { catalog, embed, running, scenario, shows, wholePage } from "../store";
import { Button, Floating, projector } from "../ui";
import { Board } from "./Board";
import { Description } from "./Description";
import { Dock, shownPanel } from "./Dock";
import { EmbeddedSliders } from "./Embed";
import { isDropping } from "./files";
import { Header } from "./Header";
import { LiveCharts } from "./LiveCharts";
import { Guarded, hasStarted, Slot } from "./slots";

/** Why the page cannot work at all. */
export const failure = signal<string | undefined>(undefined);

export const isLoaded = signal(false);

/** A map that is not long and low leaves room for the charts at its side. */
const isSquarish = computed(() => kind.value !== "sea" || aspect.value < 2 || arrangement.value.panes.length > 1);

/** What to look for. The opening scene has its one line on the map instead. */
const notes = computed(() => {
  const opening = catalog.value.presets.find(({ id }) => id === "opening");
  return scenario.value.notes === opening?.notes ? undefined : scenario.value.notes;
});

function layoutOf(panel: Panel | undefined): string {
  if (panel) return panel.wide ? "docked wide" : "docked";
  if (projector.value) return "projected";
  return running.value && isSquarish.value && !embed.value ? "beside" : "";
}

function Workspace() {
  const panel = shownPanel.value;
  const layout = layoutOf(panel);
  return (
    <main class={`workspace ${layout}`}>
      {embed.value && <h1 class="visually-hidden">Spillover</h1>}
      <div class="centre">
        <Slot name="Banner" />
        <Board />
        {embed.value && hasStarted.value && <EmbeddedSliders />}
        <div class="cards">
          {shows("verdict") && <Slot name="Card" />}
          {!embed.value && !projector.value && notes.value && <p class="notes">{t(notes.value)}</p>}
        </div>
      </div>
      {panel ? <Dock panel={panel} /> : projector.value && <ProjectorCode />}
      {isLoaded.value && shows("charts") && (
        <section class="charts" aria-label={t("Charts")}>
          <LiveCharts />
          {projector.value && panel && <ProjectorCode />}
        </section>
      )}
      {hasStarted.value && <Description />}
    </main>
  );
}

export function App() {
  const Page = wholePage.value;
  if (failure.value) {
    return (
      <main class="failure stack">
        <h1 class="brand">Spillover</h1>
        <p role="alert">{failure.value}</p>
        <Button kind="primary" onClick={() => location.reload()}>
          {t("Try again")}
        </Button>
      </main>
    );
  }
  return (
    <>
      {Page && (
        <Guarded>
          <Page />
        </Guarded>
      )}
      {!Page && !embed.value && <Header />}
      {!Page && <Workspace />}
      {isDropping.value && <div class="drop-target">{t("Drop a scenario or a map file to open it.")}</div>}
      <Floating />
    </>
  );
}
