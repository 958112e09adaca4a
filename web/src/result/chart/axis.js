// The time axis: both ends of the view, and round times between them.

import { plainLabel } from "../numbers.js";
import { roundStep } from "./chart.js";
import { clockText, clockTicks } from "./clock.js";
import { AXIS_HEIGHT } from "./layout.js";

const TICK_SPACING = 52;
const CLOCK_TICK_SPACING = 68;

/** @typedef {import("./layout.js").Layout} Layout */

/** @param {number} from @param {number} to @param {number} least @returns {[number, string][]} */
function plainTicks(from, to, least) {
  const step = roundStep(least);
  const first = Math.ceil(from / step);
  const count = Math.ceil(to / step) - first;
  const times = Array.from({ length: count }, (_, tick) => (first + tick) * step);
  return times.map((time) => [time, plainLabel(time)]);
}

/** The times in view, in words. @param {Layout} layout */
export function viewTexts({ from, span, horizon, isZoomed, result: { clock } }) {
  const to = isZoomed ? from + span : horizon;
  if (clock) {
    const step = (isZoomed && span * clock.unit > 1800 ? 60 : 1) / clock.unit;
    const [first, last] = [from, to].map((time) => Math.round(time / step) * step);
    return [clockText(clock, first, "start"), clockText(clock, last, "end")];
  }
  const step = isZoomed ? 10 ** Math.floor(Math.log10(span / 20)) : 0;
  return [from, to].map((time) => plainLabel(step ? Math.round(time / step) * step : time));
}

/** @param {CanvasRenderingContext2D} pen @param {Layout} layout @param {import("./paint.js").Inks} inks */
export function paintAxis(pen, layout, inks) {
  const { left, right, top, from, span, scale, width, xOf, isZoomed } = layout;
  const { clock } = layout.result;
  const bottom = layout.height - AXIS_HEIGHT;
  const [first, last] = viewTexts(layout);
  const [firstWidth, lastWidth] = [first, last].map((text) => pen.measureText(text).width);
  /** @param {string} text @param {number} x */
  function label(text, x) {
    pen.fillText(text, x, bottom + 16);
    if (top) pen.fillText(text, x, top - 12);
  }
  // The ends are labelled first, and the ticks keep clear of them.
  let [clearFrom, clearTo] = [-Infinity, Infinity];
  pen.textAlign = "center";
  pen.fillStyle = inks.text;
  if (clock || from + span >= layout.horizon * (1 - 1e-12)) {
    const x = Math.min(layout.horizon ? right : left, width - lastWidth / 2);
    label(last, x);
    pen.fillRect(
      Math.round(xOf(layout.horizon)),
      top,
      xOf(layout.horizon) > right + 1 ? 0 : 1,
      bottom - top + 4,
    );
    clearTo = x - lastWidth / 2 - 8;
  }
  if (clock && isZoomed) {
    const x = Math.max(left, firstWidth / 2);
    label(first, x);
    clearFrom = x + firstWidth / 2 + 8;
  }
  const ticks = clock
    ? clockTicks(clock, from, from + span, CLOCK_TICK_SPACING / scale)
    : plainTicks(from, from + span, Math.max(TICK_SPACING, lastWidth + 16) / scale);
  for (const [time, text] of ticks) {
    const x = Math.round(xOf(time));
    const half = pen.measureText(text).width / 2;
    pen.fillStyle = inks.line;
    pen.fillRect(x, top, 1, bottom - top + 4);
    pen.fillStyle = inks.muted;
    if (x - half > clearFrom && x + half < Math.min(width, clearTo)) label(text, Math.max(x, half));
  }
}
