import { clockSeconds } from "../../result/chart/clock.js";
import { plainLabel } from "../../result/numbers.js";

/** The reader would not know 22/3 from a date, so it is written 7 1/3. @param {number} time */
function numberToType(time) {
  const label = plainLabel(time);
  const [top, bottom] = label.split("/").map(Number);
  return bottom ? `${Math.floor(top / bottom)} ${top % bottom}/${bottom}` : label;
}

/** A working time as a field holds it. @param {BoardView} view @param {number} time */
export function momentOf({ clock }, time) {
  if (!clock) return numberToType(time);
  return new Date(clockSeconds(clock, time, "start") * 1000).toISOString().slice(0, 16);
}

/** The time on this computer's clock, to the minute. */
function wallClock() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** The clock's time if that falls within the plan, and else now as it stands. @param {BoardView} shown */
export function likelyNow(shown) {
  const [now, end] = [momentOf(shown, shown.now), momentOf(shown, shown.horizon)];
  return shown.clock && now < wallClock() && wallClock() < end ? wallClock() : now;
}

/** A date and time if the shop has a calendar, and else a number. @param {{shown: BoardView, label: string, name: string, initial: string}} props */
export function MomentField({ shown, label, name, initial }) {
  const type = /** @type {"text"} */ (shown.clock ? "datetime-local" : "text");
  return (
    <label>
      {label}
      <input type={type} name={name} defaultValue={initial} required />
    </label>
  );
}
