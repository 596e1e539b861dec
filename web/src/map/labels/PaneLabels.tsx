/** The titles of the panes, a coast's axes, and the scale bar. */
import { formatNumber, t } from "../../i18n";
import { comparison, horizon } from "../../store";
import { profileColor, profileHeight } from "../drawing/overlays";
import { scaleMaxima } from "../drawing/scales";
import { pixelsPerUnit, toScreen, toSea } from "../geometry/camera";
import { scaleBar } from "../geometry/earth";
import { arrangement, isInKm, kind, layerOf, type Pane, profiled } from "../geometry/layout";

function paneTitle({ field, shows }: Pane): string | undefined {
  const label = comparison.value?.label ?? "";
  if (shows === "other") return label;
  if (shows === "difference") return t("Difference from: {label}", { label });
  if (shows === "spacetime") return t("{field} over time", { field: t(layerOf(field).label) });
  if (kind.value !== "sea" || arrangement.value.panes.length === 1) return undefined;
  return arrangement.value.panes[1].shows === "other" ? t("Your plan") : t(layerOf(field).label);
}

const place = (x: number, y: number) => ({ left: `${x}px`, top: `${y}px` });

function CoastAxes() {
  const [profile, second] = arrangement.value.panes;
  const top = toScreen([0, profileHeight(1)])[1];
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((along) => along * profile.width);
  return (
    <>
      <div class="map-label corner key" style={place(0, top - 14)}>
        {profiled.value.map((field) => (
          <span key={field}>
            <svg width="20" height="8" aria-hidden="true">
              <path
                d="M0 4h20"
                stroke={profileColor(field)}
                stroke-width="3"
                stroke-dasharray={field === profiled.value[0] ? undefined : "8 4"}
              />
            </svg>{" "}
            {t("{field}: 0 to {top}", { field: t(layerOf(field).label), top: scaleMaxima.value[field] ?? 1 })}
          </span>
        ))}
      </div>
      {ticks.map((x, index) => (
        <div key={x} class="map-label tick" style={{ ...place(x, profile.height), translate: `${-25 * index}% -100%` }}>
          {formatNumber(Number(toSea([x, 0])[0].toFixed(6)))}
          {isInKm.value && index === ticks.length - 1 && " km"}
        </div>
      ))}
      {second.shows === "spacetime" &&
        [0.5, 1].map((down) => (
          <div
            key={down}
            class="map-label bare"
            style={{ ...place(0, second.y + down * second.height), translate: "0 -100%" }}
          >
            {t("Year {time}", { time: down * horizon.value })}
          </div>
        ))}
    </>
  );
}

export function PaneLabels() {
  const bar = isInKm.value && kind.value === "sea" && scaleBar(pixelsPerUnit());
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
