// Changes to a sheet. Each returns a new sheet, so that undo is a list of old ones.

import { identicalNames, isIdentical, isMatrix, squared } from "./forms.js";
import { OBJECTIVES } from "./objectives.js";
import { FIELDS } from "./roles.js";
import { addStep } from "./routes.js";

export const HEADER_ROW = -1;
export const UNITS_ROW = -2;

/** @param {Column} column */
export const isMachine = (column) => column.role === "time";

/** Whether the user names the column. @param {Column} column */
export const isNamed = (column) => isMachine(column) || column.role === "axis";

/** @param {Pick<Sheet, "rows">} sheet */
export const filledRows = ({ rows }) => rows.filter((row) => row.some(Boolean));

/** @param {Sheet} sheet */
export function machineNames(sheet) {
  if (isIdentical(sheet)) return identicalNames(sheet);
  return sheet.machines ?? sheet.columns.filter(isMachine).map((column) => column.title);
}

/** @param {Sheet} sheet @param {string} name @param {string} text @returns {Sheet} */
export const setSetting = (sheet, name, text) => ({
  ...sheet,
  settings: { ...sheet.settings, [name]: text },
});

/** @param {Sheet} sheet */
export const hasUnits = (sheet) => sheet.columns.some((column) => column.units !== undefined);

/** @param {Sheet} sheet @returns {Sheet} */
export const addUnits = (sheet) => ({
  ...sheet,
  columns: sheet.columns.map((column) => (isMachine(column) ? { units: "", ...column } : column)),
});

/** @param {Sheet} sheet @returns {Sheet} */
export const removeUnits = (sheet) => ({
  ...sheet,
  columns: sheet.columns.map(({ role, title }) => ({ role, title })),
});

/** Keeps the matrix symmetric, and its headings in step. @param {Sheet} sheet @param {Cell} cell @param {string} text */
function setMatrixCell(sheet, { row, column }, text) {
  const rows = sheet.rows.with(row, sheet.rows[row].with(column, text));
  if (!column) return squared({ ...sheet, rows });
  return { ...sheet, rows: rows.with(column - 1, rows[column - 1].with(row + 1, text)) };
}

/** @param {Sheet} sheet @param {Cell} cell @param {string} text @returns {Sheet} */
export function setCell(sheet, { row, column }, text) {
  if (isMatrix(sheet)) return setMatrixCell(sheet, { row, column }, text);
  if (row >= 0) return { ...sheet, rows: sheet.rows.with(row, sheet.rows[row].with(column, text)) };
  const changed = { ...sheet.columns[column], [row === HEADER_ROW ? "title" : "units"]: text };
  return { ...sheet, columns: sheet.columns.with(column, changed) };
}

/** @param {Sheet} sheet @returns {Sheet} */
export function addJobs(sheet, count = 1) {
  const blanks = Array.from({ length: count }, () => sheet.columns.map(() => ""));
  const grown = { ...sheet, rows: sheet.rows.concat(blanks) };
  return isMatrix(sheet) ? squared(grown) : grown;
}

/** @param {Sheet} sheet @param {number} row @returns {Sheet} */
export function removeJob(sheet, row) {
  const rest = { ...sheet, rows: sheet.rows.toSpliced(row, 1) };
  if (isMatrix(sheet) && rest.rows.length) return squared(removeColumn(rest, row + 1));
  return rest.rows.length ? rest : addJobs(rest);
}

/** @param {Sheet} sheet @returns {Sheet} */
export function addMachine(sheet) {
  const titles = new Set(machineNames(sheet));
  let number = titles.size + 1;
  while (titles.has(`M${number}`)) number += 1;
  if (sheet.machines) return { ...sheet, machines: [...sheet.machines, `M${number}`] };
  const at = sheet.columns.findLastIndex(isMachine) + 1;
  return {
    ...sheet,
    columns: sheet.columns.toSpliced(at, 0, { role: "time", title: `M${number}` }),
    rows: sheet.rows.map((row) => row.toSpliced(at, 0, "")),
  };
}

/** @param {Sheet} sheet @returns {Sheet} */
export function addAxis(sheet) {
  const { columns, rows } = sheet;
  const title = "xyz"[columns.length - 1] ?? `x${columns.length}`;
  return {
    ...sheet,
    columns: [...columns, { role: "axis", title }],
    rows: rows.map((row) => [...row, ""]),
  };
}

/** @param {Sheet} sheet @param {string} role */
export const hasField = (sheet, role) => sheet.columns.some((column) => column.role === role);

/** Adds a job field's column, unless it is there. @param {Sheet} sheet @param {string} role @returns {Sheet} */
export function addField(sheet, role) {
  if (hasField(sheet, role)) return sheet;
  return {
    ...sheet,
    columns: [...sheet.columns, { role, title: FIELDS[role].title }],
    rows: sheet.rows.map((row) => [...row, ""]),
  };
}

/** Brings in the columns that the objective reads. @param {Sheet} sheet @param {string} objective @returns {Sheet} */
export const setObjective = (sheet, objective) =>
  OBJECTIVES[objective].fields.reduce(addField, { ...sheet, objective });

/** @param {Sheet} sheet @param {number} column @returns {Sheet} */
export function removeColumn(sheet, column) {
  return {
    ...sheet,
    columns: sheet.columns.toSpliced(column, 1),
    rows: sheet.rows.map((row) => row.toSpliced(column, 1)),
  };
}

/**
 * Writes a block of cells from `corner` on, adding jobs, and machines or steps, until it fits.
 * @param {Sheet} sheet @param {Cell} corner @param {string[][]} block @returns {Sheet}
 */
export function fill(sheet, corner, block) {
  let grown = addJobs(sheet, Math.max(0, corner.row + block.length - sheet.rows.length));
  const addColumn = { step_machine: addStep, axis: addAxis, distance: addJobs };
  const widen = addColumn[/** @type {"axis"} */ (sheet.columns[1].role)] ?? addMachine;
  while (grown.columns.length < corner.column + block[0].length) grown = widen(grown);
  const rows = grown.rows.map((row, index) => {
    const cells = block[index - corner.row];
    return cells ? row.toSpliced(corner.column, cells.length, ...cells) : row;
  });
  return isMatrix(sheet) ? squared({ ...grown, rows }) : { ...grown, rows };
}

/** @param {Sheet} sheet @param {Cell} cell @returns {string | undefined} if there is such a cell */
export function cellText({ rows, columns }, { row, column }) {
  if (row >= 0) return rows[row]?.[column];
  return columns[column]?.[row === HEADER_ROW ? "title" : "units"];
}

/** @param {Sheet} sheet @param {Block} block @returns {Sheet} */
export function clearBlock(sheet, { top, bottom, left, right }) {
  /** @param {number} row @param {number} column */
  const holds = (row, column) => row >= top && row <= bottom && column >= left && column <= right;
  const matrix = isMatrix(sheet);
  const rows = sheet.rows.map((cells, row) =>
    cells.map((text, at) =>
      holds(row, at) || (matrix && at && holds(at - 1, row + 1)) ? "" : text,
    ),
  );
  return matrix ? squared({ ...sheet, rows }) : { ...sheet, rows };
}

/** @template T @param {T[]} list @param {number} a @param {number} b */
const swapped = (list, a, b) => list.with(a, list[b]).with(b, list[a]);

/** In a matrix, their columns change places too. @param {Sheet} sheet @param {number} a @param {number} b @returns {Sheet} */
export function swapRows(sheet, a, b) {
  const rows = swapped(sheet.rows, a, b);
  if (!isMatrix(sheet)) return { ...sheet, rows };
  return squared({ ...sheet, rows: rows.map((row) => swapped(row, a + 1, b + 1)) });
}
