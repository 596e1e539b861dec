/** The map with the controls around it. */
import { useLayoutEffect, useRef } from "preact/hooks";
import type { FieldName } from "../engine/protocol";
import { t } from "../i18n";
import { arrangement, chosenLayer, fieldLabels, fields, kind, layer, room } from "../map/layout";
import { Legend, ShareProtected } from "../map/Readouts";
import { Stage, Zoom } from "../map/Stage";
import { HistoryTools, PaintTools } from "../map/Toolbar";
import { embed, projector } from "../store";
import { Menu, Segmented } from "../ui";
import { OpenWhole } from "./Embed";
import { hasStarted, Slot, shows } from "./slots";
import { Transport } from "./Transport";

function Layers() {
  const options: { value: FieldName | "all"; label: string }[] = fields.value.map((value) => ({
    value,
    label: t(fieldLabels[value]),
  }));
  if (kind.value === "sea") options.push({ value: "all", label: t("Side by side") });
  const choose = (value: FieldName | "all") => {
    chosenLayer.value = value;
  };
  if (room.value.width >= 1180 && layer.value !== "all")
    return <Segmented label={t("Layer")} value={layer.value} options={options} onChange={choose} />;
  const items = options.map(({ value, label }) => ({
    label,
    checked: value === layer.value,
    run: () => choose(value),
  }));
  return (
    <Menu label={t("Layer")} icon="layers" text={items.find(({ checked }) => checked)?.label} groups={() => [items]} />
  );
}

/** Gives the map the width of its box, and the height that leaves the controls and the verdict in view. */
function measure(box: HTMLElement): void {
  const { width, top } = box.getBoundingClientRect();
  const { clientHeight } = document.documentElement;
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const board = box.parentElement as HTMLElement;
  const embedded = document.body.scrollHeight - box.offsetHeight;
  const controls = board.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
  const below = projector.peek() ? 12.5 : 5.25; // Nobody scrolls a projector, so there the charts must fit too.
  const free = clientHeight - (embed.peek() ? embedded : top + scrollY + Math.max(controls, 3.25 * rem) + below * rem);
  const height = Math.floor(Math.max(free, 0.36 * clientHeight, 120));
  const next = { width: Math.floor(width), height };
  if (width > 0 && (next.width !== room.peek().width || Math.abs(next.height - room.peek().height) > 1))
    room.value = next;
}

export function Board() {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const update = () => box.current && measure(box.current);
    // In the next frame, since a new size inside the observer's own call would call it again.
    const observer = new ResizeObserver(() => requestAnimationFrame(update));
    for (const element of [box.current, box.current?.closest(".centre")]) if (element) observer.observe(element);
    addEventListener("resize", update);
    update();
    return () => {
      observer.disconnect();
      removeEventListener("resize", update);
    };
  }, []);
  const hasZones = hasStarted.value && kind.value !== "scene";
  return (
    <section class={arrangement.value.turned ? "board turned" : "board"} aria-label={t("The sea")}>
      {shows("paint") && (
        <div class="tools">
          {hasZones && <PaintTools />}
          <Slot name="Tools" />
          {hasStarted.value && <HistoryTools hasZones={hasZones} />}
        </div>
      )}
      {hasZones && shows("paint") && <ShareProtected />}
      <div class="map-room" ref={box}>
        <Stage>
          <Slot name="Overlay" />
        </Stage>
      </div>
      {hasStarted.value && shows("play") && <Transport />}
      <div class="view-controls">
        {hasZones && shows("layers") && <Layers />}
        {hasZones && <Legend />}
        {hasZones && shows("layers") && <Zoom />}
        {embed.value && <OpenWhole />}
      </div>
    </section>
  );
}
