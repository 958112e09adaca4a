// A new order before it joins the tables.

import { sheet } from "../../model/table.js";
import { addColumn, addRows, recordsOf, stepGap, tableOf } from "./tables.js";

/** What belongs to one order alone, and is not copied from the order that a new one is like. */
const OWN_ROLES =
  /^(name|due|deadline|release|after|info:(?!part|item|product|article|material|description).*)$/i;
const TITLES = { quantity: "Quantity", due: "Due", deadline: "Deadline" };

/** @typedef {{order: Record<string, string>, steps: Record<string, string>[], isFirm: boolean}} Draft */

/** @param {Draft} draft @param {string} model @returns {Draft} */
export function like(draft, model) {
  const order = recordsOf(sheet.value).find(({ name }) => name === model);
  if (!order) return draft;
  const copied = Object.entries(order).filter(([role]) => !OWN_ROLES.test(role));
  const steps = recordsOf(tableOf(sheet.value, "operations"))
    .filter(({ job }) => job === model)
    .map((step) => ({ ...step, release: "" }));
  const { name, due } = draft.order;
  return { ...draft, order: { ...Object.fromEntries(copied), name, due }, steps };
}

/** @param {Draft} draft @returns {Sheet} */
export function withOrder({ order, steps, isFirm }) {
  /** @type {Record<string, string>} */
  const record = { ...order, deadline: isFirm ? order.due : "" };
  let next = sheet.value;
  for (const [role, title] of Object.entries(TITLES)) {
    if (record[role]) next = addColumn(next, "orders", { role, title });
  }
  const rows = steps.map((step, at) => ({
    ...step,
    job: order.name,
    step: `${(at + 1) * stepGap(next)}`,
  }));
  return addRows(addRows(next, "orders", [record]), "operations", rows);
}
