import type { Report } from "../engine/protocol";
import { formatMessage, formatPercent, t } from "../i18n";
import { embed, openPanel } from "../store";
import { Button, Icon, type IconName } from "../ui";
import { hasReserves, isSpatial } from "./plans";
import { score } from "./scores";
import { search } from "./search";

const looks: Record<Report["effect"], [tone: string, icon: IconName]> = {
  none: ["", "info"],
  nothing: ["", "info"],
  rescue: ["good", "check"],
  gain: ["good", "check"],
  trade: ["warn", "info"],
  lost: ["bad", "warning"],
  cost: ["bad", "warning"],
};

function caveat(): string {
  const { report, isEstimate, done } = score.value;
  const remarks = [
    isEstimate && t("A first estimate, from a coarse grid."),
    report?.settled === false && t("The run has not settled, so a longer one may say otherwise."),
    report && done < 1 && !isEstimate && t("Trying other seeds."),
  ];
  return remarks.filter(Boolean).join(" ");
}

function headline(): string {
  const { report, error } = score.value;
  if (search.value)
    return t("Searching for the best reserves: {done} done.", { done: formatPercent(search.value.done) });
  if (report) return formatMessage(report.verdict);
  if (error) return error;
  if (hasReserves.value || openPanel.value === "assess") return t("Working out the long run…");
  return t("No reserve yet. Paint one, and see here whether it helps.");
}

/** The answer in a sentence, under the map. */
export function Verdict() {
  if (!isSpatial.value) return null;
  const { report, error, done } = score.value;
  const [tone, icon] = search.value ? ["", "sparkle" as const] : looks[error ? "lost" : (report?.effect ?? "none")];
  const progress = search.value?.done ?? (report ? done : 1);
  return (
    <section class={`card verdict ${tone}`} aria-label={t("Verdict")}>
      <Icon name={icon} />
      <p>
        <strong role={search.value ? undefined : "status"}>{headline()}</strong>
        <span class="help"> {!search.value && caveat()}</span>
      </p>
      {search.value ? (
        <Button icon="stop" onClick={search.value.stop}>
          {t("Stop")}
        </Button>
      ) : (
        !embed.value &&
        openPanel.value !== "assess" && (
          <Button
            kind="quiet"
            onClick={() => {
              openPanel.value = "assess";
            }}
          >
            {t("Details")}
          </Button>
        )
      )}
      {progress < 1 && <div class="verdict-progress" style={{ width: `${100 * progress}%` }} />}
    </section>
  );
}
