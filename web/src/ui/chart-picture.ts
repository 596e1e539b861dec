import { contextOf } from "./canvas";
import { createPlot, dashes, type Line, type PlotProps, token } from "./plot";

/** The lines that stand for the others in a legend. */
export const legendOf = (lines: Line[]): Line[] =>
  lines.filter(({ label }, index) => label && lines.findIndex((line) => line.label === label) === index);

const [margin, row] = [24, 22];

/** Plots afresh, at a size that suits a slide. */
export async function largePlot(props: PlotProps): Promise<HTMLCanvasElement> {
  const host = document.body.appendChild(document.createElement("div"));
  host.style.cssText = `position: fixed; visibility: hidden; width: 960px; height: 480px; font-size: 15px`;
  const plot = createPlot(host, () => props);
  await Promise.resolve(); // uPlot draws in a microtask.
  plot.destroy();
  host.remove();
  return plot.ctx.canvas;
}

/** A plot's canvas on the page's background, with its title, legend and the name of its x axis. */
export function chartPicture(plot: HTMLCanvasElement, title: string, xLabel: string, lines: Line[]): HTMLCanvasElement {
  const legend = legendOf(lines);
  const scale = devicePixelRatio;
  const [width, height] = [plot.width / scale, plot.height / scale];
  const top = margin + 32 + legend.length * row;
  const picture = document.createElement("canvas");
  picture.width = (width + 2 * margin) * scale;
  picture.height = (top + height + row + margin) * scale;
  const ctx = contextOf(picture);
  ctx.fillStyle = token("--surface");
  ctx.fillRect(0, 0, picture.width, picture.height);
  ctx.scale(scale, scale);
  ctx.textBaseline = "middle";
  ctx.fillStyle = token("--ink");
  ctx.font = `600 20px ${token("--font")}`;
  ctx.fillText(title, margin, margin + 8, width);
  ctx.font = `15px ${token("--font")}`;
  ctx.lineWidth = 2;
  legend.forEach(({ label, color, dash, points }, index) => {
    const y = margin + 38 + index * row;
    ctx.strokeStyle = token(color);
    ctx.setLineDash(dash ? dashes[dash] : []);
    ctx.stroke(new Path2D(points ? `M${margin + 8} ${y}a2 2 0 1 1 0 .1` : `M${margin} ${y}h20`));
    ctx.fillText(label, margin + 28, y, width - 28);
  });
  ctx.drawImage(plot, margin, top, width, height);
  ctx.textAlign = "center";
  ctx.fillText(xLabel, margin + width / 2, top + height + row / 2, width);
  return picture;
}
