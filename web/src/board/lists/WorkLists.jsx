// What each machine does on each day: on the screen, on paper and as a workbook.

import { useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { download } from "../../library/export/download.js";
import { sheet } from "../../model/table.js";
import { Choice } from "../../ui/Choice.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { bare, useAnswer } from "../state/asking.js";
import { check, offer } from "../state/checking.js";
import { Tables, usePaper } from "./paper.jsx";

/** More rows than this wait for a click, so that the tab opens at once. */
const ROWS_AT_A_TIME = 200;

/** Nobody should hand out an old plan unawares. */
function Warning() {
  const words = offer.value
    ? "These lists leave out the proposed plan until you accept it."
    : check.value?.misfit && "These lists are out of date: the plan no longer fits the shop.";
  return words ? (
    <p class="strip warn" role="status">
      {words}
    </p>
  ) : null;
}

export function WorkLists() {
  const { plan, shop, rows } = sheet.value;
  const all = useAnswer(
    () => (plan ? ask("board_lists", { sheet: bare(sheet.value) }) : undefined),
    [plan, shop, rows],
  );
  const [{ machine, day, most }, choose] = useState({ machine: "", day: "", most: ROWS_AT_A_TIME });
  const lists = all?.lists?.filter(
    (each) => (!machine || each.machine === machine) && (!day || each.day === day),
  );
  usePaper(all && lists && { columns: all.columns, lists });
  if (!all || !lists) {
    return (
      <p class="board-waiting">
        {all?.error?.message ?? (plan ? "Listing the work…" : "There is no accepted plan yet.")}
      </p>
    );
  }
  let counted = 0;
  const shown = lists.filter(({ rows: own }) => {
    counted += own.length;
    return counted - own.length < most;
  });
  /** @param {string} any @param {string[]} names */
  const options = (any, names) => [["", any], ...[...new Set(names)].map((name) => [name, name])];
  return (
    <section class="table-editor fills" aria-label="Work lists">
      <div class="table-tools">
        <Choice
          label="Machine"
          value={machine}
          options={options(
            "All",
            all.lists.map((each) => each.machine),
          )}
          onChoose={(chosen) => choose({ machine: chosen, day, most })}
        />
        {all.days.length > 0 && (
          <Choice
            label="Day"
            value={day}
            options={options("All", all.days)}
            onChoose={(chosen) => choose({ machine, day: chosen, most })}
          />
        )}
        <button type="button" onClick={() => print()}>
          Print
        </button>
        <button type="button" onClick={() => download("schedule_xlsx")}>
          <Icon name="download" /> Excel
        </button>
      </div>
      <Warning />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div class="work-lists" tabIndex={0}>
        {!lists.length && <p class="hint">There is no work for that machine on that day.</p>}
        <Tables columns={all.columns} lists={shown} />
        {shown.length < lists.length && (
          <button
            type="button"
            onClick={() => choose({ machine, day, most: most + ROWS_AT_A_TIME })}
          >
            Show more
          </button>
        )}
      </div>
    </section>
  );
}
