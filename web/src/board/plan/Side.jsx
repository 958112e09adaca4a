// Beside the chart: the selected order, or else what changed, what was found, or who is late.

import { useState } from "preact/hooks";
import { counted } from "../../ui/words.js";
import { selected } from "../chart/scene.js";
import { found } from "../chart/showing.js";
import { outcome, planChanges } from "../state/actions.js";
import { offer } from "../state/checking.js";
import { selection } from "../state/looking.js";
import { OrderPanel } from "./OrderPanel.jsx";

const PAGE = 60;

/** @typedef {import("../chart/scene.js").Scene} Scene */
/** @typedef {{order: string, figure?: string, detail?: string, turn?: string}} Entry */

/** @param {{title: string, entries: Entry[], count?: number, none?: string}} props */
function OrderList({ title, entries, count = entries.length, none }) {
  const [most, setMost] = useState(PAGE);
  return (
    <section aria-label={title}>
      <h3>
        {title} <span>{count || ""}</span>
      </h3>
      {!entries.length && <p class="hint">{none}</p>}
      <ul class="order-list">
        {entries.slice(0, most).map(({ order, figure, detail, turn }) => (
          <li key={order}>
            <button
              type="button"
              onClick={() => {
                selection.value = { order };
                document.querySelector(".board-chart")?.scrollIntoView({ block: "nearest" });
              }}
            >
              <strong>{order}</strong> <span class={turn}>{figure}</span> <small>{detail}</small>
            </button>
          </li>
        ))}
      </ul>
      {entries.length > most && (
        <button type="button" onClick={() => setMost(most + 4 * PAGE)}>
          Show more ({counted(entries.length - most, "order")} left)
        </button>
      )}
    </section>
  );
}

/** @param {Scene} shown @param {number} order @returns {Entry} */
const entryOf = ({ orders, lateness }, order) => ({
  order: orders.name[order],
  figure: lateness.get(order),
  detail: orders.about[order],
  turn: "late",
});

const TURNS = { late: "becomes late", saved: "now on time", "": "" };

/** @param {{shown: Scene}} props */
function Lists({ shown }) {
  const changes = planChanges.value;
  const lines = offer.value ? undefined : outcome.value?.lines;
  const isPlanned = shown.bars.lane.some((lane) => lane >= 0);
  if (found.value && !selection.value) {
    const entries = found.value.map((order) => entryOf(shown, order));
    return (
      <OrderList
        title="Found"
        entries={entries}
        none="No order has that in its name, family or notes."
      />
    );
  }
  return (
    <>
      {!!lines?.length && (
        <OrderList
          title="In the new file"
          entries={lines.map(([order, detail]) => ({ order, detail }))}
        />
      )}
      {!!changes?.orders.length && (
        <OrderList
          title="Orders that end at another time"
          count={changes.count}
          entries={changes.orders.map(({ order, before, after, turn }) => ({
            order,
            turn,
            figure: TURNS[turn],
            detail: `${before} → ${after}`,
          }))}
        />
      )}
      {isPlanned && (
        <OrderList
          title="Late orders"
          entries={shown.late.map(([order]) => entryOf(shown, order))}
          none="No order is late."
        />
      )}
    </>
  );
}

/** @param {{shown: Scene}} props */
export function Side({ shown }) {
  const { order, bar } = selected(shown, selection.value);
  return (
    <div class="board-side">
      {order !== undefined && <OrderPanel shown={shown} order={order} bar={bar} />}
      {(order === undefined || planChanges.value) && <Lists shown={shown} />}
    </div>
  );
}
