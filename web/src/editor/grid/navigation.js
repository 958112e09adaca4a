// The grid's keys, as in a spreadsheet.

import {
  addJobs,
  HEADER_ROW,
  hasUnits,
  isMachine,
  isNamed,
  removeJob,
  swapRows,
  UNITS_ROW,
} from "../../model/edits.js";
import { change, sheet, wantedCell } from "../../model/table.js";
import { clamp } from "../../ui/clamp.js";
import { cellOf } from "./cells.js";
import { anchor, block, clearSelection, deselect, extend } from "./selection.js";

const PAGE_ROWS = 10;
/** @type {Record<string, number>} */
const ROW_STEPS = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS };

/** @param {string} key */
const isErasing = (key) => key === "Delete" || key === "Backspace";

/** @param {KeyboardEvent} event @param {Cell} cell @returns {number[] | undefined} rows and columns to move by */
function stepFor({ key, shiftKey, ctrlKey, metaKey, target }, { row, column }) {
  const { rows, columns } = sheet.value;
  if (ctrlKey || metaKey) {
    return { Home: [-row, -column], End: [rows.length - 1 - row, columns.length] }[key];
  }
  if (key === "Enter") return [shiftKey ? -1 : 1, 0];
  // Tab leads from a row's end to the next job's name, past its Remove button.
  const isRowEnd = column === columns.length - 1 && row >= 0 && row < rows.length - 1;
  if (key === "Tab") return isRowEnd && !shiftKey ? [1, -column] : undefined;
  const { selectionStart, selectionEnd, value } = /** @type {HTMLInputElement} */ (target);
  const [atStart, atEnd] = [selectionStart === 0, selectionEnd === value.length];
  // Within a text, left and right move the caret, or select letters.
  if (key === "ArrowLeft" && atStart && (atEnd || !shiftKey)) return [0, -1];
  if (key === "ArrowRight" && atEnd && (atStart || !shiftKey)) return [0, 1];
  return ROW_STEPS[key] ? [ROW_STEPS[key], 0] : undefined;
}

/** @param {Cell} cell @param {number[]} step @returns {Cell} */
function moved(cell, [down, across]) {
  const { rows, columns } = sheet.value;
  const column = clamp(cell.column + across, 0, columns.length - 1);
  const heads = isNamed(columns[column]) ? [HEADER_ROW] : [];
  if (isMachine(columns[column]) && hasUnits(sheet.value)) heads.push(UNITS_ROW);
  const from = cell.row < 0 ? (cell.row === UNITS_ROW ? -1 : -Math.max(1, heads.length)) : cell.row;
  const place = clamp(from + down, -heads.length, rows.length - 1);
  return { row: place < 0 ? heads[heads.length + place] : place, column };
}

/** @param {KeyboardEvent} event @param {Cell} cell @returns {boolean} whether the key was used */
function move(event, cell) {
  const { key, shiftKey } = event;
  const step = stepFor(event, cell);
  const isExtending = shiftKey && key !== "Enter" && key !== "Tab";
  if (!isExtending && (step || key === "Tab")) deselect();
  if (!step) return false;
  const isPastTheEnd = cell.row + step[0] === sheet.value.rows.length;
  if (key === "Enter" && isPastTheEnd && sheet.value.rows[cell.row].some(Boolean)) {
    change(addJobs(sheet.value));
  }
  if (isExtending) extend(cell, moved(cell, step));
  else wantedCell.value = moved(cell, step);
  return true;
}

/** Tab alone would take thousands of presses to leave a long table. */
function leaveGrid() {
  const next = document.querySelector(".edit-bar button");
  if (next instanceof HTMLElement) next.focus();
}

/** The keys that go with Alt. @param {KeyboardEvent} event @param {Cell} cell @returns {boolean} whether the key was used */
function editRow({ key, shiftKey }, { row, column }) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[key] ?? 0;
  if (row < 0 || !(step || (shiftKey && isErasing(key)))) return false;
  if (!step) change(removeJob(sheet.value, row));
  else if (sheet.value.rows[row + step]) change(swapRows(sheet.value, row, row + step));
  const { rows, columns } = sheet.value;
  wantedCell.value = {
    row: clamp(row + step, 0, rows.length - 1),
    column: Math.min(column, columns.length - 1),
  };
  return true;
}

/** @param {KeyboardEvent} event @param {Cell} cell @returns {boolean} whether the key was used */
function handleKey(event, cell) {
  if (event.altKey) return editRow(event, cell);
  if (block.value && isErasing(event.key)) clearSelection();
  else if (event.key !== "Escape") return move(event, cell);
  else if (anchor.value) deselect();
  else leaveGrid();
  return true;
}

/** @param {KeyboardEvent} event */
export function navigate(event) {
  const cell = cellOf(event.target);
  if (cell && !event.isComposing && handleKey(event, cell)) event.preventDefault();
}
