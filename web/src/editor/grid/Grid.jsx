// A table of real inputs, of which only the rows in view exist.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { cellFault } from "../../model/live.js";
import { rowNoun } from "../../model/problems.js";
import { focusedCell, sheet, showsAtCell, wantedCell } from "../../model/table.js";
import { clamp } from "../../ui/clamp.js";
import { cellOf, inputAt } from "./cells.js";
import { FaultTip } from "./FaultTip.jsx";
import { Header } from "./Header.jsx";
import { JobRow } from "./JobRow.jsx";
import { navigate } from "./navigation.js";
import { copySelection, deselect, dragOverCell, pressCell } from "./selection.js";
import { columnWidths, GUTTER_WIDTH } from "./widths.js";

/** Matches --row-height in grid.css. */
const ROW_HEIGHT = 34;
const ROWS_ABOVE = 4;
const LEAST_ROWS_DRAWN = 18;
/** A table that needs more pixels than this gets half of a wide screen. */
const WIDE_TABLE = 520;

/** @param {{rows: number}} props */
const Spacer = ({ rows }) =>
  rows > 0 ? <tr style={{ height: `${rows * ROW_HEIGHT}px` }} /> : null;

/** @param {FocusEvent} event */
function noteFocus({ target }) {
  focusedCell.value = cellOf(target);
}

/** On the way to a distant cell the focus is nowhere for a moment. @param {FocusEvent} event */
function noteBlur({ relatedTarget }) {
  if (cellOf(relatedTarget) || (!relatedTarget && wantedCell.peek())) return;
  focusedCell.value = undefined;
  deselect();
}

/** Enough to fill the grid, and a few to spare at each end. @param {{current: HTMLElement | null}} scroller */
function useRowsDrawn(scroller) {
  const [inView, setInView] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setInView(Math.ceil(contentRect.height / ROW_HEIGHT)),
    );
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  return Math.max(LEAST_ROWS_DRAWN, inView + 2 * ROWS_ABOVE);
}

export function Grid() {
  const { columns, rows, machines } = sheet.value;
  const fault = cellFault.value;
  const faulty = fault?.cell;
  const wanted = wantedCell.value;
  const scroller = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [topRow, setTopRow] = useState(0);
  const rowsDrawn = useRowsDrawn(scroller);
  const first = clamp(topRow - ROWS_ABOVE, 0, rows.length - rowsDrawn);
  const drawn = rows.slice(first, first + rowsDrawn);
  const widths = useMemo(() => columnWidths(sheet.value), [columns, rows]);
  const width = widths.reduce((sum, each) => sum + each, GUTTER_WIDTH);
  // Typing a longer text must not rearrange the page.
  const isWide = useMemo(() => width > WIDE_TABLE, [columns.length]);

  useLayoutEffect(() => {
    if (!wanted || !scroller.current) return;
    const input = inputAt(scroller.current, wanted);
    const top = Math.max(0, wanted.row - ROWS_ABOVE);
    if (input) {
      input.focus({ preventScroll: true });
      input.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (top !== topRow) {
      // Draw the row first; this effect then runs again.
      scroller.current.scrollTop = top * ROW_HEIGHT;
      return setTopRow(top);
    }
    wantedCell.value = undefined;
  }, [wanted, topRow]);

  return (
    <div class={isWide ? "grid-frame wide" : "grid-frame"}>
      <div
        class="grid"
        ref={scroller}
        onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <table
          aria-label={
            sheet.value.problem === "cluster" ? "Items" : `${columns[0].title}s and their times`
          }
          aria-rowcount={rows.length + 1}
          style={{ minWidth: `${width}px` }}
          onKeyDown={navigate}
          onFocusIn={noteFocus}
          onFocusOut={noteBlur}
          onMouseDown={pressCell}
          onMouseMove={dragOverCell}
          onCopy={copySelection}
          onCut={copySelection}
        >
          <colgroup>
            {[GUTTER_WIDTH, ...widths].map((width, index) => (
              <col key={index} style={{ width: `${width}px` }} />
            ))}
          </colgroup>
          <Header columns={columns} faulty={faulty} />
          <tbody>
            <Spacer rows={first} />
            {drawn.map((cells, offset) => {
              const row = first + offset;
              return (
                <JobRow
                  key={row}
                  row={row}
                  noun={rowNoun(sheet.value.problem)}
                  cells={cells}
                  columns={columns}
                  machines={machines}
                  faulty={faulty}
                />
              );
            })}
            <Spacer rows={rows.length - first - drawn.length} />
          </tbody>
        </table>
      </div>
      {fault?.cell && showsAtCell(fault) && (
        <FaultTip fault={fault} cell={fault.cell} scroller={scroller} topRow={topRow} />
      )}
    </div>
  );
}
