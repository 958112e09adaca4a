// Dragging, pinching and the wheel. A plain turn of the wheel or a swipe up still scrolls the page.

import { useEffect } from "preact/hooks";
import { clamp } from "../../ui/clamp.js";
import { layOut } from "./layout.js";
import { panned, zoomed } from "./view.js";

/** @typedef {import("./layout.js").Layout} Layout */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {(change: (layout: Layout) => import("./layout.js").View) => void} Move */

const DRAG_THRESHOLD = 4;
const PIXELS_PER_LINE = 16;

/** @param {MouseEvent} event @returns {Point} */
const pointOf = (event) => ({ x: event.offsetX, y: event.offsetY });

/** @param {Point} a @param {Point} b */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** One finger has moved, and the other has not. @param {Layout} layout @param {Point} from @param {Point} to @param {Point} still */
function pinched(layout, from, to, still) {
  const factor = Math.max(1, distance(to, still)) / Math.max(1, distance(from, still));
  const middle = { x: (from.x + still.x) / 2, y: (from.y + still.y) / 2 };
  const next = layOut(layout, zoomed(layout, factor, middle));
  return panned(next, (to.x - from.x) / 2, (to.y - from.y) / 2);
}

/** @param {WheelEvent} event @param {Move} move */
function turnWheel(event, move) {
  const unit = event.deltaMode ? PIXELS_PER_LINE : 1;
  const point = pointOf(event);
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    move((layout) => zoomed(layout, Math.exp(clamp(-event.deltaY * unit, -40, 40) / 100), point));
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    move((layout) => {
      if (layout.isZoomed) event.preventDefault();
      return panned(layout, -(event.deltaX || event.deltaY) * unit, 0);
    });
  }
}

/** @param {HTMLElement} element @param {Move} move @param {(point?: Point) => void} hover @param {AbortSignal} signal */
function followPointers(element, move, hover, signal) {
  /** @type {Map<number, Point>} */
  const held = new Map();
  let isDragging = false;
  /** @param {PointerEvent} event */
  function press(event) {
    if (event.button) return;
    held.set(event.pointerId, pointOf(event));
    element.setPointerCapture(event.pointerId);
    isDragging = false;
    hover(pointOf(event));
  }
  /** @param {PointerEvent} event */
  function drag(event) {
    const [from, to] = [held.get(event.pointerId), pointOf(event)];
    if (!from) return hover(to);
    isDragging ||= distance(from, to) >= DRAG_THRESHOLD;
    if (!isDragging) return;
    const still = [...held.values()].find((point) => point !== from);
    held.set(event.pointerId, to);
    hover();
    move((at) => (still ? pinched(at, from, to, still) : panned(at, to.x - from.x, to.y - from.y)));
  }
  /** @param {PointerEvent} event */
  function release({ type, pointerId, pointerType }) {
    held.delete(pointerId);
    if (type === "pointercancel" || (type === "pointerleave" && pointerType !== "touch")) hover();
  }
  element.addEventListener("pointerdown", press, { signal });
  element.addEventListener("pointermove", drag, { signal });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
    element.addEventListener(type, release, { signal });
  }
}

/** @param {{current: HTMLElement | null}} target @param {Move} move @param {(point?: Point) => void} hover */
export function useGestures(target, move, hover) {
  useEffect(() => {
    const element = target.current;
    if (!element) return;
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener("wheel", (event) => turnWheel(event, move), {
      signal,
      passive: false,
    });
    followPointers(element, move, hover, signal);
    return () => listening.abort();
  }, [target, move, hover]);
}
