// Which part of the plan is in sight, and where each thing then lies on the canvas.

import { signal } from "@preact/signals";
import { clamp } from "../../ui/clamp.js";

export const AXIS = 44;
const [LEAST_ROW, MOST_ROW] = [25, 64];
/** At the opening zoom a typical bar is at least so wide. */
const READABLE_BAR = 30;
/** A bar thinner than this can still be hit. */
const REACH = 3;

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {ReturnType<typeof frameOf>} Frame */
/** @typedef {{from: number, span: number}} Camera */

/** None until the planner pans or zooms. */
export const camera = signal(/** @type {Camera | undefined} */ (undefined));

/** All the time that can be looked at. @param {BoardView} view */
export const extentOf = ({ horizon, now, tick }) => Math.max(horizon, now, tick) * 1.04;

/** @type {WeakMap<Scene, number>} */
const typicalLengths = new WeakMap();

/** From just before now, as much as stays readable. @param {Scene} scene @param {number} width @returns {Camera} */
function opening(scene, width) {
  const { start, end } = scene.bars;
  if (!typicalLengths.has(scene)) {
    const lengths = Float64Array.from(start, (time, bar) => end[bar] - time).sort();
    typicalLengths.set(scene, lengths[lengths.length >> 1]);
  }
  const readable = ((typicalLengths.get(scene) || Infinity) * width) / READABLE_BAR;
  const span = readable * 1.5 > extentOf(scene) ? extentOf(scene) : readable;
  return { from: scene.now - span / 10, span };
}

/** @param {Scene} scene @param {Camera} wish @returns {Camera} */
function allowed(scene, { from, span }) {
  const extent = extentOf(scene);
  const kept = clamp(span, Math.min(extent, Math.max(scene.tick * 4, extent / 1e5)), extent);
  return { from: clamp(from, 0, extent - kept), span: kept };
}

/** @param {Scene} scene @param {{width: number, height: number, scrolled: number}} box @param {Camera} [wish] */
export function frameOf(scene, { width, height, scrolled }, wish) {
  const rows = scene.lanes.length + scene.resources.length;
  const left = width < 560 ? 84 : 140;
  const rowHeight = clamp(Math.floor((height - AXIS) / rows), LEAST_ROW, MOST_ROW);
  const { from, span } = allowed(scene, wish ?? opening(scene, width - left));
  const scale = (width - left) / span;
  return {
    ...{ scene, width, height, left, rows, rowHeight, from, span, scale },
    firstRow: Math.floor(scrolled / rowHeight),
    endRow: Math.min(rows, Math.ceil((scrolled + height - AXIS) / rowHeight)),
    /** @param {number} time */
    xOf: (time) => left + (time - from) * scale,
    /** @param {number} row */
    yOf: (row) => AXIS + row * rowHeight - scrolled,
    /** @param {number} x */
    timeAt: (x) => from + (x - left) / scale,
    /** @param {number} y */
    rowAt: (y) => Math.floor((y - AXIS + scrolled) / rowHeight),
  };
}

/** @param {Scene} scene */
export const leastHeight = ({ lanes, resources }) =>
  AXIS + (lanes.length + resources.length) * LEAST_ROW;

/** @param {Frame} frame @param {number} pixels */
export function pan({ scene, from, span, scale }, pixels) {
  camera.value = allowed(scene, { from: from - pixels / scale, span });
}

/** The time at `x` stays there. @param {Frame} frame @param {number} factor */
export function zoom(frame, factor, x = frame.left) {
  const { span } = allowed(frame.scene, { from: 0, span: frame.span / factor });
  const share = Math.max(0, x - frame.left) / (frame.width - frame.left);
  camera.value = allowed(frame.scene, { from: frame.from + share * (frame.span - span), span });
}

/** Brings a stretch of time into sight. @param {Frame} frame @param {number} start @param {number} end */
export function reveal({ scene, from, span }, start, end) {
  if (start >= from && end <= from + span) return;
  const wide = Math.max(span, (end - start) * 1.15);
  camera.value = allowed(scene, { from: (start + end - wide) / 2, span: wide });
}

/** The place in a lane of the first bar that is not over by then. @param {Scene} scene @param {number} lane @param {number} time */
export function firstFrom({ inLane, bars }, lane, time) {
  const row = inLane[lane];
  let [low, high] = [0, row.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (bars.leaves[row[middle]] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {Frame} frame @param {{x: number, y: number}} point @returns {number | undefined} */
export function barAt({ scene, left, scale, timeAt, rowAt }, { x, y }) {
  const [lane, time] = [rowAt(y), timeAt(x)];
  if (x < left || y < AXIS || !scene.inLane[lane]) return undefined;
  const at = firstFrom(scene, lane, time);
  const [after, before] = [scene.inLane[lane][at], scene.inLane[lane][at - 1]];
  if (scene.bars.start[after] <= time + REACH / scale) return after;
  return scene.bars.leaves[before] >= time - REACH / scale ? before : undefined;
}

const ROUND_SECONDS = [60, 300, 900, 1800, 3600];

/** A round length of time, a few pixels long, that is a whole number of ticks. @param {Frame} frame @param {number} pixels */
export function stride({ scene: { clock, tick }, scale }, pixels) {
  const least = pixels / scale;
  const round = clock && ROUND_SECONDS.find((seconds) => seconds >= least * clock.unit);
  const wish = round ? round / clock.unit : 10 ** Math.floor(Math.log10(least * 3));
  return Math.max(1, Math.round(wish / tick)) * tick;
}
