import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { t } from "../i18n";
import { Button, Segmented, Slider } from "../ui";
import { design, type Goal, search } from "./search";

const percent = signal(30);
const goal = signal<Goal>("catch");

function setPercent(value: number): void {
  if (!(value > 0 && value <= 100)) throw new Error(t("Give a share above 0 and up to 100."));
  percent.value = value;
}

/** `children` are further terms of the search, such as its floor. */
export function Designer({ floor, children }: { floor?: number; children?: ComponentChildren }) {
  const under = search.value;
  return (
    <>
      <Slider
        label={t("Share of the water (%)")}
        help={t("The search replaces your reserves, apart from those that you have locked. One undo takes it back.")}
        value={percent.value}
        min={1}
        max={90}
        integer
        disabled={under !== undefined}
        onChange={setPercent}
      />
      {children}
      <div class="row spread">
        <Segmented<Goal>
          label={t("Goal")}
          value={goal.value}
          options={[
            { value: "catch", label: t("Most catch") },
            { value: "fish", label: t("Most stock") },
          ]}
          onChange={(value) => {
            goal.value = under ? goal.peek() : value;
          }}
        />
        <Button
          kind={under ? "plain" : "primary"}
          icon={under ? "stop" : "sparkle"}
          onClick={under?.stop ?? (() => design({ share: percent.peek() / 100, goal: goal.peek(), floor }))}
        >
          {under ? t("Stop and keep the best") : t("Search")}
        </Button>
      </div>
      {under && (
        <label class="help work">
          <progress value={under.done} />
          {t("Plans tried: {count}", { count: under.tried })}
        </label>
      )}
    </>
  );
}
