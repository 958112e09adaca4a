// Why no plan works, and what could be given up.

import { useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { change, report, sheet } from "../../model/table.js";
import { Dismiss } from "../Dismiss.jsx";
import { bare, sameWork } from "../state/asking.js";
import { discard, plan, propose } from "../state/planning.js";
import { addColumn, columnOf, fillCells, removeRows, tableOf } from "../state/tables.js";

const MOST_ORDERS = 6;

/** An order that has no due date keeps its old deadline as one. @param {number} row @param {string} text */
function withDeadline(row, text) {
  const next = addColumn(sheet.value, "orders", { role: "due", title: "Due" });
  const [due, deadline] = [columnOf(next, "due"), columnOf(next, "deadline")];
  const cells = next.rows[row];
  const relaxed = cells.with(due, cells[due].trim() || cells[deadline]).with(deadline, text);
  return fillCells(next, "orders", { row, column: 0 }, [relaxed]);
}

/** Moves a deadline to the earliest date that makes no other order later. @param {string} order @param {number} row */
async function postpone(order, row) {
  const asked = sheet.value;
  const { offers, error } = await ask("board_promise", { sheet: bare(asked), order });
  const earliest = offers?.findLast((offer) => offer.plan);
  if (!sameWork(asked, sheet.value)) return;
  if (!earliest) return report(error ?? { message: `No date was found for ${order}.` });
  change(withDeadline(row, earliest.due));
  await propose(earliest.plan, `The deadline of ${order} is now ${earliest.date}.`);
}

/** @param {string} order @param {PlanKind} kind @returns {[string, () => unknown][]} */
function waysOut(order, kind) {
  const shop = sheet.value;
  const row = shop.rows.findIndex(([name]) => name === order);
  /** @param {Sheet} relaxed */
  function retry(relaxed) {
    change(relaxed);
    plan(kind);
  }
  /** @type {[string, () => unknown][]} */
  const ways = [];
  if (shop.rows[row]?.[columnOf(shop, "deadline")]?.trim()) {
    if (shop.plan) ways.push([`Give ${order} its earliest date`, () => postpone(order, row)]);
    ways.push([`Let ${order} be late`, () => retry(withDeadline(row, ""))]);
  }
  if (tableOf(shop, "fixed").rows.some(([name]) => name === order)) {
    ways.push([
      `Unpin ${order}`,
      () => retry(removeRows(sheet.value, "fixed", ([name]) => name === order)),
    ]);
  }
  return ways;
}

/** @param {{searched: import("../state/planning.js").Proposal, verdict: PlanVerdict}} props */
export function Conflict({
  searched: { kind, limit },
  verdict: { status, conflict, explanation },
}) {
  const [isBusy, setBusy] = useState(false);
  /** @param {() => unknown} way */
  async function take(way) {
    setBusy(true);
    await way();
    setBusy(false);
  }
  return (
    <div class="strip bad conflict" aria-busy={isBusy}>
      <p role="alert">
        {status === "infeasible" && (
          <strong>No plan keeps every rule. In conflict: {conflict.join(", ")}. </strong>
        )}
        {explanation.join(" ")}
      </p>
      {conflict
        .slice(0, MOST_ORDERS)
        .flatMap((order) => waysOut(order, kind))
        .map(([label, way]) => (
          <button key={label} type="button" disabled={isBusy} onClick={() => take(way)}>
            {label}
          </button>
        ))}
      {status === "unknown" && (
        <button type="button" onClick={() => plan(kind, Math.max(10, limit * 3))}>
          Search for longer
        </button>
      )}
      {sheet.value.plan && <Dismiss onClick={discard} />}
    </div>
  );
}
