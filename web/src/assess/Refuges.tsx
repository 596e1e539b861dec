import { useEffect, useState } from "preact/hooks";
import type { Reserve } from "../engine/protocol";
import { formatNumber, formatPercent, t } from "../i18n";
import { MapLabel } from "../map";
import { openPanel, previewZones, scenario } from "../store";
import { Icon } from "../ui";
import { refuges } from "./refuge-growth";

const maxLabels = 12;
/** Only the largest few say their sentence, and only for a while, so that the sea stays in view. */
const maxSentences = 3;
const sentenceMs = 9000;

function sentence({ refuge_growth, width, needed_width }: Reserve): string {
  if (refuge_growth > 0) return t("Holds a stock however hard the rest is fished");
  if (!needed_width) return t("No size is safe: the fish here cannot outbreed their deaths");
  // A sea that is not on the Earth has no unit of length, nor an axis to read one from.
  if (scenario.value.domain?.y && !scenario.value.earth)
    return t("Too small to be safe: make it {more} wider", {
      more: formatPercent(Math.ceil(20 * (needed_width / width - 1)) / 20),
    });
  const digits = formatNumber(width, 2) === formatNumber(needed_width, 2) ? 3 : 2;
  const length = (value: number) => formatNumber(value, digits) + (scenario.value.earth ? "\u00a0km" : "");
  return t("Too small to be safe: {width} wide, where {needed} would do", {
    width: length(width),
    needed: length(needed_width),
  });
}

const Badge = ({ refuge }: { refuge: Reserve }) => <Icon name={refuge.refuge_growth > 0 ? "check" : "warning"} />;

export function RefugeLabels() {
  const found = refuges.value;
  const [faded, setFaded] = useState<Reserve[]>();
  useEffect(() => {
    const timer = found.length > 0 ? setTimeout(() => setFaded(found), sentenceMs) : undefined;
    return () => clearTimeout(timer);
  }, [found]);
  if (previewZones.value) return null;
  const spoken = faded === found && openPanel.value !== "assess" ? 0 : found.length > maxSentences ? 1 : maxSentences;
  return (
    <>
      {found.slice(0, maxLabels).map((refuge, index) => (
        <MapLabel key={`${refuge.at}`} at={refuge.at} class={`refuge ${refuge.refuge_growth > 0 ? "safe" : "unsafe"}`}>
          <Badge refuge={refuge} />
          <span class={index < spoken ? "" : "visually-hidden"}>{sentence(refuge)}</span>
        </MapLabel>
      ))}
    </>
  );
}

export function RefugeList() {
  const found = refuges.value;
  return (
    <>
      <p class="help">
        {t(
          "In the worst case, every fish that leaves closed water is caught. A reserve is safe if a sparse stock still grows in it.",
        )}
      </p>
      {found.length === 0 && <p>{t("No water is fully closed at present.")}</p>}
      <ul class="refuge-list">
        {found.slice(0, maxLabels).map((refuge) => (
          <li key={`${refuge.at}`} class={refuge.refuge_growth > 0 ? "safe" : "unsafe"}>
            <Badge refuge={refuge} />
            <div>
              {sentence(refuge)}
              <p class="help">
                {t("{share} of the water. Growth in the worst case: {growth}.", {
                  share: formatPercent(refuge.share, 1),
                  growth: refuge.refuge_growth,
                })}
              </p>
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
