import { signal } from "@preact/signals";
import { useCallback, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { appearance } from "../../ui/appearance.js";
import { useWidth } from "../../ui/useWidth.js";
import { viewTexts } from "./axis.js";
import { showsCriticalPath } from "./CriticalLegend.jsx";
import { describe } from "./describe.js";
import { KEY_HELP, viewForKey } from "./keys.js";
import { Legend } from "./Legend.jsx";
import { arrange, layOut, placeAt, WHOLE } from "./layout.js";
import { paint } from "./paint.js";
import { Toolbar } from "./Toolbar.jsx";
import { useGestures } from "./useGestures.js";
import { atWork, centreOf, revealing, STEP_KEYS, stepped } from "./view.js";

/** @typedef {import("./layout.js").Layout} Layout */
/** @typedef {import("./layout.js").RowKind} RowKind */
/** @typedef {import("./useGestures.js").Point} Point */

/** The job under the pointer in the list of jobs. */
export const highlightedJob = signal(/** @type {number | undefined} */ (undefined));

/** @param {{layout: Layout, place: number, point: Point}} props */
function Tooltip({ layout, place, point: { x, y } }) {
  if (x < layout.left - 3 || x > layout.right + 3 || y < 0 || y > layout.bottom) return null;
  const [name, ...details] = describe(layout, place);
  // Sliding it by its share of the way across keeps it inside the chart at both ends.
  const translate = `${(-100 * x) / layout.width}% calc(-100% - 22px)`;
  return (
    <div class="tooltip" role="tooltip" style={{ left: `${x}px`, top: `${y}px`, translate }}>
      <strong>{name}</strong>
      {details.map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}

/** The view is held in times, so a new result leaves it where it is. @param {Result} result @param {number} width */
function useLayout(result, width) {
  const [kind, setKind] = useState(/** @type {RowKind} */ ("machines"));
  const [view, setView] = useState(WHOLE);
  const frame = useMemo(() => arrange(result, kind, width), [result, kind, width]);
  const layout = useMemo(() => layOut(frame, view), [frame, view]);
  const latest = useRef(layout);
  latest.current = layout;
  /** @type {import("./useGestures.js").Move} */
  const move = useCallback((change) => {
    const next = change(latest.current);
    latest.current = layOut(latest.current, next);
    setView(next);
  }, []);
  /** @param {RowKind} next */
  function switchTo(next) {
    setKind(next);
    setView(atWork(layOut(arrange(result, next, width), view)));
  }
  return { layout, move, switchTo };
}

/** The operation that the keys have reached. @param {Layout} layout @param {import("./useGestures.js").Move} move */
function useKeys(layout, move) {
  // As a job and its step, which a new result keeps.
  const [cursor, setCursor] = useState(/** @type {[number, number] | undefined} */ (undefined));
  const [spoken, setSpoken] = useState("");
  const selected = cursor && layout.byJob[cursor[0]]?.[cursor[1]];
  const deselect = () => setCursor(undefined);
  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const view = viewForKey(layout, event, selected);
    if (view) {
      move(() => view);
      setSpoken(`Showing ${viewTexts(layOut(layout, view)).join(" to ")}`);
    } else if (STEP_KEYS.includes(event.key)) {
      const place = stepped(layout, selected, event.key);
      const [job] = layout.result.operations[place];
      setCursor([job, layout.byJob[job].indexOf(place)]);
      move((at) => revealing(at, place));
      setSpoken(describe(layout, place).join(", "));
    } else return event.key === "Escape" && deselect();
    event.preventDefault();
  }
  return { selected, spoken, onKeyDown, deselect };
}

/** @param {Layout} layout */
function chartName({ result, late }) {
  const { jobs, lanes, dues, roundEnds } = result;
  const lateCount = dues.length ? `, ${late.size} late` : "";
  return `Gantt chart of ${jobs.length} ${roundEnds ? "batches" : "jobs"} in ${lanes.length} lanes${lateCount}`;
}

/** @param {{result: Result}} props */
export function Gantt({ result }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const helpId = useId();
  const { layout, move, switchTo } = useLayout(result, useWidth(frame));
  const { selected, spoken, onKeyDown, deselect } = useKeys(layout, move);
  const [pointer, setPointer] = useState(/** @type {Point | undefined} */ (undefined));
  useGestures(canvas, move, setPointer);

  const pointed = pointer && placeAt(layout, pointer.x, pointer.y);
  const place = pointed ?? selected;
  const highlighted = place === undefined ? highlightedJob.value : result.operations[place][0];
  const showsPath = showsCriticalPath.value;
  useLayoutEffect(() => {
    // Once a frame, however many changes come, and in a task apart from the one that brought them.
    const request = requestAnimationFrame(() => {
      if (canvas.current && layout.scale > 0)
        paint(canvas.current, layout, { showsPath, highlighted, selected });
    });
    return () => cancelAnimationFrame(request);
  }, [layout, showsPath, highlighted, selected, appearance.value]);

  useLayoutEffect(() => {
    // The keys may lead out of the window on a tall chart.
    if (spoken)
      frame.current
        ?.querySelector(".tooltip")
        ?.scrollIntoView({ block: "nearest", behavior: "instant" });
  }, [spoken]);

  return (
    <div class="chart">
      <Toolbar layout={layout} move={move} onSwitch={switchTo} />
      <div
        class="gantt"
        ref={frame}
        role="application"
        aria-label="Operations on the chart"
        aria-describedby={helpId}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
        tabIndex={0}
        data-zoomed={layout.isZoomed}
        onKeyDown={(event) => {
          setPointer(undefined);
          onKeyDown(event);
        }}
        onBlur={() => {
          setPointer(undefined);
          deselect();
        }}
      >
        <canvas
          ref={canvas}
          role="img"
          aria-label={chartName(layout)}
          style={{ height: `${layout.height}px` }}
        />
        {place !== undefined && (
          <Tooltip
            layout={layout}
            place={place}
            point={pointer && pointed !== undefined ? pointer : centreOf(layout, place)}
          />
        )}
      </div>
      <p class="hint key-help" id={helpId}>
        {KEY_HELP}
      </p>
      {layout.isZoomed && (
        <p class="hint" data-testid="view">
          Showing {viewTexts(layout).join(" to ")}. Drag to move.
        </p>
      )}
      <p class="spoken" aria-live="polite" data-testid="spoken">
        {spoken}
      </p>
      <Legend result={result} kind={layout.kind} />
    </div>
  );
}
