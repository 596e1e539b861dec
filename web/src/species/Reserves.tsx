/** Whether each reserve replaces itself, on the map and as a list. */
import type { ExaminedReserve } from "../engine/protocol";
import { formatNumber, t } from "../i18n";
import { MapLabel } from "../map";
import { previewZones } from "../store";
import { Icon } from "../ui";
import { isRealFish } from "./chosen";
import { findings } from "./findings";
import { reserveSentence } from "./words";

const maxLabels = 12;
/** With more reserves than this, only the largest says its words, so that the sea stays in view. */
const maxSentences = 4;

const tone = ({ replaces_itself }: ExaminedReserve) => (replaces_itself ? "safe" : "unsafe");
const Badge = ({ of }: { of: ExaminedReserve }) => <Icon name={of.replaces_itself ? "check" : "warning"} />;

export function ReserveLabels() {
  if (!isRealFish.value || previewZones.value) return null;
  const all = findings.value.main?.reserves ?? [];
  // A stroke along a shore cuts off specks of water, which are not what the user drew.
  const found = all.filter(({ share }) => share > 0.02 * all[0].share).slice(0, maxLabels);
  return (
    <>
      {found.map((reserve, index) => (
        <MapLabel key={`${reserve.at}`} at={reserve.at} class={`refuge ${tone(reserve)}`}>
          <Badge of={reserve} />
          <span class={index === 0 || found.length <= maxSentences ? "" : "visually-hidden"}>
            {reserveSentence(reserve)}
          </span>
        </MapLabel>
      ))}
    </>
  );
}

const eggs = (replacement: number | null) => (replacement === null ? "∞" : formatNumber(replacement, 2));

export function ReserveList() {
  const { reserves = [], replacement = null } = findings.value.main ?? {};
  return (
    <>
      <p class="help">
        {t(
          "Suppose that every fish that leaves closed water is caught. A reserve replaces itself if one egg laid in it still leads to more than one. No fleet can then wipe the stock out.",
        )}
      </p>
      {findings.value.isExamined && reserves.length === 0 && <p>{t("No water is fully closed at present.")}</p>}
      <ul class="refuge-list">
        {reserves.slice(0, maxLabels).map((reserve) => (
          <li key={`${reserve.at}`} class={tone(reserve)}>
            <Badge of={reserve} />
            <div>
              {reserveSentence(reserve)}
              <p class="help">
                {t("{width} km wide. Eggs from an egg: {eggs}.", {
                  width: formatNumber(reserve.width, 2),
                  eggs: eggs(reserve.replacement),
                })}
              </p>
            </div>
          </li>
        ))}
      </ul>
      {reserves.length > 1 && (
        <p>{t("All together, trading larvae: {eggs} eggs from an egg.", { eggs: eggs(replacement) })}</p>
      )}
    </>
  );
}
