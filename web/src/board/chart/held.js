// A bar on its way to another place, or a stretch of downtime that is being drawn.

import { signal } from "@preact/signals";
import { clamp } from "../../ui/clamp.js";
import { move, takeDown } from "../state/actions.js";
import { firstFrom, stride } from "./frame.js";
import { selectionOf, spanText } from "./scene.js";

/** Within so many pixels, a bar snaps to the end of its neighbour. */
const MAGNET = 5;

/** @typedef {import("./frame.js").Frame} Frame */
/** @typedef {import("./scene.js").Scene} Scene */
/** `lanes` are those that can take the bar. @typedef {{lane: number, start: number, end: number}} Stretch */
/** @typedef {Stretch | Stretch & {bar: number, lanes: number[]}} Held */

export const held = signal(/** @type {Held | undefined} */ (undefined));

/** @param {Scene} scene @param {number} bar */
export function lanesFor({ lanes, bars }, bar) {
  if (!bars.machines[bar].length) return [bars.lane[bar]];
  return [...lanes.keys()].filter((lane) => bars.machines[bar].includes(`${lanes[lane].machine}`));
}

/** @param {Frame} frame @param {number} time */
export function rounded(frame, time) {
  const step = stride(frame, 4);
  return Math.max(0, Math.round(time / step) * step);
}

/** @param {Frame} frame @param {number} lane @param {number} time */
export function snapped(frame, lane, time) {
  const { scene, scale } = frame;
  const row = scene.inLane[lane] ?? [];
  const edge = scene.bars.leaves[row[row.length && firstFrom(scene, lane, time - MAGNET / scale)]];
  const near = [edge, scene.now].find((each) => Math.abs(each - time) * scale <= MAGNET);
  return near ?? rounded(frame, time);
}

/** @param {Scene} scene @param {number} bar @param {number} row @param {number} start */
export function hold(scene, bar, row, start) {
  const end = start + scene.bars.end[bar] - scene.bars.start[bar];
  const lane = clamp(row, 0, scene.lanes.length - 1);
  held.value = { bar, lanes: lanesFor(scene, bar), lane, start, end };
}

/** What is held stays in sight until the solver has answered. @param {Scene} scene */
export async function drop(scene) {
  const dropped = held.value;
  if (!dropped) return;
  const { lane, start, end } = dropped;
  if ("bar" in dropped) {
    const { order, step } = selectionOf(scene, dropped.bar);
    const isMoved =
      lane !== scene.bars.lane[dropped.bar] || start !== scene.bars.start[dropped.bar];
    if (isMoved) await move(order, step, scene.lanes[lane], start);
  } else if (end > start) await takeDown(`${scene.lanes[lane].machine}`, start, end);
  if (held.value === dropped) held.value = undefined;
}

/** @param {Scene} scene @param {Held} what */
export function heldText(scene, what) {
  const { name, machine } = scene.lanes[what.lane];
  const when = spanText(scene, what.start, what.end);
  if (!("bar" in what)) return [`${machine} down`, when];
  const { order, step } = selectionOf(scene, what.bar);
  const where = what.lanes.includes(what.lane) ? `${name}, ${when}` : `It cannot run on ${name}`;
  return [`${order}, step ${step}`, where];
}
