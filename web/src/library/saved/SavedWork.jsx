import { Icon } from "../../ui/Icon.jsx";
import { usePopup } from "../../ui/usePopup.js";
import { counted } from "../../ui/words.js";
import { saveState } from "./autosave.js";
import { deleted, library, refresh, titleOf, undoRemove } from "./library.js";
import { Safekeeping } from "./Safekeeping.jsx";
import { SavedRow } from "./SavedRow.jsx";

const STATE_LABELS = { none: "", saving: "Saving…", saved: "Saved", failed: "Not saved" };

/** `keepFocus` is for when the focused button goes away. @param {{onOpen: () => void, keepFocus: () => void}} props */
function Tables({ onOpen, keepFocus }) {
  if (!library.value) return null;
  const { tables, unreadable } = library.value;
  const lastDeleted = deleted.value.at(-1);
  return (
    <>
      {lastDeleted && (
        <p class="saved-undo" role="status">
          <span>Deleted “{titleOf(lastDeleted.sheet)}”.</span>
          <button type="button" onClick={() => undoRemove().then(keepFocus)}>
            Undo delete
          </button>
        </p>
      )}
      <ul>
        {tables.map((record) => (
          <SavedRow key={record.id} record={record} onOpen={onOpen} onRemove={keepFocus} />
        ))}
      </ul>
      <p class="hint">
        {tables.length
          ? "Kept in this browser only."
          : "Nothing yet. Tables that you type, paste or open save themselves here."}
        {unreadable > 0 && ` ${counted(unreadable, "table")} from a newer version cannot be shown.`}
      </p>
      <Safekeeping hasTables={tables.length + unreadable > 0} />
    </>
  );
}

export function SavedWork() {
  const { isOpen, setOpen, close, opener, menu } = usePopup();
  const toggle = () => {
    if (!isOpen) refresh();
    setOpen(!isOpen);
  };
  return (
    <div class="saved-work">
      <span class="save-state" data-testid="save-state" data-state={saveState.value}>
        {STATE_LABELS[saveState.value]}
      </span>
      <button type="button" ref={opener} aria-expanded={isOpen} onClick={toggle}>
        <Icon name="open" /> My tables
      </button>
      {isOpen && (
        <div class="saved-menu" ref={menu} tabIndex={-1}>
          <Tables onOpen={close} keepFocus={() => menu.current?.focus()} />
        </div>
      )}
    </div>
  );
}
