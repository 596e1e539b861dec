/** The map with the controls around it. */
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../i18n";
import { arrangement, availableSize, chosenLayer, fields, kind, layer, layerOf } from "../map/geometry/layout";
import { HistoryTools, PaintTools } from "../map/input/Toolbar";
import { Legend } from "../map/labels/Legend";
import { ShareProtected } from "../map/labels/ShareProtected";
import { Stage, Zoom } from "../map/Stage";
import { embed, shows } from "../store";
import { Menu, projector, Segmented } from "../ui";
import { OpenWhole } from "./Embed";
import { Playback } from "./Playback";
import { hasStarted, Slot } from "./slots";

function Layers() {
  const options: { value: string; label: string }[] = fields.value.map((value) => ({
    value,
    label: t(layerOf(value).label),
  }));
  if (kind.value === "sea") options.push({ value: "all", label: t("Side by side") });
  const choose = (value: string) => {
    chosenLayer.value = value;
  };
  if (availableSize.value.width >= 1180 && layer.value !== "all")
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

/** The height that leaves in view what is under the map. */
function freeHeight(box: HTMLElement): number {
  const { clientHeight } = document.documentElement;
  if (embed.peek()) return Math.max(120, clientHeight - (document.body.scrollHeight - box.offsetHeight));
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const { top, bottom } = box.getBoundingClientRect();
  const { turned } = arrangement.peek();
  const controls = Math.max(3.25 * rem, turned ? 0 : (box.parentElement?.getBoundingClientRect().bottom ?? 0) - bottom);
  // Room for the verdict. Nobody scrolls a projector, so there the charts must fit too.
  const below = (projector.peek() ? 13.25 : 5.25) * rem;
  // In a low window the map comes first.
  const least = turned ? 28 * rem : Math.max(0.36 * clientHeight, Math.min(270, 0.72 * clientHeight));
  return Math.max(least, clientHeight - (top + scrollY + controls + below));
}

function measure(box: HTMLElement): void {
  const [width, height] = [box.getBoundingClientRect().width, freeHeight(box)].map(Math.floor);
  if (width > 0 && (width !== availableSize.peek().width || Math.abs(height - availableSize.peek().height) > 1))
    availableSize.value = { width, height };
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
      {hasStarted.value && shows("play") && <Playback />}
      <div class="view-controls">
        {hasZones && shows("layers") && <Layers />}
        {hasZones && <Legend />}
        {hasZones && shows("layers") && <Zoom />}
        {embed.value && <OpenWhole />}
      </div>
    </section>
  );
}
