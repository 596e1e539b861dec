/** Copies the labels that float over the map onto a canvas, as the browser has laid them out. */

function copyWords(pen: CanvasRenderingContext2D, label: Element): void {
  const texts = document.createTreeWalker(label, NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let text = texts.nextNode(); text?.parentElement; text = texts.nextNode()) {
    if (text.parentElement.closest(".visually-hidden")) continue;
    const style = getComputedStyle(text.parentElement);
    pen.fillStyle = style.color;
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    for (const { 0: word, index } of (text.textContent ?? "").matchAll(/\S+/g)) {
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const { left, top, width, height } = range.getBoundingClientRect();
      if (width > 0) pen.fillText(word, left, top + height / 2 + 1);
    }
  }
}

function copyIcons(pen: CanvasRenderingContext2D, label: Element): void {
  for (const path of label.querySelectorAll("path")) {
    const { a, b, c, d, e, f } = path.getScreenCTM() ?? new DOMMatrix();
    const { stroke, strokeWidth, strokeDasharray } = getComputedStyle(path);
    pen.save();
    pen.transform(a, b, c, d, e, f);
    pen.strokeStyle = stroke;
    pen.lineWidth = Number.parseFloat(strokeWidth);
    pen.setLineDash(strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
    pen.stroke(new Path2D(path.getAttribute("d") ?? ""));
    pen.restore();
  }
}

/** The map's top left corner is at (x, y) of the canvas. */
export function copyLabels(pen: CanvasRenderingContext2D, x: number, y: number): void {
  const stage = document.querySelector(".stage");
  if (!stage) return;
  const corner = stage.getBoundingClientRect();
  pen.save();
  pen.translate(x - corner.left, y - corner.top);
  pen.textAlign = "left";
  for (const label of stage.querySelectorAll(".map-label")) {
    const { left, top, width, height } = label.getBoundingClientRect();
    pen.fillStyle = getComputedStyle(label).backgroundColor;
    pen.beginPath();
    pen.roundRect(left, top, width, height, 8);
    pen.fill();
    copyWords(pen, label);
    copyIcons(pen, label);
  }
  pen.restore();
}
