// The buttons that the simple table and the planning board share.

import { openFile, replaceTable } from "../model/reading.js";
import { blank } from "../model/samples.js";
import { future, past, redo, sheet, undo, wantedCell } from "../model/table.js";
import { FileButton } from "../ui/FileButton.jsx";
import { Icon } from "../ui/Icon.jsx";

function newTable() {
  replaceTable(blank(sheet.value));
  wantedCell.value = { row: 0, column: 0 };
}

export const NewButton = () => (
  <button type="button" onClick={newTable}>
    <Icon name="page" /> New
  </button>
);

export const OpenButton = () => (
  <FileButton onFile={openFile}>
    <Icon name="open" /> Open file
  </FileButton>
);

export function History() {
  return (
    <span class="history">
      <button type="button" title="Undo" disabled={!past.value.length} onClick={undo}>
        <Icon name="undo" />
      </button>
      <button type="button" title="Redo" disabled={!future.value.length} onClick={redo}>
        <Icon name="redo" />
      </button>
    </span>
  );
}
