import { t } from "../i18n";
import { Icon } from "../ui";

export function OverBudget() {
  return (
    <strong class="over-budget">
      <Icon name="warning" />
      {t("Over budget")}
    </strong>
  );
}
