// A cell of the board's tables, its keys, and what is pasted into it.

import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { paste } from "../../model/reading.js";
import { change, sheet } from "../../model/table.js";
import { counted } from "../../ui/words.js";
import { Dialog } from "../dialogs/Dialog.jsx";
import { soughtCell } from "../state/looking.js";
import { setCell } from "../state/names.js";
import { addRows, fillCells, tableOf } from "../state/tables.js";

/**
 * A text counts once it is left: on the way to "M12", "M1" would be another machine.
 * @param {{text: string, onCommit: (text: string) => void, onFocus?: () => void} & Record<string, unknown>} props
 */
export function DraftInput({ text, onCommit, onFocus, ...rest }) {
  const [draft, setDraft] = useState(/** @type {string | undefined} */ (undefined));
  /** @param {{currentTarget: HTMLInputElement}} event */
  function commit({ currentTarget }) {
    setDraft(undefined);
    if (draft !== undefined && currentTarget.value !== text) onCommit(currentTarget.value);
  }
  return (
    <input
      value={draft ?? text}
      autocomplete="off"
      spellcheck={false}
      data-own-undo={draft === undefined ? undefined : true}
      onFocus={(event) => {
        event.currentTarget.select();
        onFocus?.();
      }}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit(event);
        if (event.key === "Escape") setDraft(undefined);
      }}
      {...rest}
    />
  );
}

/** @param {{name: string, cell: Cell, text: string, label: string, isFaulty: boolean, onFocus: () => void}} props */
export const TextCell = ({ name, cell, text, label, isFaulty, onFocus }) => (
  <DraftInput
    text={text}
    aria-label={label}
    aria-invalid={isFaulty || undefined}
    aria-describedby={isFaulty ? "board-fault" : undefined}
    data-cell={`${cell.row} ${cell.column}`}
    onFocus={onFocus}
    onCommit={(typed) => {
      if (tableOf(sheet.value, name).rows[cell.row])
        change(setCell(sheet.value, name, cell, typed));
    }}
  />
);

/** @param {EventTarget | null} target @returns {Cell | undefined} */
function cellOf(target) {
  const [row, column] = (target instanceof HTMLElement && target.dataset.cell?.split(" ")) || [];
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

/** @type {Record<string, number>} */
const ROW_STEPS = { ArrowUp: -1, ArrowDown: 1, Enter: 1, PageUp: -10, PageDown: 10 };

/** As in a spreadsheet. @param {KeyboardEvent} event @param {string} name @param {number[]} places the rows on show */
export function onCellKey(event, name, places) {
  const { key, target, shiftKey, ctrlKey, metaKey, isComposing } = event;
  const cell = cellOf(target);
  if (!cell || ctrlKey || metaKey || isComposing || !(target instanceof HTMLInputElement)) return;
  if (key === "Escape" && !target.dataset.ownUndo) {
    return target.closest("section")?.querySelector("button")?.focus();
  }
  const { columns, rows } = tableOf(sheet.value, name);
  const isLeft = key === "ArrowLeft" && target.selectionStart === 0;
  const isRight = key === "ArrowRight" && target.selectionEnd === target.value.length;
  const across = shiftKey ? 0 : Number(isRight) - Number(isLeft);
  const down = key === "Enter" && shiftKey ? -1 : (ROW_STEPS[key] ?? 0);
  if (!across && !down) return;
  event.preventDefault();
  const place = places.indexOf(cell.row) + down;
  let row = places[Math.max(0, Math.min(places.length - 1, place))];
  if (key === "Enter" && place === rows.length && rows[cell.row].some(Boolean)) {
    change(addRows(sheet.value, name, [{}]));
    row = rows.length;
  }
  const column = Math.max(0, Math.min(columns.length - 1, cell.column + across));
  soughtCell.value = { table: name, row, column };
}

/** Whole rows that await the word on where they go. */
const pasted = signal(
  /** @type {{name: string, cell: Cell, block: string[][]} | undefined} */ (undefined),
);

/** @param {ClipboardEvent} event @param {string} name @param {boolean} isFiltered */
export async function onCellPaste(event, name, isFiltered) {
  const [cell, text] = [cellOf(event.target), event.clipboardData?.getData("text/plain") ?? ""];
  if (!cell || !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
  event.preventDefault();
  event.stopPropagation();
  const { columns, rows } = tableOf(sheet.value, name);
  const { block, error } = await ask("board_cells", { text, width: columns.length - cell.column });
  if (error || !block) return paste(text);
  const isOverRows = !cell.column && block[0].length > 1 && rows[cell.row].some(Boolean);
  if (isOverRows || isFiltered) pasted.value = { name, cell, block };
  else change(fillCells(sheet.value, name, cell, block));
}

/** @param {{name: string}} props */
export function PasteQuestion({ name }) {
  if (pasted.value?.name !== name) return null;
  const { cell, block } = pasted.value;
  const close = () => {
    pasted.value = undefined;
  };
  /** @param {number} row */
  function fillFrom(row) {
    change(fillCells(sheet.value, name, { ...cell, row }, block));
    soughtCell.value = { ...cell, row, table: name };
    close();
  }
  return (
    <Dialog title={`Paste ${counted(block.length, "row")}`} onClose={close}>
      <footer>
        <button
          type="button"
          class="primary"
          onClick={() => fillFrom(tableOf(sheet.value, name).rows.length)}
        >
          Add as new rows
        </button>
        <button type="button" onClick={() => fillFrom(cell.row)}>
          Replace from row {cell.row + 1} on
        </button>
      </footer>
    </Dialog>
  );
}
