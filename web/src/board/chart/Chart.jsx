// The chart paints itself from signals, so that a pan or a drag renders no component.

import { effect, untracked } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isClosing, query, selection } from "../state/looking.js";
import { AXIS, leastHeight, reveal } from "./frame.js";
import { followGestures } from "./gestures.js";
import { held } from "./held.js";
import { KEY_HELP, onChartKey } from "./keys.js";
import { inksOf, paint } from "./paint.js";
import { barsOf, selected } from "./scene.js";
import { box, found, frame, look } from "./showing.js";
import { Spoken, Tip } from "./Tips.jsx";

const SHARE_ABOVE_PANEL = 0.55;

/** On a narrow screen, the order's panel covers the foot of the window. @param {HTMLElement} scroller @param {import("./frame.js").Frame} shown @param {number} lane */
function revealLane(scroller, { yOf, rowHeight, height }, lane) {
  const hidden = Math.min(0, yOf(lane) - AXIS) + Math.max(0, yOf(lane) + rowHeight - height);
  scroller.scrollTop += hidden;
  const foot = scroller.getBoundingClientRect().top + yOf(lane) - hidden + rowHeight;
  const covered = foot - innerHeight * SHARE_ABOVE_PANEL;
  if (covered > 0 && matchMedia("(max-width: 899px)").matches) {
    requestAnimationFrame(() => scrollBy({ top: covered, behavior: "instant" }));
  }
}

/** Brings into sight what was just selected or found. @param {HTMLElement} scroller */
const followSelection = (scroller) =>
  effect(() => {
    const [chosen] = [selection.value, query.value];
    untracked(() => {
      const shown = frame.value;
      if (!shown) return;
      const { bars } = shown.scene;
      const { order = found.value?.length === 1 ? found.value[0] : undefined, bar } = selected(
        shown.scene,
        chosen,
      );
      if (order === undefined) return;
      const route = (bar === undefined ? barsOf(shown.scene, order) : [bar]).filter(
        (at) => bars.lane[at] >= 0,
      );
      if (!route.length) return;
      const [start, end] = [
        Math.min(...route.map((at) => bars.start[at])),
        Math.max(...route.map((at) => bars.end[at])),
      ];
      const isSeen = end > shown.from && start < shown.from + shown.span;
      if (bar === undefined || !isSeen) reveal(shown, start, end);
      if (bar !== undefined) revealLane(scroller, shown, bars.lane[bar]);
    });
  });

/** @param {HTMLCanvasElement} canvas @param {HTMLElement} scroller */
function run(canvas, scroller) {
  const listening = new AbortController();
  const { signal: until } = listening;
  let [inks, request] = [inksOf(canvas), 0];
  const draw = () => {
    request = 0;
    if (!frame.value || !look.value) return;
    paint(canvas, frame.value, { ...look.value, held: held.value }, inks);
  };
  const measure = () => {
    const { clientWidth: width, clientHeight: height, scrollTop: scrolled } = scroller;
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    box.value = { width, height, scrolled };
  };
  const restyle = () => {
    inks = inksOf(canvas);
    draw();
  };
  const observer = new ResizeObserver(measure);
  observer.observe(scroller);
  scroller.addEventListener("scroll", measure, { signal: until });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle, { signal: until });
  document.fonts.addEventListener("loadingdone", restyle, { signal: until });
  measure();
  followGestures(canvas, () => /** @type {import("./frame.js").Frame} */ (frame.value), until);
  const stopFollowing = followSelection(scroller);
  const stopPainting = effect(() => {
    [frame.value, look.value, held.value];
    request ||= requestAnimationFrame(draw);
  });
  return () => {
    listening.abort();
    observer.disconnect();
    stopFollowing();
    stopPainting();
    cancelAnimationFrame(request);
    held.value = undefined;
  };
}

/** @param {{shown: import("./scene.js").Scene}} props */
export function Chart({ shown }) {
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const scroller = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    if (canvas.current && scroller.current) return run(canvas.current, scroller.current);
  }, []);
  const height = `${leastHeight(shown)}px`;
  return (
    <div
      class="board-chart"
      data-closing={isClosing.value || undefined}
      style={{ "--lanes": height }}
    >
      <div class="lanes" ref={scroller}>
        <div>
          {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it has keys of its own */}
          <canvas
            ref={canvas}
            tabIndex={0}
            role="application"
            aria-label={`The plan. ${KEY_HELP}`}
            onKeyDown={(event) => frame.value && onChartKey(event, frame.value)}
          />
        </div>
      </div>
      <Tip />
      <Spoken />
    </div>
  );
}
