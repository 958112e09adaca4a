// How full each machine and resource is, day by day.

import { useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { sheet } from "../../model/table.js";
import { camera } from "../chart/frame.js";
import { bare, useAnswer } from "../state/asking.js";
import { offer } from "../state/checking.js";
import { tab } from "../state/looking.js";

const DAYS_SHOWN = 20;
const FULL = 95;

/** @param {{percent: number | null}} props */
function Share({ percent }) {
  if (percent === null) return <td class="closed">closed</td>;
  return (
    <td class={percent >= FULL ? "full" : undefined} style={{ "--share": `${percent}%` }}>
      {percent ? `${percent}%` : ""}
    </td>
  );
}

/** @param {number} from @param {number} to */
function showDay(from, to) {
  camera.value = { from, span: to - from };
  tab.value = "Plan";
}

export function LoadTab() {
  const plan = offer.value?.plan ?? sheet.value.plan;
  const load = useAnswer(
    () => (plan ? ask("board_load", { sheet: { ...bare(sheet.value), plan } }) : undefined),
    [offer.value?.running || plan, !plan, sheet.value.shop, sheet.value.rows],
  );
  const [first, setFirst] = useState(0);
  if (!load || load.error) {
    return (
      <p class="board-waiting">
        {load?.error?.message ?? (plan ? "Adding up…" : "There is no plan yet.")}
      </p>
    );
  }
  const page = /** @template T @param {T[]} list */ (list) => list.slice(first, first + DAYS_SHOWN);
  return (
    <section class="table-editor fills" aria-label="Load">
      <div class="table-tools">
        <p class="hint">
          The share of its open time in which each is at work or being changed over.
        </p>
        {load.days.length > DAYS_SHOWN && (
          <span class="switch">
            <button type="button" disabled={!first} onClick={() => setFirst(first - DAYS_SHOWN)}>
              Earlier
            </button>
            <button
              type="button"
              disabled={first + DAYS_SHOWN >= load.days.length}
              onClick={() => setFirst(first + DAYS_SHOWN)}
            >
              Later
            </button>
          </span>
        )}
      </div>
      <div class="load">
        <table aria-label="Load by day">
          <thead>
            <tr>
              <td />
              {page(load.days).map(([day, from, to]) => (
                <th key={from} scope="col">
                  <button
                    type="button"
                    class="quiet"
                    title="Show it in the plan"
                    onClick={() => showDay(from, to)}
                  >
                    {day}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {load.rows.map(([name, shares], row) => (
              <tr key={row}>
                <th scope="row">{name}</th>
                {page(shares).map((percent, at) => (
                  <Share key={at} percent={percent} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
