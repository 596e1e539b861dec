/** The analysis in a sentence, under the map. */
import type { Message } from "../engine/protocol";
import { formatNumber, t } from "../i18n";
import { embed, isNarrow, openPanel } from "../store";
import { Button, Icon } from "../ui";
import { useAnswer, useJob } from "./explorer";
import { subject } from "./subject";

/** The engine spells numbers the English way. A list of sites is no number, and stays as it is. */
function say({ text, args = {} }: Message): string {
  const spell = (value: string) => (Number.isFinite(Number(value)) ? formatNumber(Number(value), 7) : value);
  return t(text, Object.fromEntries(Object.entries(args).map(([name, value]) => [name, spell(value)])));
}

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
        <p>{(measured?.sentences ?? quick)?.map(say).join(" ")}</p>
        {measured?.warning && (
          <p class="finding-warning">
            <Icon name="warning" />
            {say(measured.warning)}
          </p>
        )}
      </div>
      {!embed.value && openPanel.value !== "explore" && (
        <Button icon="chart" label={t("See why")} onClick={explore}>
          {!isNarrow.value && t("See why")}
        </Button>
      )}
    </div>
  );
}
