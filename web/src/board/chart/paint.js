// Paints the lanes and their bars. Only what is in sight is touched.

import { FONT } from "../../result/chart/chart.js";
import { paintAxis } from "./axis.js";
import { label, paintBars } from "./bars.js";
import { AXIS } from "./frame.js";
import { flagsOf, paintMarks } from "./marks.js";

/** @typedef {import("./frame.js").Frame} Frame */
/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {ReturnType<typeof inksOf>} Inks */
/**
 * @typedef {object} Look
 * @property {string[]} colours by order
 * @property {Set<number>} [lit] the orders that stand out
 * @property {Set<number>} [moved] bars
 * @property {number} [order] the selected one
 * @property {number} [bar] likewise
 * @property {import("./held.js").Held} [held]
 */

const INKS = /** @type {const} */ ([
  "text",
  "muted",
  "line",
  "edge",
  "panel",
  "sunken",
  "bad",
  "accent",
]);

/** @param {Pen} pen @param {string} ink @param {number} size */
function hatching(pen, ink, size) {
  const tile = new OffscreenCanvas(size, size);
  const stripe = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
  stripe.fillStyle = ink;
  for (let at = 0; at < size; at += 1) stripe.fillRect(at, size - 1 - at, 1, 1);
  return /** @type {CanvasPattern} */ (pen.createPattern(tile, "repeat"));
}

/** @param {HTMLCanvasElement} canvas */
export function inksOf(canvas) {
  const style = getComputedStyle(canvas);
  const entries = INKS.map((name) => [name, style.getPropertyValue(`--${name}`)]);
  const inks = /** @type {Record<typeof INKS[number], string>} */ (Object.fromEntries(entries));
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  return { ...inks, closed: hatching(pen, inks.muted, 6), down: hatching(pen, inks.bad, 4) };
}

/** @param {Pen} pen @param {Frame} frame @param {number} row @param {number[]} closed @param {Inks} inks */
function paintClosed(pen, frame, row, closed, inks, hatch = inks.closed) {
  const { from, span, xOf, yOf, rowHeight, width } = frame;
  for (let at = 0; at < closed.length && closed[at] < from + span; at += 2) {
    if (closed[at + 1] <= from) continue;
    const [x, end] = [Math.max(0, xOf(closed[at])), Math.min(width, xOf(closed[at + 1]))];
    pen.globalAlpha = 0.72;
    pen.fillStyle = inks.sunken;
    pen.fillRect(x, yOf(row), end - x, rowHeight - 1);
    pen.globalAlpha = 0.55;
    pen.fillStyle = hatch;
    pen.fillRect(x, yOf(row), end - x, rowHeight - 1);
  }
  pen.globalAlpha = 1;
}

/** As high as the share in use. @param {Pen} pen @param {Frame} frame @param {number} row @param {ResourceLane} resource @param {Inks} inks */
function paintUse(pen, { from, span, xOf, yOf, rowHeight, width }, row, { use, count }, inks) {
  const [floor, tall] = [yOf(row) + rowHeight - 4, rowHeight - 8];
  pen.fillStyle = inks.accent;
  for (let at = 0; at < use.length - 2 && use[at] < from + span; at += 2) {
    if (use[at + 2] <= from || !use[at + 1]) continue;
    const x = Math.round(Math.max(0, xOf(use[at])));
    const end = Math.round(Math.min(width, xOf(use[at + 2])));
    const height = Math.round(tall * Math.min(1, use[at + 1] / count));
    pen.globalAlpha = use[at + 1] >= count ? 0.7 : 0.35;
    if (end > x) pen.fillRect(x, floor - height, end - x, height);
  }
  pen.globalAlpha = 1;
}

/** @param {Pen} pen @param {Frame} frame @param {Look} look @param {Inks} inks */
function paintNames(pen, { scene, firstRow, endRow, yOf, rowHeight, left, width }, { held }, inks) {
  const { lanes, resources } = scene;
  pen.textAlign = "left";
  for (let row = firstRow; row < endRow; row += 1) {
    const { name, count } = resources[row - lanes.length] ?? lanes[row];
    const isAllowed = held && "bar" in held && held.lanes.includes(row);
    const isLast = !lanes[row] || lanes[row].machine !== lanes[row + 1]?.machine;
    pen.fillStyle = isLast ? inks.edge : inks.line;
    pen.globalAlpha = 0.7;
    pen.fillRect(0, yOf(row + 1) - 1, width, 1);
    pen.globalAlpha = 1;
    pen.fillStyle = isAllowed ? inks.accent : lanes[row]?.machine ? inks.text : inks.muted;
    const suffix = count ? ` ×${count}` : (name.match(/ #\d+$/)?.[0] ?? "");
    const stem = count ? name : name.slice(0, name.length - suffix.length);
    const shown = label(pen, stem, left - 12 - pen.measureText(suffix).width);
    pen.fillText(shown + suffix, 8, yOf(row) + rowHeight / 2);
  }
}

/** @param {Pen} pen @param {number[]} box @param {() => void} draw */
function within(pen, [left, top, right, bottom], draw) {
  pen.save();
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
  draw();
  pen.restore();
}

/** @param {HTMLCanvasElement} canvas @param {Frame} frame @param {Look} look @param {Inks} inks */
export function paint(canvas, frame, look, inks) {
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  const { scene, width, height, left, firstRow, endRow } = frame;
  const [wide, high] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== wide || canvas.height !== high)
    Object.assign(canvas, { width: wide, height: high });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = inks.panel;
  pen.fillRect(0, 0, width, height);
  pen.font = FONT;
  pen.textBaseline = "middle";
  const bottom = Math.min(height, frame.yOf(frame.rows));
  const flags = flagsOf(scene, look.order, inks);
  const flagged = flags.map(({ time }) => time);
  within(pen, [left, 0, width, bottom], () => paintAxis(pen, frame, inks, flagged));
  within(pen, [0, AXIS, width, bottom], () => paintNames(pen, frame, look, inks));
  within(pen, [left, AXIS, width, bottom], () => {
    pen.textAlign = "center";
    for (let row = firstRow; row < endRow; row += 1) {
      const resource = scene.resources[row - scene.lanes.length];
      if (resource) paintUse(pen, frame, row, resource, inks);
      else paintBars(pen, frame, row, look, inks);
      paintClosed(pen, frame, row, (resource ?? scene.lanes[row]).closed, inks);
      paintClosed(pen, frame, row, scene.lanes[row]?.down ?? [], inks, inks.down);
    }
  });
  pen.fillStyle = inks.edge;
  pen.fillRect(0, AXIS - 1, width, 1);
  pen.fillRect(left - 1, 0, 1, bottom);
  within(pen, [left, 0, width, bottom], () => paintMarks(pen, frame, look, inks));
}
