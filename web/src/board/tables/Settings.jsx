// What a good plan is, when the shop works, and what kind of shop it is.

import { CalendarFields, defaultCalendar } from "../../editor/calendar/CalendarFields.jsx";
import { TimeLimit } from "../../editor/TimeLimit.jsx";
import { ask } from "../../engine/engine.js";
import { change, report, sheet } from "../../model/table.js";
import { Choice } from "../../ui/Choice.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { bare } from "../state/asking.js";
import { check } from "../state/checking.js";
import { withShop } from "../state/tables.js";
import { DraftInput } from "./cells.jsx";
import { Goals } from "./Goals.jsx";

const KINDS = {
  job_shop: "Each order has its own route",
  flow_shop: "A line: all orders pass the machines in the listed order",
  open_shop: "An order's steps may come in any order",
  parallel: "Each order runs once, on one of several machines",
};
const UNITS = {
  "": "No unit",
  seconds: "Seconds",
  minutes: "Minutes",
  hours: "Hours",
  days: "Days",
};
const DATE_ORDERS = { "": "Ask when it is unclear", dmy: "3 April", mdy: "March 4" };

function Calendar() {
  const { calendar, ...without } = sheet.value;
  if (!calendar) {
    const unit = without.unit ?? "hours";
    return (
      <>
        <p class="hint">Without one, times are plain numbers, and there are no dates or shifts.</p>
        <div class="settings">
          <Choice
            label="Times are in"
            value={without.unit ?? ""}
            options={UNITS}
            onChoose={(unit) => change({ ...without, unit: unit || undefined })}
          />
        </div>
        <button
          type="button"
          onClick={() => change({ ...without, calendar: { ...defaultCalendar(), unit } })}
        >
          <Icon name="plus" /> Add calendar
        </button>
      </>
    );
  }
  return (
    <>
      <CalendarFields
        calendar={calendar}
        onChange={(next, field) => change({ ...sheet.value, calendar: next }, `calendar ${field}`)}
      />
      <p class="hint">
        The whole shop pauses outside these hours. A machine or resource that works less has its own
        Days and Hours.
      </p>
      <button type="button" onClick={() => change(without)}>
        Remove calendar
      </button>
    </>
  );
}

async function leave() {
  const { sheet: plain, error } = await ask("board_leave", { sheet: bare(sheet.value) });
  if (error) report(error);
  else change(plain);
}

export function Settings() {
  const { shop, problem } = sheet.value;
  return (
    <div class="stack board-settings">
      <section>
        <h2>Goals</h2>
        <p class="hint">A later goal only decides between plans that tie on those before it.</p>
        <Goals />
      </section>
      <section>
        <h2>Calendar</h2>
        <Calendar />
      </section>
      <section>
        <h2>The shop</h2>
        <div class="settings">
          <Choice
            label="Kind of shop"
            value={problem}
            options={KINDS}
            onChoose={(kind) => change({ ...sheet.value, problem: kind })}
          />
          <Choice
            label="03/04/2027 means"
            value={shop?.dateOrder ?? ""}
            options={DATE_ORDERS}
            onChoose={(order) => change(withShop(sheet.value, { dateOrder: order || undefined }))}
          />
          {/* biome-ignore lint/a11y/noLabelWithoutControl: the component is an input */}
          <label>
            Now
            <DraftInput
              text={shop?.now ?? ""}
              placeholder="The start"
              onCommit={(now) => change(withShop(sheet.value, { now }))}
            />
          </label>
          <TimeLimit label="Time limit of a search, in seconds" />
        </div>
        {check.value?.fitsGrid && (
          <button type="button" onClick={leave}>
            Leave the board for the simple table
          </button>
        )}
      </section>
    </div>
  );
}
