/** The figures and labels on and around the map. */
import { computed } from "@preact/signals";
import type { FieldName } from "../engine/protocol";
import { formatNumber, formatPercent, t } from "../i18n";
import { comparison, horizon, summary } from "../store";
import { paneAt, pixelsPerUnit, toScreen, toSea } from "./camera";
import { formatArea, formatPlace, scaleBar } from "./earth";
import { history } from "./history";
import { arrangement, bounds, domain, earth, fieldLabels, fields, kind, type Pane } from "./layout";
import { profileColors, profileHeight } from "./overlays";
import { cursor } from "./pointer";
import { type RampName, ramps, tops } from "./scales";

const land = computed(() => summary.value.arrays.land);

/** In the sea's own units: km² when it is tied to the Earth. */
export const waterArea = computed(() => {
  const [x0, y0, x1, y1] = bounds.value;
  const dry = land.value ? land.value.reduce((count, cell) => count + cell, 0) / land.value.length : 0;
  return (x1 - x0) * (y1 - y0) * (1 - dry);
});

const share = computed(() => summary.value.share ?? 0);

export function ShareProtected() {
  const percent = formatPercent(share.value, share.value > 0 && share.value < 0.095 ? 1 : 0);
  return (
    <output class="share" style={{ "--share": `${share.value * 100}%` }}>
      <span class="share-dial" />
      <span>
        {t("{percent} protected", { percent })}
        {earth.value && <small>{formatArea(share.value * waterArea.value)}</small>}
      </span>
    </output>
  );
}

export interface LegendEntry {
  label: string;
  stops: string[];
  /** At the start, the middle and the end of the ramp. */
  ticks: string[];
}

export const legends = computed((): LegendEntry[] => {
  if (kind.value === "scene") return [];
  const shown = new Map(
    arrangement.value.panes.map(({ field, shows }): [RampName, FieldName] => [
      shows === "difference" ? shows : field,
      field,
    ]),
  );
  return [...shown].map(([ramp, field]) => {
    const top = tops.value[field] ?? 1;
    const ticks = ramp === "difference" ? [-top, 0, top] : [0, top / 4, top];
    return { label: t(fieldLabels[field]), stops: ramps[ramp], ticks: ticks.map((tick) => formatNumber(tick)) };
  });
});

export function Legend() {
  return (
    <div class="legends">
      {legends.value.map(({ label, stops, ticks }) => (
        <div
          key={label}
          class="legend"
          role="img"
          aria-label={t("{field}: from {low}, dark, to {high}, pale", { field: label, low: ticks[0], high: ticks[2] })}
        >
          {legends.value.length > 1 && <span class="legend-name">{label}</span>}
          <div class="legend-ramp" style={{ "--stops": stops.join() }} />
          <div class="legend-ticks">
            {ticks.map((tick) => (
              <span key={tick}>{tick}</span>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}

function paneTitle({ field, shows }: Pane): string | undefined {
  const label = comparison.value?.label ?? "";
  if (shows === "other") return label;
  if (shows === "difference") return t("Difference from: {label}", { label });
  if (shows === "history") return t("{field} over time", { field: t(fieldLabels[field]) });
  if (kind.value !== "sea" || arrangement.value.panes.length === 1) return undefined;
  return arrangement.value.panes[1].shows === "other" ? t("Your plan") : t(fieldLabels[field]);
}

const place = (x: number, y: number) => ({ left: `${x}px`, top: `${y}px` });

function CoastAxes() {
  const [profile, second] = arrangement.value.panes;
  const top = toScreen([0, profileHeight(1)])[1];
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((along) => along * profile.width);
  return (
    <>
      <div class="map-label corner key" style={place(0, top - 14)}>
        {fields.value.map((field) => (
          <span key={field}>
            <svg width="20" height="8" aria-hidden="true">
              <path
                d="M0 4h20"
                stroke={profileColors[field]}
                stroke-width="3"
                stroke-dasharray={field === "fish" ? undefined : "8 4"}
              />
            </svg>{" "}
            {t("{field}: 0 to {top}", { field: t(fieldLabels[field]), top: tops.value[field] ?? 1 })}
          </span>
        ))}
      </div>
      {ticks.map((x, index) => (
        <div key={x} class="map-label tick" style={{ ...place(x, profile.height), translate: `${-25 * index}% -100%` }}>
          {formatNumber(Number(toSea([x, 0])[0].toFixed(6)))}
        </div>
      ))}
      {second.shows === "history" &&
        [0.5, 1].map((down) => (
          <div
            key={down}
            class="map-label bare"
            style={{ ...place(0, second.y + down * second.height), translate: "0 -100%" }}
          >
            {`t = ${formatNumber(down * horizon.value)}`}
          </div>
        ))}
    </>
  );
}

export function PaneLabels() {
  const bar = earth.value && scaleBar(pixelsPerUnit());
  return (
    <>
      {arrangement.value.panes.map(
        (pane) =>
          paneTitle(pane) && (
            <div key={`${pane.x} ${pane.y}`} class="map-label corner" style={place(pane.x, pane.y)}>
              {paneTitle(pane)}
            </div>
          ),
      )}
      {kind.value === "coast" && <CoastAxes />}
      {bar && (
        <div class="map-label scale-bar">
          {bar.label}
          <svg width={bar.pixels + 2} height="8" aria-hidden="true">
            <path d={`M1 0v7h${bar.pixels}V0`} />
          </svg>
        </div>
      )}
    </>
  );
}

/** What is under the pointer or the keyboard's cursor. */
export const reading = computed((): string[] => {
  if (!cursor.value || !domain.value) return [];
  const index = paneAt(cursor.value.pixel);
  const { shows, field } = arrangement.value.panes[index];
  const at = toSea(cursor.value.pixel, index);
  const [x0, y0, x1, y1] = bounds.value;
  const [across, up] = [(at[0] - x0) / (x1 - x0), (at[1] - y0) / (y1 - y0)];
  if (across < 0 || across > 1 || up < 0 || up > 1) return [];
  const cellOf = (along: number, count: number) => Math.min(count - 1, Math.floor(along * count));
  const named = (name: FieldName, value?: number) => `${t(fieldLabels[name])} ${formatNumber(value, 2)}`;
  const [x, y] = at.map((value) => formatNumber(Number(value.toFixed(4))));
  if (shows === "history") {
    const time = (1 - up) * horizon.value;
    const { columns = 1, interval = 1, arrays } = history.value ?? {};
    return [
      `x ${x}`,
      `t ${formatNumber(time)}`,
      named(field, arrays?.values[Math.floor(time / interval) * columns + cellOf(across, columns)]),
    ];
  }
  const [columns, rows = 1] = domain.value.cells;
  const cell = cellOf(up, rows) * columns + cellOf(across, columns);
  const where = earth.value ? formatPlace(at, earth.value) : kind.value === "coast" ? `x ${x}` : `x ${x}, y ${y}`;
  const own = summary.value.arrays;
  if (own.land?.[cell]) return [where, t("Land")];
  const other = shows === "run" ? undefined : comparison.value?.frame.arrays;
  const valueIn = (name: FieldName) =>
    shows === "difference" ? (own[name]?.[cell] ?? 0) - (other?.[name]?.[cell] ?? 0) : (other ?? own)[name]?.[cell];
  const isReserve = (shows === "other" ? other : own)?.level?.[cell];
  return [where, ...fields.value.map((name) => named(name, valueIn(name))), ...(isReserve ? [t("Reserve")] : [])];
});

const readingText = computed(() => reading.value.join("  ·  "));
const hasReading = computed(() => reading.value.length > 0);

export const Probe = () => (hasReading.value ? <div class="probe">{readingText}</div> : null);
