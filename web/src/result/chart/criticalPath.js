// The critical path on the chart: outlined bars, joined by a line.

import { clamp } from "../../ui/clamp.js";
import { boxOf } from "./layout.js";

/** @typedef {import("./layout.js").Layout} Layout */

/** Goes under the bars, so that it crosses no label. @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {string} ink */
export function paintCriticalLinks(pen, { result, starts, ends, xOf, yOf, rowOf }, ink) {
  const { critical } = result;
  pen.strokeStyle = ink;
  pen.lineWidth = 1.5;
  pen.beginPath();
  for (let step = 1; step < critical.length; step += 1) {
    const [from, to] = [critical[step - 1], critical[step]];
    if (rowOf(from) === rowOf(to)) continue;
    pen.moveTo(xOf(ends[from]), yOf(rowOf(from)));
    pen.lineTo(xOf(starts[to]), yOf(rowOf(to)));
  }
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {string} ink */
export function paintCriticalBars(pen, layout, ink) {
  const thickness = clamp(layout.barHeight / 10, 0.5, 2);
  pen.strokeStyle = ink;
  pen.fillStyle = ink;
  pen.lineWidth = thickness;
  pen.beginPath();
  for (const place of layout.result.critical) {
    const { x, y, width, height } = boxOf(layout, place);
    if (width >= 10) pen.roundRect(x, y, width, height, 3);
    else if (width >= 0) {
      // The sides of an outline would hide a narrow bar.
      for (const edge of [y, y + height])
        pen.fillRect(x, edge - thickness / 2, Math.max(width, 1), thickness);
    }
  }
  pen.stroke();
}
