import { dashes, type Line, token } from "./plot";

/** The lines that stand for the others in a legend. */
export const legendOf = (lines: Line[]): Line[] =>
  lines.filter(({ label }, index) => label && lines.findIndex((line) => line.label === label) === index);

/** A plot's canvas on the page's background, with its title, legend and the name of its x axis. */
export function chartPicture(plot: HTMLCanvasElement, title: string, xLabel: string, lines: Line[]): HTMLCanvasElement {
  const legend = legendOf(lines);
  const [margin, row, scale] = [20, 20, 2];
  const { clientWidth: width, clientHeight: height } = plot;
  const top = margin + 28 + legend.length * row;
  const picture = document.createElement("canvas");
  picture.width = (width + 2 * margin) * scale;
  picture.height = (top + height + row + margin) * scale;
  const pen = picture.getContext("2d") as CanvasRenderingContext2D;
  pen.fillStyle = token("--surface");
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.scale(scale, scale);
  pen.textBaseline = "middle";
  pen.fillStyle = token("--ink");
  pen.font = `600 16px ${token("--font")}`;
  pen.fillText(title, margin, margin + 8, width);
  pen.font = `13px ${token("--font")}`;
  pen.lineWidth = 2;
  legend.forEach(({ label, color, dash, points }, index) => {
    const y = margin + 34 + index * row;
    pen.strokeStyle = token(color);
    pen.setLineDash(dash ? dashes[dash] : []);
    pen.stroke(new Path2D(points ? `M${margin + 8} ${y}a2 2 0 1 1 0 .1` : `M${margin} ${y}h20`));
    pen.fillText(label, margin + 28, y, width - 28);
  });
  pen.drawImage(plot, margin, top, width, height);
  pen.textAlign = "center";
  pen.fillText(xLabel, margin + width / 2, top + height + row / 2, width);
  return picture;
}
