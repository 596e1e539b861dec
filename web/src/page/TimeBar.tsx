/** Where the run is in time. Dragging it takes the sea back, and forward again as far as it has been. */
import { computed } from "@preact/signals";
import { formatFixed, t } from "../i18n";
import { kind } from "../map/geometry/layout";
import { furthest, horizon, isLocked, marks, rewind, rewindTarget, scenario, summary } from "../store";

const notches = 1000;
const keySteps: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

const shownTime = computed(() => rewindTarget.value ?? summary.value.t);

/** The models in space count in years, as their real places do. Those on sites have no unit. */
export const clock = computed(() => {
  const { until } = scenario.value;
  const time = formatFixed(shownTime.value, until < 5 ? 2 : until < 500 ? 1 : 0);
  return kind.value === "scene" ? t("Time {time} of {end}", { time, end: horizon.value }) : t("Year {time}", { time });
});

export function TimeBar() {
  const [now, end] = [shownTime.value, horizon.value];
  const share = (time: number) => `${(100 * Math.min(1, time / end)).toFixed(1)}%`;
  function onKeyDown(event: KeyboardEvent): void {
    if (!keySteps[event.key]) return;
    event.preventDefault();
    rewind(now + (keySteps[event.key] * end) / 50);
  }
  function onInput({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    rewind((input.valueAsNumber / notches) * end);
    input.valueAsNumber = (shownTime.peek() / end) * notches; // It stops where the run has been.
  }
  return (
    <div class="time-bar" title={t("Drag to go back in time")}>
      <div class="time-marks">
        {[...new Set(marks.value.map(share))].map((left) => (
          <span key={left} style={{ left }} />
        ))}
      </div>
      <input
        type="range"
        max={notches}
        value={Math.round((now / end) * notches)}
        style={{ "--filled": share(now), "--reached": share(Math.max(now, furthest.peek())) }}
        disabled={isLocked("transport")}
        aria-label={t("Time")}
        aria-valuetext={clock.value}
        onInput={onInput}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
