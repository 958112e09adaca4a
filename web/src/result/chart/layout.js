// The chart's geometry: its rows, and where a view of them puts each time and each bar.

import { clamp } from "../../ui/clamp.js";
import { laneName } from "./chart.js";
import { dateRows } from "./dueDates.js";
import { timelineOf } from "./timeline.js";

export const AXIS_HEIGHT = 26;
const ROUNDS_HEIGHT = 18;
const RIGHT_MARGIN = 14;
const READABLE_ROW = 16;
/** More rows than this are squeezed, and zooming spreads them again. */
const MOST_READABLE_ROWS = 64;
const SQUEEZED_HEIGHT = 520;
const TALL = 600;

/** @typedef {"machines" | "jobs"} RowKind */
/** The times on show, and the share of the rows that lies above them. @typedef {{from: number, span: number, above: number}} View */
/** @typedef {ReturnType<typeof arrange>} Frame */
/** @typedef {ReturnType<typeof layOut>} Layout */

/** @type {View} */
export const WHOLE = { from: 0, span: Infinity, above: 0 };

/** @param {import("./timeline.js").Timeline} timeline @param {RowKind} kind */
function rowsOf({ result, byLane, byJob, jobOrder }, kind) {
  const { operations, lanes, jobs } = result;
  if (kind === "machines") {
    /** @param {number} place */
    const rowOf = (place) => operations[place][1];
    return { rows: byLane, names: lanes.map(laneName), rowOf };
  }
  const ranks = new Uint32Array(jobs.length);
  for (const [rank, job] of jobOrder.entries()) ranks[job] = rank;
  return {
    rows: jobOrder.map((job) => byJob[job]),
    names: jobOrder.map((job) => jobs[job]),
    rowOf: (/** @type {number} */ place) => ranks[operations[place][0]],
  };
}

/** What stays the same under zooming and panning. @param {Result} result @param {RowKind} kind @param {number} width */
export function arrange(result, kind, width) {
  const timeline = timelineOf(result);
  const { rows, names, rowOf } = rowsOf(timeline, kind);
  const dates = dateRows(result, kind === "jobs");
  const longest = [...names, ...dates.labels].reduce(
    (most, name) => Math.max(most, name.length),
    0,
  );
  const left = Math.round(Math.min(width / 4, longest * 7.5 + 14));
  const rowsHeight =
    rows.length > MOST_READABLE_ROWS
      ? SQUEEZED_HEIGHT
      : rows.length * clamp(Math.floor(420 / rows.length), READABLE_ROW, 52);
  // A tall chart has an axis above it too.
  const top = rowsHeight > TALL ? AXIS_HEIGHT : 0;
  const bottom = top + rowsHeight;
  const height = bottom + (result.roundEnds ? ROUNDS_HEIGHT : dates.height) + AXIS_HEIGHT;
  const right = width - RIGHT_MARGIN - dates.margin;
  const box = { left, right, top, bottom, width, height };
  return { ...timeline, kind, rows, names, rowOf, dates, ...box };
}

/** The nearest span that the chart can show. @param {Frame} frame @param {number} span */
export function allowedSpan({ horizon, shortest, rows }, span) {
  const whole = horizon || 1;
  const mostZoom = clamp(Math.max(whole / shortest, rows.length / 16), 16, 1e7);
  return clamp(span, whole / mostZoom, whole);
}

/** @param {Frame} frame @param {View} view */
export function layOut(frame, view) {
  const { left, right, top, bottom, rows } = frame;
  const whole = frame.horizon || 1;
  const span = allowedSpan(frame, view.span);
  const from = clamp(view.from, 0, whole - span);
  const scale = (right - left) / span;
  const fitted = (bottom - top) / rows.length;
  const rowHeight = Math.max(fitted, Math.min(READABLE_ROW + 4, (fitted * whole) / span));
  const spread = rows.length > MOST_READABLE_ROWS ? rowHeight : fitted;
  const allRows = spread * rows.length;
  const above = clamp(view.above, 0, 1 - (bottom - top) / allRows);
  return {
    ...frame,
    from,
    span,
    above,
    scale,
    allRows,
    isZoomed: span < whole,
    rowHeight: spread,
    barHeight: Math.max(1, spread * (spread > 20 ? 0.72 : 0.82)),
    firstRow: Math.floor(above * rows.length),
    endRow: Math.min(rows.length, Math.ceil(above * rows.length + (bottom - top) / spread)),
    xOf: (/** @type {number} */ time) => left + (time - from) * scale,
    /** The middle of a row. */
    yOf: (/** @type {number} */ row) => top + (row + 0.5) * spread - above * allRows,
  };
}

/** Cut off just outside the view, so that a label stays in sight. @param {Layout} layout @param {number} place */
export function boxOf(layout, place) {
  const { starts, ends, xOf, left, right, barHeight } = layout;
  const x = Math.max(left - 8, xOf(starts[place]));
  const width = Math.min(right + 8, xOf(ends[place])) - x;
  const row = layout.rowOf(place);
  const y = layout.yOf(row) - barHeight / 2;
  if (layout.kind === "machines" || !layout.overlaps) return { x, y, width, height: barHeight };
  // A job's operations that may overlap take turns above and below.
  const height = barHeight / 2;
  return { x, y: y + (layout.rows[row].indexOf(place) % 2) * height, width, height };
}

/** The operation of a row that is nearest to a time. @param {Frame} frame @param {number} row @param {number} time */
export function nearestIn({ rows, starts, ends }, row, time) {
  let nearest = { place: -1, distance: Infinity };
  for (const place of rows[row] ?? []) {
    const distance = Math.max(starts[place] - time, time - ends[place], 0);
    if (distance < nearest.distance) nearest = { place, distance };
  }
  return nearest;
}

/** The operation under a point, or within a few pixels of it. @param {Layout} layout @param {number} x @param {number} y */
export function placeAt(layout, x, y) {
  const { left, right, top, bottom, from, scale, above, allRows, rowHeight } = layout;
  if (x < left - 3 || x > right + 3 || y < top || y >= bottom) return undefined;
  const row = Math.floor((y - top + above * allRows) / rowHeight);
  const { place, distance } = nearestIn(layout, row, from + (x - left) / scale);
  return distance * scale < 3 ? place : undefined;
}
