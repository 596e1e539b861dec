/** The map as a picture or a video, with its title, labels and legend. */

import { effect, signal } from "@preact/signals";
import { formatNumber, formatPercent, t } from "../i18n";
import { frame, pause, play, restart, scenario } from "../store";
import { download, downloadPicture, token } from "../ui";
import { penOf } from "../ui/canvas";
import { copyLabels } from "./copy-labels";
import { legends } from "./Legend";
import { arrangement } from "./layout";
import { watchCanvas } from "./renderer";

const [margin, headHeight, rowHeight, legendWidth, leastWidth] = [20, 56, 44, 260, 420];

/** Sizes are even, as video encoders want. */
function newSheet(scale: number): CanvasRenderingContext2D {
  const { width, height } = arrangement.peek();
  const inner = Math.max(width, leastWidth);
  const rows = Math.ceil(legends.peek().length / Math.floor(inner / legendWidth));
  const sheet = document.createElement("canvas");
  sheet.width = 2 * Math.ceil(((inner + 2 * margin) * scale) / 2);
  sheet.height = 2 * Math.ceil(((headHeight + height + rows * rowHeight + margin) * scale) / 2);
  const pen = penOf(sheet);
  pen.scale(scale, scale);
  pen.textBaseline = "middle";
  return pen;
}

function write(
  pen: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  most?: number,
): void {
  pen.textAlign = align;
  pen.fillText(text, x, y, most);
}

function drawSheet(pen: CanvasRenderingContext2D, map: HTMLCanvasElement): void {
  const { width, height } = arrangement.peek();
  const inner = Math.max(width, leastWidth);
  const { t: time, share } = frame.peek();
  const [ink, font] = [token("--ink"), token("--font")];
  pen.fillStyle = token("--surface");
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.drawImage(map, margin, headHeight, width, height);
  copyLabels(pen, margin, headHeight);
  pen.fillStyle = ink;
  pen.font = `600 18px ${font}`;
  write(pen, t(scenario.peek().title || "Spillover").slice(0, 120), margin, 32, "left", inner - 200);
  pen.font = `13px ${font}`;
  const protectedShare = share === undefined ? "" : ` · ${t("{percent} protected", { percent: formatPercent(share) })}`;
  write(pen, `t = ${formatNumber(time)}${protectedShare}`, margin + inner, 33, "right", 190);
  const columns = Math.floor(inner / legendWidth);
  for (const [index, { label, stops, ticks }] of legends.peek().entries()) {
    const x = margin + (index % columns) * legendWidth;
    const y = headHeight + height + 18 + Math.floor(index / columns) * rowHeight;
    const [start, length] = [x + Math.min(100, pen.measureText(label).width) + 12, 130];
    const gradient = pen.createLinearGradient(start, 0, start + length, 0);
    for (const [at, stop] of stops.entries()) gradient.addColorStop(at / (stops.length - 1), stop);
    pen.fillStyle = gradient;
    pen.fillRect(start, y - 5, length, 10);
    pen.fillStyle = ink;
    write(pen, label, x, y, "left", 100);
    for (const [at, tick] of ticks.entries()) write(pen, tick, start + (length * at) / 2, y + 18, "center");
  }
}

export function savePicture(): void {
  const stop = watchCanvas((map) => {
    stop();
    const pen = newSheet(Math.max(1, map.width / arrangement.peek().width));
    drawSheet(pen, map);
    downloadPicture(pen.canvas, scenario.peek().title);
  });
}

/** While a video is being made: the way to end it early. */
export const stopRecording = signal<(() => void) | undefined>(undefined);

export const videoType = () =>
  ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"].find((type) =>
    window.MediaRecorder?.isTypeSupported(type),
  );

/** Plays the plan from the start to the scenario's end, at the present speed, and saves what the map shows. */
export async function recordVideo(): Promise<void> {
  pause();
  await restart();
  const pen = newSheet(1);
  const recorder = new MediaRecorder(pen.canvas.captureStream(30), { mimeType: videoType(), videoBitsPerSecond: 5e6 });
  const parts: Blob[] = [];
  recorder.ondataavailable = ({ data }) => parts.push(data);
  const stopDrawing = watchCanvas((map) => drawSheet(pen, map));
  const stop = () => recorder.state !== "inactive" && recorder.stop();
  recorder.start(1000);
  const stopWatching = effect(() => void ((frame.value.t >= scenario.value.until || frame.value.stopped) && stop()));
  recorder.onstop = () => {
    stopDrawing();
    stopWatching();
    stopRecording.value = undefined;
    const type = videoType()?.split(";")[0] ?? "";
    download(new Blob(parts, { type }), scenario.peek().title, type.split("/")[1]);
  };
  stopRecording.value = stop;
  play();
}
