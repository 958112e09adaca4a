// What lies over the bars: now, the selected order's route and due date, and what is being dragged.

import { AXIS } from "./frame.js";
import { barsOf } from "./scene.js";

/** More routes than this would hide the bars. */
const MOST_ROUTES = 3;

/** @typedef {import("./frame.js").Frame} Frame */
/** @typedef {import("./paint.js").Inks} Inks */
/** @typedef {CanvasRenderingContext2D} Pen */

/** @param {import("./scene.js").Scene} scene @param {number | undefined} order the selected one @param {Inks} inks */
export function flagsOf({ now, orders, lateness }, order, inks) {
  const flags = now > 0 ? [{ time: now, text: "Now", ink: inks.accent }] : [];
  const due = order === undefined ? null : orders.due[order];
  if (order === undefined || due === null) return flags;
  return [...flags, { time: due, text: "Due", ink: lateness.has(order) ? inks.bad : inks.muted }];
}

/** A line down the chart, under a tag. @param {Pen} pen @param {Frame} frame @param {number} time @param {string} text @param {string} ink @param {Inks} inks */
function paintFlag(pen, { xOf, height, left, width }, time, text, ink, inks) {
  const x = Math.round(xOf(time));
  if (x < left - 1 || x > width) return;
  const wide = pen.measureText(text).width + 10;
  const begins = Math.max(left, Math.min(x - wide / 2, width - wide));
  pen.fillStyle = ink;
  pen.fillRect(x - 1, AXIS - 2, 2, height);
  pen.beginPath();
  pen.roundRect(begins, AXIS - 20, wide, 18, 4);
  pen.fill();
  pen.fillStyle = inks.panel;
  pen.textAlign = "left";
  pen.fillText(text, begins + 5, AXIS - 10.5);
}

/** @param {Pen} pen @param {Frame} frame @param {number} order */
function paintRoute(pen, { scene, xOf, yOf, rowHeight }, order) {
  const { lane, start, end } = scene.bars;
  const route = barsOf(scene, order)
    .filter((bar) => lane[bar] >= 0)
    .sort((a, b) => start[a] - start[b]);
  pen.lineWidth = 1.5;
  pen.beginPath();
  for (const [at, bar] of route.slice(1).entries()) {
    const [x, y] = [xOf(end[route[at]]), yOf(lane[route[at]]) + rowHeight / 2];
    const [toX, toY] = [xOf(start[bar]), yOf(lane[bar]) + rowHeight / 2];
    const bend = Math.min(40, Math.max(8, (toX - x) / 2));
    pen.moveTo(x, y);
    pen.bezierCurveTo(x + bend, y, toX - bend, toY, toX, toY);
  }
  pen.stroke();
}

/** @param {Pen} pen @param {Frame} frame @param {number} lane @param {number} start @param {number} end */
function outline(pen, { xOf, yOf, rowHeight }, lane, start, end) {
  pen.beginPath();
  pen.roundRect(
    xOf(start) - 1,
    yOf(lane) + 3,
    Math.max(3, xOf(end) - xOf(start) + 1),
    rowHeight - 7,
    4,
  );
}

/** @param {Pen} pen @param {Frame} frame @param {import("./held.js").Held} held @param {Inks} inks */
function paintHeld(pen, frame, held, inks) {
  const { yOf, rowHeight, width, scene } = frame;
  const isBar = "bar" in held;
  const ink = isBar && held.lanes.includes(held.lane) ? inks.accent : inks.bad;
  pen.fillStyle = inks.accent;
  pen.globalAlpha = 0.1;
  for (const lane of isBar ? held.lanes : []) pen.fillRect(0, yOf(lane), width, rowHeight);
  [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [ink, ink, 2];
  for (const [lane, { machine }] of scene.lanes.entries()) {
    if (isBar ? lane !== held.lane : machine !== scene.lanes[held.lane].machine) continue;
    outline(pen, frame, lane, held.start, held.end);
    pen.globalAlpha = 0.45;
    pen.fill();
    pen.globalAlpha = 1;
    pen.stroke();
  }
}

/** @param {Pen} pen @param {Frame} frame @param {import("./paint.js").Look} look @param {Inks} inks */
export function paintMarks(pen, frame, { lit, order, bar, held }, inks) {
  const { scene, width, height } = frame;
  for (const { time, text, ink } of flagsOf(scene, order, inks)) {
    paintFlag(pen, frame, time, text, ink, inks);
  }
  pen.beginPath();
  pen.rect(0, AXIS, width, height);
  pen.clip();
  pen.strokeStyle = inks.text;
  for (const each of lit && lit.size <= MOST_ROUTES ? lit : []) paintRoute(pen, frame, each);
  if (bar !== undefined && scene.bars.lane[bar] >= 0) {
    pen.lineWidth = 2;
    outline(pen, frame, scene.bars.lane[bar], scene.bars.start[bar], scene.bars.end[bar]);
    pen.stroke();
  }
  if (held) paintHeld(pen, frame, held, inks);
}
