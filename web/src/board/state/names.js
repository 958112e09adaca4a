// Edits that reach into other tables, because those name the row.

import { counted } from "../../ui/words.js";
import { columnOf, fillCells, namesIn, removeRows, tableOf, withTable } from "./tables.js";

/**
 * The cells elsewhere that hold the name of a table's row. They follow it when it is renamed.
 * @type {Record<string, [TableName, string][]>}
 */
const MENTIONS = {
  orders: [
    ["operations", "job"],
    ["fixed", "job"],
    ["previous", "job"],
    ["orders", "after"],
  ],
  machines: [
    ["operations", "machine"],
    ["downtime", "name"],
    ["changeovers", "name"],
    ["fixed", "machine"],
    ["previous", "machine"],
  ],
  resources: [
    ["absences", "name"],
    ["orders", "needs"],
    ["operations", "needs"],
    ["machines", "needs"],
  ],
};

/** A cell may hold several names, each perhaps with an amount. @param {string} text @param {string} old @param {string} name */
function renamedIn(text, old, name) {
  if (text === old) return name;
  return text.replace(/[^;,]+/g, (part) =>
    part.replace(/:\s*\d+\s*$/, "").trim() === old ? part.replace(old, () => name) : part,
  );
}

/** Where a row of the plan names them. @type {Record<string, number>} */
const PLACES_IN_PLAN = { orders: 0, machines: 2 };

/** @param {Sheet} sheet @param {string} name @param {string} old @param {string} text @returns {Sheet} */
function renamedInPlan(sheet, name, old, text) {
  const at = PLACES_IN_PLAN[name];
  if (!sheet.plan || at === undefined) return sheet;
  /** @type {{rows: unknown[][]}} */
  const plan = JSON.parse(sheet.plan);
  const rows = plan.rows.map((row) => (row[at] === old ? row.with(at, text) : row));
  return { ...sheet, plan: JSON.stringify({ ...plan, rows }) };
}

/** @param {Sheet} sheet @param {string} name @param {Cell} cell @param {string} text */
export function setCell(sheet, name, cell, text) {
  const old = tableOf(sheet, name).rows[cell.row][cell.column];
  let next = fillCells(sheet, name, cell, [[text]]);
  const isRenamed = !cell.column && old && text && !namesIn(sheet, name).includes(text);
  if (!isRenamed || namesIn(next, name).includes(old)) return next;
  next = renamedInPlan(next, name, old, text);
  for (const [other, role] of MENTIONS[name] ?? []) {
    const table = tableOf(next, other);
    const at = columnOf(table, role);
    if (at < 0) continue;
    const isList =
      role === "after" || role === "needs" || `${other} ${role}` === "operations machine";
    const renamed = (/** @type {string} */ held) =>
      isList || held === old ? renamedIn(held, old, text) : held;
    next = withTable(next, other, {
      rows: table.rows.map((row) => row.with(at, renamed(row[at]))),
    });
  }
  return next;
}

/** How many rows of the table `other` name this row. @param {Sheet} sheet @param {string} name @param {string} held @param {TableName} other */
function mentions(sheet, name, held, other) {
  const table = tableOf(sheet, other);
  const at = columnOf(table, MENTIONS[name].find(([each]) => each === other)?.[1] ?? "");
  return at < 0 ? 0 : table.rows.filter((row) => renamedIn(row[at], held, "") !== row[at]).length;
}

/** @type {Record<string, TableName[]>} */
const USERS = { machines: ["operations"], resources: ["orders", "operations", "machines"] };

/** What is in use is not removed, since that would silently change the work. @param {Sheet} sheet @param {string} name @param {number} row */
export function whyNeeded(sheet, name, row) {
  const [held] = tableOf(sheet, name).rows[row];
  for (const other of (held && USERS[name]) || []) {
    const count = mentions(sheet, name, held, other);
    const advice = `Change that under ${other[0].toUpperCase()}${other.slice(1)} first.`;
    if (count) return `“${held}” is needed by ${counted(count, other.slice(0, -1))}. ${advice}`;
  }
}

/** Removes a row with what belongs to it alone. @param {Sheet} sheet @param {string} name @param {number} row */
export function removeRow(sheet, name, row) {
  const [held, step] = tableOf(sheet, name).rows[row];
  const next = removeRows(sheet, name, (_, at) => at === row);
  if (name === "operations")
    return removeRows(next, "fixed", (pin) => pin[0] === held && pin[1] === step);
  const owned = {
    orders: ["operations", "fixed"],
    machines: ["downtime", "changeovers"],
    resources: ["absences"],
  }[name];
  if (!owned || namesIn(next, name).includes(held)) return next;
  return owned.reduce((rest, other) => removeRows(rest, other, ([first]) => first === held), next);
}
