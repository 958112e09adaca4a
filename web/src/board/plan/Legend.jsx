import { camera, extentOf } from "../chart/frame.js";
import { familyColour, LATENESS } from "../chart/scene.js";
import { frame } from "../chart/showing.js";
import { planChanges } from "../state/actions.js";
import { colouring } from "../state/looking.js";

const MOST_FAMILIES = 8;
const SCROLL_STEPS = 1000;

/** @typedef {import("../chart/scene.js").Scene} Scene */

function Scroller() {
  if (!frame.value) return null;
  const { scene, from, span } = frame.value;
  const room = extentOf(scene) - span;
  return (
    <input
      type="range"
      aria-label="Scroll through time"
      max={SCROLL_STEPS}
      value={room > 0 ? (from / room) * SCROLL_STEPS : 0}
      disabled={room <= 0}
      style={{ "--share": `${Math.max(6, (100 * span) / extentOf(scene))}%` }}
      onInput={(event) => {
        camera.value = { from: (event.currentTarget.valueAsNumber / SCROLL_STEPS) * room, span };
      }}
    />
  );
}

/** Only those that the chart has. @param {Scene} shown */
function signsIn({ bars, lanes, resources, late }) {
  return Object.entries({
    late: late.length,
    moved: planChanges.value?.moved.length,
    changeover: bars.ready.some((time, bar) => time < bars.start[bar]),
    closed: [...lanes, ...resources].some(({ closed }) => closed.length),
    down: lanes.some(({ down }) => down?.length),
    blocked: bars.leaves.some((time, bar) => time > bars.end[bar]),
    ...Object.fromEntries(
      ["pinned", "started", "done"].map((state) => [
        state,
        bars.state.some((own) => own === state),
      ]),
    ),
  }).flatMap(([sign, isThere]) => (isThere ? [sign] : []));
}

/** @param {Scene} shown @returns {string[][]} */
function coloursIn(shown) {
  if (colouring.value === "lateness") return Object.entries(LATENESS);
  if (colouring.value !== "family") return [];
  return shown.families.slice(0, MOST_FAMILIES).map((name) => [name, familyColour(shown, name)]);
}

/** @param {{shown: Scene}} props */
export function Legend({ shown }) {
  return (
    <div class="board-legend">
      <Scroller />
      <label>
        Colour by
        <select
          value={colouring.value}
          onChange={(event) => {
            colouring.value = event.currentTarget.value;
          }}
        >
          {["order", "family", "lateness"].map((by) => (
            <option key={by}>{by}</option>
          ))}
        </select>
      </label>
      {coloursIn(shown).map(([name, background]) => (
        <span key={name}>
          <i style={{ background }} /> {name}
        </span>
      ))}
      {signsIn(shown).map((sign) => (
        <span key={sign}>
          <i data-sign={sign} /> {sign}
        </span>
      ))}
    </div>
  );
}
