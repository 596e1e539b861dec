/** The analysis in a sentence, under the map. */
import { formatMessage, t } from "../i18n";
import { embed, openPanel } from "../store";
import { Button, Icon } from "../ui";
import { useAnswer, useJob } from "./explorer";
import { subject } from "./subject";

export function Finding() {
  const quick = useAnswer("sites.say", [subject.value], () => subject.peek());
  const { shown, isCurrent } = useJob("measure", subject.value);
  const measured = isCurrent ? shown : undefined;
  const explore = () => {
    openPanel.value = "explore";
    // On a narrow screen the panel opens under this card.
    if (innerWidth < 960) requestAnimationFrame(() => document.querySelector(".finding")?.scrollIntoView());
  };
  return (
    <div class="card finding">
      <div role="status">
        <p>{(measured?.sentences ?? quick)?.map(formatMessage).join(" ")}</p>
        {measured?.warning && (
          <p class="finding-warning">
            <Icon name="warning" />
            {formatMessage(measured.warning)}
          </p>
        )}
      </div>
      {!embed.value && openPanel.value !== "explore" && (
        <Button icon="chart" onClick={explore}>
          {t("See why")}
        </Button>
      )}
    </div>
  );
}
