import { Choice } from "../../ui/Choice.jsx";
import { today } from "../../ui/words.js";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const UNITS = { seconds: "Seconds", minutes: "Minutes", hours: "Hours", days: "Working days" };

/** From this morning on, in office hours. @returns {CalendarText} */
export function defaultCalendar() {
  const start = `${today()}T08:00`;
  return { start, unit: "hours", days: "mon,tue,wed,thu,fri", hours: "08:00-16:00", holidays: "" };
}

/** No days means all of them, so the last cannot be cleared. @param {{chosen: string, onChange: (days: string) => void}} props */
function Days({ chosen, onChange }) {
  const names = DAYS.map((day) => day.toLowerCase());
  const days = chosen || names.join();
  /** @param {string} toggled */
  const toggle = (toggled) =>
    onChange(names.filter((name) => days.includes(name) !== (name === toggled)).join());
  return (
    <fieldset class="days">
      <legend>Working days</legend>
      {names.map((name, at) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={days.includes(name)}
            disabled={days === name}
            onChange={() => toggle(name)}
          />
          {DAYS[at]}
        </label>
      ))}
    </fieldset>
  );
}

/** @param {{calendar: CalendarText, onChange: (calendar: CalendarText, field: string) => void}} props */
export function CalendarFields({ calendar, onChange }) {
  const isWholeDay = calendar.start.length === "2027-03-01".length;
  /** @param {keyof CalendarText} field */
  const setter = (field) => (/** @type {string} */ text) =>
    onChange({ ...calendar, [field]: text }, field);
  /** @param {keyof CalendarText} field */
  const bound = (field) => ({
    value: calendar[field],
    onInput: (/** @type {{currentTarget: HTMLInputElement}} */ event) =>
      setter(field)(event.currentTarget.value),
  });
  return (
    <div class="settings calendar-fields">
      <label>
        Start
        <input type={isWholeDay ? "date" : "datetime-local"} {...bound("start")} />
      </label>
      <Choice
        label="Times are in"
        value={calendar.unit}
        options={UNITS}
        onChoose={setter("unit")}
      />
      <Days chosen={calendar.days} onChange={setter("days")} />
      <label>
        Working hours
        <input placeholder="All day, or 8-12, 13-17" {...bound("hours")} />
      </label>
      <label>
        Holidays
        <input placeholder="2027-12-24, 2027-12-31" {...bound("holidays")} />
      </label>
    </div>
  );
}
