// One of the board's tables, with its tools. Only the rows in sight exist.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { change, report, sheet } from "../../model/table.js";
import { Icon } from "../../ui/Icon.jsx";
import { RemoveButton } from "../../ui/RemoveButton.jsx";
import { counted } from "../../ui/words.js";
import { catalogue } from "../state/asking.js";
import { check } from "../state/checking.js";
import { soughtCell } from "../state/looking.js";
import { removeRow, whyNeeded } from "../state/names.js";
import { addRows, removeColumn, stepGap, tableOf } from "../state/tables.js";
import { ColumnChoice } from "./ColumnChoice.jsx";
import { onCellKey, onCellPaste, PasteQuestion, TextCell } from "./cells.jsx";

/** Matches --row-height in grid.css. */
const ROW_HEIGHT = 34;
const ROWS_DRAWN = 44;
const ROWS_ABOVE = 4;
const ROWS_MEASURED = 200;
const LONG_TABLE = 12;

/** @param {string} name @param {number} row */
function remove(name, row) {
  const message = whyNeeded(sheet.value, name, row);
  if (message) report({ message });
  else change(removeRow(sheet.value, name, row));
}

/** @param {Table} table */
const widthsOf = ({ columns, rows }) =>
  columns.map(({ title, role }, at) => {
    const longest = Math.max(
      title.length + 3,
      ...rows.slice(0, ROWS_MEASURED).map((row) => row[at].length),
    );
    return Math.min(
      280,
      Math.max(/^(from|to|hours|start|end)$/.test(role) ? 150 : at ? 84 : 130, longest * 9 + 20),
    );
  });

/** @param {{name: TableName, noun: string, title?: string, fills?: boolean}} props */
export function TableEditor({ name, noun, title, fills }) {
  const table = tableOf(sheet.value, name);
  const { columns, rows } = table;
  const specs = catalogue.value?.tables[name] ?? [];
  const scroller = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [topRow, setTopRow] = useState(0);
  const [filter, setFilter] = useState("");
  const [focused, setFocused] = useState(-1);
  // Rows do not vanish from under the hand as they are edited.
  const places = useMemo(() => {
    const sought = filter.trim().toLowerCase();
    return [...rows.keys()].filter(
      (row) => !sought || rows[row].join(" ").toLowerCase().includes(sought),
    );
  }, [filter, rows.length]);
  const first = Math.max(0, Math.min(topRow - ROWS_ABOVE, places.length - ROWS_DRAWN));
  const drawn = places.slice(first, first + ROWS_DRAWN);
  const widths = useMemo(() => widthsOf(table), [columns, rows.length]);
  const fault = check.value?.error;
  const faulty = fault?.table === name ? fault.cell : undefined;
  const sought = soughtCell.value?.table === name ? soughtCell.value : undefined;

  useLayoutEffect(() => {
    if (!sought || !scroller.current) return;
    const input = scroller.current.querySelector(`[data-cell="${sought.row} ${sought.column}"]`);
    const top = Math.max(0, places.indexOf(sought.row) - ROWS_ABOVE);
    if (input instanceof HTMLElement) input.focus();
    else if (filter && !places.includes(sought.row)) return setFilter("");
    else if (top !== topRow) {
      // Draw the row first; this effect then runs again.
      scroller.current.scrollTop = top * ROW_HEIGHT;
      return setTopRow(top);
    }
    soughtCell.value = undefined;
  }, [sought, topRow, filter]);

  function add() {
    const last = rows[places.at(-1) ?? -1];
    const isOfOrder = name === "operations" && last;
    const step = isOfOrder
      ? { job: last[0], step: `${(Number(last[1]) || 0) + stepGap(sheet.value)}` }
      : undefined;
    change(addRows(sheet.value, name, [step ?? {}]));
    soughtCell.value = { table: name, row: rows.length, column: step ? 2 : 0 };
  }

  const help = specs.find(({ role }) => role === columns[focused]?.role);
  return (
    <section
      class={fills ? "table-editor fills" : "table-editor"}
      aria-label={title ?? `The ${name}`}
    >
      <div class="table-tools">
        {title && <h2>{title}</h2>}
        <button type="button" onClick={add}>
          <Icon name="plus" /> Add {noun}
        </button>
        <ColumnChoice name={name} specs={specs} />
        {(rows.length > LONG_TABLE || filter) && (
          <input
            type="search"
            aria-label={`Filter the ${name}`}
            placeholder={`Filter ${counted(rows.length.toLocaleString("en"), "row")}`}
            value={filter}
            data-own-undo
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
        )}
      </div>
      <div
        class="grid"
        ref={scroller}
        hidden={!rows.length}
        onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <table
          aria-label={title ?? name}
          aria-rowcount={places.length + 1}
          style={{ width: `${widths.reduce((sum, width) => sum + width, 44)}px` }}
          onKeyDown={(event) => onCellKey(event, name, places)}
          onPaste={(event) => onCellPaste(event, name, !!filter)}
        >
          <colgroup>
            {[44, ...widths].map((width, at) => (
              <col key={at} style={{ width: `${width}px` }} />
            ))}
          </colgroup>
          <thead>
            <tr>
              <td class="gutter" />
              {columns.map(({ role, title: heading }, at) => {
                const spec = specs.find((each) => each.role === role);
                return (
                  <th key={role} scope="col" title={spec?.help}>
                    <span>{heading}</span>
                    {specs.length > 0 && !spec?.fixed && (
                      <RemoveButton
                        label={`Remove column ${heading}`}
                        onClick={() => change(removeColumn(sheet.value, name, at))}
                      />
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {first > 0 && <tr style={{ height: `${first * ROW_HEIGHT}px` }} />}
            {drawn.map((row, offset) => {
              const own = [
                rows[row][0] || `${noun} ${row + 1}`,
                columns[1].role === "step" && rows[row][1],
              ]
                .filter(Boolean)
                .join(" step ");
              return (
                <tr key={row} aria-rowindex={first + offset + 2}>
                  <td class="gutter">
                    <span>{row + 1}</span>
                    <RemoveButton label={`Remove ${own}`} onClick={() => remove(name, row)} />
                  </td>
                  {columns.map((column, at) => (
                    <td key={column.role}>
                      <TextCell
                        name={name}
                        cell={{ row, column: at }}
                        text={rows[row][at]}
                        label={`${own}, ${column.title}`}
                        isFaulty={faulty?.row === row && faulty.column === at}
                        onFocus={() => setFocused(at)}
                      />
                    </td>
                  ))}
                </tr>
              );
            })}
            {first + drawn.length < places.length && (
              <tr style={{ height: `${(places.length - first - drawn.length) * ROW_HEIGHT}px` }} />
            )}
          </tbody>
        </table>
      </div>
      {rows.length > 0 && (
        <p class="hint cell-help">
          {help && <strong>{help.title}. </strong>}
          {help && `${help.help}.`}
        </p>
      )}
      <PasteQuestion name={name} />
    </section>
  );
}
