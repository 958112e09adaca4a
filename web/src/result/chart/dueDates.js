// Due dates, release dates and late jobs on the chart. Shape and words mark them, as well as colour.

import { clamp } from "../../ui/clamp.js";
import { numberOf } from "../numbers.js";
import { BAR_INK, fit } from "./chart.js";

const MOST_OWN_ROWS = 15;
const ROW_HEIGHT = 18;
const PADDING = 6;
const DASH = 4;
const DASH_PERIOD = 7;
const DIAMOND = "M0-5L5 0 0 5-5 0z";
const BEFORE_AXIS = "M0-5L-7 0 0 5z";
const PAST_AXIS = "M0-5L7 0 0 5z";
const RELEASE = "M4-6H0V6H4";

/** @typedef {import("./layout.js").Layout} Layout */
/** @typedef {import("./paint.js").Inks} Inks */

/** @param {string} lateness */
const isLate = (lateness) => numberOf(lateness) > 0;

/** @param {DueDate} date */
export function latenessText([, , lateness, length]) {
  if (isLate(lateness)) return `${length} late`;
  return numberOf(lateness) ? `${length} early` : "on time";
}

/** Each late job's tardiness. @param {Result} result */
export const lateJobs = ({ dues }) =>
  new Map(dues.filter((date) => isLate(date[2])).map(([job, , , length]) => [job, length]));

/**
 * The rows under the machines: one per job, or for many jobs one of met and one of missed.
 * @param {Result} result @param {boolean} jobsHaveRows and so need no more
 */
export function dateRows({ dues, jobs, releases }, jobsHaveRows) {
  if (jobsHaveRows) return { areOwn: false, labels: [], height: 0, margin: 0 };
  const areOwn = dues.length <= MOST_OWN_ROWS;
  const labels = areOwn ? dues.map(([job]) => jobs[job]) : ["Met", "Missed"];
  if (releases.length) labels.push("Released");
  const longestNote = areOwn ? Math.max(0, ...dues.map((date) => latenessText(date).length)) : 0;
  const height = labels.length ? labels.length * ROW_HEIGHT + 2 * PADDING : 0;
  return { areOwn, labels, height, margin: Math.min(110, longestNote * 6.5) };
}

/**
 * The dashed edge of a late job's bar.
 * @param {CanvasRenderingContext2D} pen @param {number} x @param {number} bottom @param {number} width @param {number} barHeight
 */
export function paintLateBand(pen, x, bottom, width, barHeight) {
  const height = Math.min(DASH, barHeight / 6);
  pen.fillStyle = BAR_INK;
  for (let along = 0; along <= width; along += DASH_PERIOD) {
    pen.fillRect(x + along, bottom - height, Math.min(DASH, width - along), height);
  }
}

/** @param {Layout} layout @param {number} time */
const xWithin = ({ left, right, xOf }, time) => Math.round(clamp(xOf(time), left, right));

/** @param {Layout} layout @param {number} time */
const isInView = ({ left, right, xOf }, time) =>
  xOf(time) > left - 0.01 && xOf(time) < right + 0.01;

/** @param {CanvasRenderingContext2D} pen @param {string} shape @param {number} x @param {number} y @param {number} size */
function paintMark(pen, shape, x, y, size) {
  const path = new Path2D(shape);
  pen.save();
  pen.transform(size, 0, 0, size, x, y);
  pen.lineWidth = shape === RELEASE ? 2 : 1;
  if (shape !== RELEASE) pen.fill(path);
  pen.stroke(path);
  pen.restore();
}

/**
 * A diamond, or an arrowhead for a date out of view.
 * @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {Inks} inks @param {DueDate} date @param {number} y
 */
function paintDue(pen, layout, inks, [, due, lateness], y, size = 1) {
  const time = numberOf(due);
  const outside = time < layout.from ? BEFORE_AXIS : PAST_AXIS;
  pen.fillStyle = isLate(lateness) ? inks.bad : inks.panel;
  pen.strokeStyle = isLate(lateness) ? inks.bad : inks.text;
  paintMark(pen, isInView(layout, time) ? DIAMOND : outside, xWithin(layout, time), y, size);
}

/** From the due date to the job's end. @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {Inks} inks @param {DueDate} date @param {number} y */
function paintLateness(pen, layout, inks, [, due, lateness], y) {
  const completion = numberOf(due) + numberOf(lateness);
  const [x, end] = [xWithin(layout, numberOf(due)), xWithin(layout, completion)];
  pen.fillStyle = isLate(lateness) ? inks.bad : inks.muted;
  pen.fillRect(Math.min(x, end), y - 0.5, Math.abs(end - x), isLate(lateness) ? 2 : 1);
  if (layout.dates.areOwn && isInView(layout, completion)) pen.fillRect(end, y - 4, 1, 8);
}

/** @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {Inks} inks @param {number} [highlighted] */
export function paintDateRows(pen, layout, inks, highlighted) {
  const { dates, left, right, width, result } = layout;
  /** @param {number} row */
  const yOf = (row) => layout.bottom + PADDING + (row + 0.5) * ROW_HEIGHT;
  pen.textAlign = "left";
  pen.fillStyle = inks.muted;
  for (const [row, label] of dates.labels.entries())
    pen.fillText(fit(pen, label, left - 8), 0, yOf(row));
  // Among thousands of jobs, many marks fall on the same pixel.
  const taken = new Set();
  /** @param {number} job @param {string} time @param {number} y */
  function claim(job, time, y) {
    const pixel = y * width + xWithin(layout, numberOf(time));
    pen.globalAlpha = highlighted === undefined || job === highlighted ? 1 : 0.28;
    return job === highlighted || (!taken.has(pixel) && taken.add(pixel));
  }
  result.dues.forEach((date, index) => {
    const y = yOf(dates.areOwn ? index : Number(isLate(date[2])));
    if (!claim(date[0], date[1], y)) return;
    if (dates.areOwn) {
      paintLateness(pen, layout, inks, date, y);
      pen.fillText(latenessText(date), right + 10, y, width - right - 10);
    }
    paintDue(pen, layout, inks, date, y);
  });
  pen.strokeStyle = inks.text;
  const y = yOf(dates.labels.length - 1);
  for (const [job, time] of result.releases) {
    if (isInView(layout, numberOf(time)) && claim(job, time, y))
      paintMark(pen, RELEASE, layout.xOf(numberOf(time)), y, 1);
  }
  pen.globalAlpha = 1;
}

/** Each job's dates in its own row. @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {Inks} inks */
export function paintJobDates(pen, layout, inks) {
  const { rowHeight, barHeight } = layout;
  const size = clamp(rowHeight / 14, 0.4, 1);
  for (let row = layout.firstRow; row < layout.endRow; row += Math.ceil(1 / rowHeight)) {
    const [job, y] = [layout.jobOrder[row], layout.yOf(row)];
    const [date, release] = [layout.dues.get(job), numberOf(layout.releases.get(job))];
    pen.strokeStyle = inks.text;
    if (isInView(layout, release)) paintMark(pen, RELEASE, layout.xOf(release), y, size);
    if (!date) continue;
    if (size === 1 && isLate(date[2])) paintLateness(pen, layout, inks, date, y + barHeight / 2);
    paintDue(pen, layout, inks, date, y, size);
  }
}

/** One job's dates, as lines across all rows. @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {Inks} inks @param {number} job */
export function paintDateGuides(pen, layout, inks, job) {
  pen.fillStyle = inks.muted;
  for (const time of [layout.dues.get(job)?.[1], layout.releases.get(job)].map(numberOf)) {
    if (isInView(layout, time))
      pen.fillRect(xWithin(layout, time) - 0.5, layout.top, 1, layout.bottom - layout.top);
  }
}
