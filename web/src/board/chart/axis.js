// The time axis: a row of days over a row of hours, with a line where each day and shift begins.

import { fit, roundStep } from "../../result/chart/chart.js";
import { dateText } from "../../result/chart/clock.js";
import { plainLabel } from "../../result/numbers.js";
import { AXIS } from "./frame.js";

const DAY = 86_400;
const CLOCK_STEPS = [60, 300, 900, 1800, 3600, 7200, 14_400, 21_600];
const TICK_SPACING = 54;
const LEAST_DAY_LABEL = 62;

/** @typedef {import("./frame.js").Frame} Frame */
/** A stretch of work within one date. @typedef {{time: number, at: number, length: number, kind: "day" | "shift"}} Stretch */

/** @type {WeakMap<Clock, Stretch[]>} */
const known = new WeakMap();

/** @param {Clock} clock */
function stretchesOf(clock) {
  const stretches = known.get(clock) ?? [];
  if (stretches.length) return stretches;
  let today = Number.NaN;
  for (const [index, [before, opens]] of clock.spans.entries()) {
    const length = (clock.spans[index + 1]?.[0] ?? before + 3600) - before;
    // A night shift belongs to the day on which it begins.
    const kind = Math.floor(opens / DAY) === today ? "shift" : "day";
    today = Math.floor(opens / DAY);
    stretches.push({ time: before / clock.unit, at: opens, length, kind });
  }
  known.set(clock, stretches);
  return stretches;
}

/** @type {Map<number, string>} */
const dayTexts = new Map();

/** @param {number} seconds */
function dayText(seconds) {
  const text = dayTexts.get(seconds) ?? dateText(seconds);
  dayTexts.set(seconds, text);
  return text;
}

/** @param {CanvasRenderingContext2D} pen @param {Frame} frame @param {Clock} clock @param {import("./paint.js").Inks} inks @param {(x: number) => boolean} isCovered */
function paintClock(pen, frame, clock, inks, isCovered) {
  const { from, span, scale, xOf, left, width, height } = frame;
  const perSecond = scale / clock.unit;
  const step = CLOCK_STEPS.find((seconds) => seconds * perSecond >= TICK_SPACING);
  const all = stretchesOf(clock);
  const days = all.filter(({ kind }) => kind === "day");
  const dayWidth = ((days.at(-1)?.time ?? 0) * scale) / (days.length - 1) || width;
  const every = Math.ceil(LEAST_DAY_LABEL / dayWidth);
  for (let index = 0; index < days.length; index += every) {
    const [x, next] = [xOf(days[index].time), xOf(days[index + every]?.time ?? Infinity)];
    if (next < left || x > width) continue;
    pen.fillStyle = inks.edge;
    pen.fillRect(Math.round(x), 4, 1, height);
    const begins = Math.max(x, left) + 6;
    const room = Math.min(next, width + 99) - begins - 2;
    const text = dayText(days[index].at);
    pen.fillStyle = inks.text;
    pen.fillText(
      pen.measureText(text).width <= room ? text : fit(pen, text.slice(4), room),
      begins,
      13,
    );
  }
  let clear = -Infinity;
  for (const { time, at, length, kind } of dayWidth > 40 ? all : []) {
    if (time > from + span || time + length / clock.unit < from) continue;
    // A shift from 06:00 is marked at 10:00, not at 08:00.
    const hour = at - (at % 3600);
    pen.fillStyle = inks.edge;
    if (kind === "shift") pen.fillRect(Math.round(xOf(time)), 24, 1, height);
    for (let second = at; step && second < at + length; second += step - ((second - hour) % step)) {
      const x = Math.round(xOf(time) + (second - at) * perSecond);
      const room = (at + length - second) * perSecond;
      if (x < left || x > width) continue;
      pen.fillStyle = inks.line;
      if (second > at) pen.fillRect(x, 28, 1, height);
      if (x < clear || isCovered(x) || (room < 40 && second > at)) continue;
      pen.fillStyle = inks.muted;
      pen.fillText(new Date(second * 1000).toISOString().slice(11, 16), x + 4, 33);
      clear = x + 42;
    }
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Frame} frame @param {import("./paint.js").Inks} inks @param {number[]} flagged the times whose tags stand on the axis */
export function paintAxis(pen, frame, inks, flagged) {
  const { scene, from, span, scale, xOf, height } = frame;
  /** Whether a tag would hide part of a label that begins here. @param {number} x */
  const isCovered = (x) => flagged.some((time) => x - 20 < xOf(time) && xOf(time) < x + 58);
  pen.textAlign = "left";
  if (scene.clock) return paintClock(pen, frame, scene.clock, inks, isCovered);
  const step = Math.max(scene.tick, roundStep((TICK_SPACING + 16) / scale));
  for (let count = Math.ceil(from / step); count * step <= from + span; count += 1) {
    const x = Math.round(xOf(count * step));
    pen.fillStyle = inks.line;
    pen.fillRect(x, AXIS - 18, 1, height);
    pen.fillStyle = inks.muted;
    if (!isCovered(x)) pen.fillText(plainLabel(count * step), x + 4, 33);
  }
}
