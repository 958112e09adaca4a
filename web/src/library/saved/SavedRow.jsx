import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { filledRows } from "../../model/edits.js";
import { kindShown } from "../../model/oneMachine.js";
import { rowNoun } from "../../model/problems.js";
import { counted } from "../../ui/words.js";
import { openId } from "./autosave.js";
import { duplicate, open, remove, rename, titleOf } from "./library.js";

/** @param {SavedTable} record */
function summary({ sheet, changed }) {
  const size = counted(filledRows(sheet).length, rowNoun(sheet.problem));
  const when = new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return `${sheet.exercise ? "Exercise · " : ""}${kindShown(sheet).title}, ${size} · ${when}`;
}

/** @param {{record: SavedTable, onDone: () => void}} props */
function NameForm({ record, onDone }) {
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    rename(record.id, field.current?.value.trim() ?? "");
    onDone();
  };
  return (
    <form onSubmit={submit}>
      <input ref={field} aria-label="New name" defaultValue={record.sheet.name} />
      <button type="submit">Save name</button>
    </form>
  );
}

/** @param {{record: SavedTable, onOpen: () => void, onRemove: () => void}} props */
export function SavedRow({ record, onOpen, onRemove }) {
  const [isRenaming, setRenaming] = useState(false);
  const renamer = useRef(/** @type {HTMLButtonElement | null} */ (null));
  const { id } = record;
  const [title, isOpen] = [titleOf(record.sheet), id === openId.value];
  const endRenaming = () => {
    renamer.current?.focus();
    setRenaming(false);
  };
  return (
    <li aria-current={isOpen || undefined}>
      <button type="button" class="saved-name" onClick={() => open(id).then(onOpen)}>
        <strong>{title}</strong>
        <span>
          {isOpen && "Open now · "}
          {summary(record)}
        </span>
      </button>
      <div class="saved-actions">
        <button
          type="button"
          ref={renamer}
          aria-label={`Rename ${title}`}
          aria-expanded={isRenaming}
          onClick={() => setRenaming(!isRenaming)}
        >
          Rename
        </button>
        <button type="button" aria-label={`Duplicate ${title}`} onClick={() => duplicate(id)}>
          Duplicate
        </button>
        <button
          type="button"
          aria-label={`Delete ${title}`}
          onClick={() => remove(id).then(onRemove)}
        >
          Delete
        </button>
      </div>
      {isRenaming && <NameForm record={record} onDone={endRenaming} />}
    </li>
  );
}
