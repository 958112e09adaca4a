import { addUnits, hasUnits, removeUnits, UNITS_ROW } from "../model/edits.js";
import { isShop, PROBLEMS } from "../model/problems.js";
import { change, sheet, wantedCell } from "../model/table.js";
import { Icon } from "../ui/Icon.jsx";
import { usePopup } from "../ui/usePopup.js";
import { openBoard } from "./BoardOffer.jsx";
import { AddCalendar } from "./calendar/CalendarEditor.jsx";

const KEYS = {
  Enter: "Move down; in the last row, add one",
  "Shift+arrows": "Select cells to copy, cut or delete",
  "Alt+↑, Alt+↓": "Move the row",
  "Alt+Shift+Delete": "Remove the row",
  "Ctrl+Home, End": "Go to the first cell, the last",
  Esc: "Leave the table",
  "Ctrl+Z, Ctrl+Y": "Undo, redo",
  "Ctrl+Enter": "Solve",
};

/** @param {{onDone: () => void}} props */
function UnitsSwitch({ onDone }) {
  const isOn = hasUnits(sheet.value);
  function toggle() {
    onDone();
    change((isOn ? removeUnits : addUnits)(sheet.value));
    if (!isOn) wantedCell.value = { row: UNITS_ROW, column: 1 };
  }
  return (
    <button type="button" onClick={toggle}>
      {isOn ? "Remove units" : "Add units"}{" "}
      <span class="hint">Several identical machines at a stage</span>
    </button>
  );
}

/** What few tables need, and the grid's keys. */
export function MoreMenu() {
  const { isOpen, setOpen, close, opener, menu } = usePopup();
  const { problem } = sheet.value;
  return (
    <>
      <button type="button" ref={opener} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        More <Icon name="down" />
      </button>
      {isOpen && (
        <div class="column-menu more-menu" ref={menu}>
          {isShop(problem) && <AddCalendar onDone={close} />}
          {isShop(problem) && (
            <button type="button" onClick={openBoard}>
              Planning board{" "}
              <span class="hint">Shifts, changeovers, people, deadlines, replanning</span>
            </button>
          )}
          {PROBLEMS[problem].isLine && <UnitsSwitch onDone={close} />}
          <dl class="keys hint">
            {Object.entries(KEYS).map(([keys, action]) => (
              <div key={keys}>
                <dt>{keys}</dt>
                <dd>{action}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
    </>
  );
}
