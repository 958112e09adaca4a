// The mouse and fingers on the chart: pan, zoom, select, drag a bar, draw downtime.

import { signal } from "@preact/signals";
import { clamp } from "../../ui/clamp.js";
import { isActing } from "../state/actions.js";
import { isClosing, selection } from "../state/looking.js";
import { showsBefore } from "../state/planning.js";
import { AXIS, barAt, pan, zoom } from "./frame.js";
import { drop, held, hold, rounded, snapped } from "./held.js";
import { selected, selectionOf } from "./scene.js";

const DRAG_THRESHOLD = 5;
/** A bar that is held so near the edge pans the chart. */
const EDGE = 24;

/** @typedef {import("./frame.js").Frame} Frame */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{from: Point, last: Point, time: number, kind: "pan" | "bar" | "down", bar?: number, isDragged: boolean}} Press */

export const pointer = signal(/** @type {Point | undefined} */ (undefined));

/** A finger moves only the selected bar, so that it can pan from any other. @param {Frame} frame @param {Point} point @param {boolean} isFinger @returns {Press} */
function pressAt(frame, point, isFinger) {
  const { scene } = frame;
  const bar = barAt(frame, point);
  const isInLane =
    point.y > AXIS && point.x > frame.left && scene.lanes[frame.rowAt(point.y)]?.machine;
  const mayMove = bar !== undefined && (!isFinger || bar === selected(scene, selection.value).bar);
  const isFree = !showsBefore.value && !isActing.value;
  const kind = isClosing.value && isInLane ? "down" : mayMove && isFree ? "bar" : "pan";
  return { from: point, last: point, time: frame.timeAt(point.x), kind, bar, isDragged: false };
}

/** @param {Frame} frame @param {Press} press @param {Point} to */
function dragTo(frame, { kind, bar, time, from, last }, to) {
  const { scene } = frame;
  if (kind === "pan") return pan(frame, to.x - last.x);
  const beyond = Math.min(0, to.x - frame.left - EDGE) + Math.max(0, to.x - frame.width + EDGE);
  if (beyond) pan(frame, -clamp(beyond, -EDGE, EDGE));
  if (kind === "down" || bar === undefined) {
    const [start, end] = [time, frame.timeAt(to.x)]
      .map((at) => rounded(frame, at))
      .sort((a, b) => a - b);
    held.value = { lane: frame.rowAt(from.y), start, end };
    return;
  }
  const [lane, by] = [frame.rowAt(to.y), frame.timeAt(to.x) - time];
  const stays = Math.abs(by * frame.scale) < DRAG_THRESHOLD;
  const start = scene.bars.start[bar];
  hold(scene, bar, lane, stays ? start : snapped(frame, lane, start + by));
}

/** @param {HTMLCanvasElement} canvas @param {() => Frame} current @param {AbortSignal} signal */
export function followGestures(canvas, current, signal) {
  /** @type {Map<number, Press>} */
  const presses = new Map();
  /** @param {{clientX: number, clientY: number}} event @returns {Point} */
  function pointOf({ clientX, clientY }) {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
  /** @param {PointerEvent} event */
  function onDown(event) {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    presses.set(event.pointerId, pressAt(current(), pointOf(event), event.pointerType === "touch"));
  }
  /** @param {PointerEvent} event */
  function onMove(event) {
    const [press, to, frame] = [presses.get(event.pointerId), pointOf(event), current()];
    pointer.value = press?.kind === "pan" ? undefined : to;
    if (!press) return;
    press.isDragged ||= Math.hypot(to.x - press.from.x, to.y - press.from.y) >= DRAG_THRESHOLD;
    if (!press.isDragged) return;
    const other = [...presses.values()].find((each) => each !== press);
    if (other) {
      [press.kind, other.kind, other.isDragged, held.value] = ["pan", "pan", true, undefined];
      const [before, after] = [press.last, to].map(({ x }) =>
        Math.max(20, Math.abs(x - other.last.x)),
      );
      zoom(frame, after / before, other.last.x);
    } else dragTo(frame, press, to);
    press.last = to;
  }
  /** @param {PointerEvent} event */
  function onUp({ type, pointerId, pointerType }) {
    const [press, { scene }] = [presses.get(pointerId), current()];
    presses.delete(pointerId);
    if (pointerType === "touch") pointer.value = undefined;
    if (!press || (press.isDragged && press.kind === "pan")) return;
    if (type === "pointercancel") held.value = undefined;
    else if (press.kind !== "down") {
      selection.value = press.bar === undefined ? undefined : selectionOf(scene, press.bar);
    }
    if (press.isDragged) drop(scene);
  }
  /** @param {WheelEvent} event */
  function onWheel(event) {
    const [frame, unit] = [current(), event.deltaMode ? 16 : 1];
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || event.metaKey) {
      zoom(frame, Math.exp(clamp(-event.deltaY * unit, -40, 40) / 100), pointOf(event).x);
    } else if (isSideways) pan(frame, -(event.deltaX || event.deltaY) * unit);
    else return;
    event.preventDefault();
  }
  /** Otherwise the browser would scroll as soon as the finger left its lane. @param {TouchEvent} event */
  function onTouch(event) {
    if (pressAt(current(), pointOf(event.touches[0]), true).kind !== "pan") event.preventDefault();
  }
  /** A tap would also click whatever it brings up under the finger. @param {TouchEvent} event */
  function onTouchEnd(event) {
    if (event.cancelable) event.preventDefault();
  }
  /** @param {KeyboardEvent} event */
  function onKey({ key }) {
    if (key !== "Escape" || !presses.size) return;
    presses.clear();
    held.value = undefined;
  }
  canvas.addEventListener("pointerdown", onDown, { signal });
  canvas.addEventListener("pointermove", onMove, { signal });
  canvas.addEventListener("pointerup", onUp, { signal });
  canvas.addEventListener("pointercancel", onUp, { signal });
  canvas.addEventListener("wheel", onWheel, { signal, passive: false });
  canvas.addEventListener("touchstart", onTouch, { signal, passive: false });
  canvas.addEventListener("touchend", onTouchEnd, { signal, passive: false });
  addEventListener("keydown", onKey, { signal });
  const leave = () => {
    pointer.value = undefined;
  };
  canvas.addEventListener("pointerleave", leave, { signal });
}
