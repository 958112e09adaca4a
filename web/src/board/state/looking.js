// What the planner is looking at. None of it is saved or undone.

import { effect, signal } from "@preact/signals";
import { tableNumber } from "../../model/reading.js";

export const tab = signal("Plan");
/** By name, so that it outlasts a new plan. @typedef {{order: string, step?: string}} Selection */
export const selection = signal(/** @type {Selection | undefined} */ (undefined));
export const query = signal("");
export const colouring = signal("order");
/** Whether a drag over a lane takes its machine down. */
export const isClosing = signal(false);
/** A cell that its table should bring into sight. */
export const soughtCell = signal(/** @type {Cell & {table: string} | undefined} */ (undefined));

/** @type {Record<string, string>} */
const TAB_OF = {
  orders: "Orders",
  operations: "Operations",
  machines: "Machines",
  downtime: "Machines",
  changeovers: "Machines",
  resources: "Resources",
  absences: "Resources",
  fixed: "Pins",
  previous: "Pins",
};

/** @param {string} table @param {Cell} [cell] */
export function showCell(table, cell) {
  tab.value = TAB_OF[table] ?? "Settings";
  soughtCell.value = cell && { ...cell, table };
}

effect(() => {
  tableNumber.value;
  [tab.value, query.value, selection.value, isClosing.value] = ["Plan", "", undefined, false];
  colouring.value = "order";
});
