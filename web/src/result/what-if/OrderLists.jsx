import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../../ui/clamp.js";
import { drag } from "./dragging.js";
import { isSamePlace, moved, reachable } from "./lists.js";

/** @typedef {import("./lists.js").List} List */
/** @typedef {import("./lists.js").Place} Place */

const NOWHERE = /** @type {Place | undefined} */ (undefined);

/** @param {string} key @param {Place} place @returns {Place | undefined} */
const placeAfterKey = (key, { list, at }) =>
  ({
    ArrowLeft: { list, at: at - 1 },
    ArrowRight: { list, at: at + 1 },
    ArrowUp: { list: list - 1, at },
    ArrowDown: { list: list + 1, at },
    Home: { list, at: 0 },
    End: { list, at: Infinity },
  })[key];

/** The state and the gestures of the lists. @param {List[]} lists @param {(lists: List[]) => void} onChange */
function useMoves(lists, onChange) {
  const [held, setHeld] = useState(NOWHERE);
  const [focus, setFocus] = useState(NOWHERE);
  const [hover, setHover] = useState(/** @type {Place[]} */ ([]));
  const [news, setNews] = useState("");
  const wasDragged = useRef(false);
  /** @param {Place} from @param {Place | undefined} wanted */
  function move(from, wanted) {
    const to = wanted && reachable(lists, from, wanted);
    if (!to || isSamePlace(to, from)) return undefined;
    onChange(moved(lists, from, to));
    setFocus(to);
    setNews(
      `${lists[from.list].items[from.at]} is now number ${to.at + 1}. ${lists[to.list].title}`,
    );
    return to;
  }
  /** @param {Place} place */
  function click(place) {
    if (wasDragged.current) return;
    setHeld(held && (isSamePlace(held, place) || move(held, place)) ? undefined : place);
  }
  /** @param {KeyboardEvent} event @param {Place} place */
  function key(event, place) {
    wasDragged.current = false;
    if (event.key === "Escape" || event.key === "Tab") return setHeld(undefined);
    const to = placeAfterKey(event.key, place);
    if (!to || event.altKey) return;
    event.preventDefault();
    if (held) return setHeld(move(held, to) ?? held);
    const count = lists[to.list]?.items.length;
    if (count) setFocus({ list: to.list, at: clamp(to.at, 0, count - 1) });
  }
  /** @param {PointerEvent} event @param {Place} from */
  function press(event, from) {
    wasDragged.current = false;
    /** @param {Place | undefined} wanted */
    function show(wanted) {
      const to = wanted && reachable(lists, from, wanted);
      setHover(to && !isSamePlace(to, from) ? [from, to] : []);
    }
    drag(event, from, show, (to) => {
      wasDragged.current = true;
      setHover([]);
      setHeld(undefined);
      move(from, to);
    });
  }
  return { held, focus, hover, news, click, key, press };
}

/** On which side of an item a dragged one would land. @param {Place[]} hover @param {Place} place @param {number} count */
function landing([from, to], { list, at }, count) {
  if (to?.list !== list || Math.min(to.at, count - 1) !== at) return undefined;
  return to.at > at || (from.list === list && from.at < at) ? "after" : "before";
}

export const HowToMove = () => (
  <p id="how-to-move" class="hint">
    Drag a job to another place. Or select it, then select its new place or use the arrow keys.
  </p>
);

/** @param {{lists: List[], colours: Map<string, string>, onChange: (lists: List[]) => void}} props */
export function OrderLists({ lists, colours, onChange }) {
  const { held, focus, hover, news, click, key, press } = useMoves(lists, onChange);
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    if (!focus) return;
    const row = frame.current?.querySelector(`[data-list="${focus.list}"]`);
    row?.querySelectorAll("button")[focus.at]?.focus();
  }, [focus]);
  /** @param {List} owner @param {Place} place */
  const item = ({ items, field }, place) => (
    <li key={place.at} data-landing={landing(hover, place, items.length)}>
      <button
        type="button"
        aria-pressed={isSamePlace(held, place)}
        aria-describedby="how-to-move"
        tabIndex={place.at === 0 ? 0 : -1}
        onPointerDown={(event) => press(event, place)}
        onClick={() => click(place)}
        onKeyDown={(event) => key(event, place)}
      >
        {field !== "job_orders" && <i style={{ background: colours.get(items[place.at]) }} />}
        {items[place.at]}
      </button>
    </li>
  );
  return (
    <div class="order-lists" ref={frame} data-testid="order-lists">
      {lists.map((each, list) => (
        <div key={list} data-list={list} data-hovered={hover[1]?.list === list}>
          {each.title && <span class="owner">{each.title}</span>}
          <ol aria-label={each.title || "Your order"}>
            {each.items.map((_, at) => item(each, { list, at }))}
          </ol>
          {!each.items.length && <span class="hint">not used</span>}
        </div>
      ))}
      <p class="spoken" aria-live="polite">
        {news}
      </p>
    </div>
  );
}
