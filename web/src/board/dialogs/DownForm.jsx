import { takeDown } from "../state/actions.js";
import { MomentField, momentOf } from "./MomentField.jsx";

/** For those who would rather type than drag. @param {{shown: BoardView}} props */
export function DownForm({ shown }) {
  const machines = new Set(shown.lanes.flatMap(({ machine }) => machine ?? []));
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  function submit(event) {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    takeDown(`${fields.get("machine")}`, `${fields.get("from")}`, `${fields.get("until")}`);
  }
  const now = momentOf(shown, shown.now);
  return (
    <form class="strip down-form" data-own-undo onSubmit={submit}>
      <p>
        <strong>Drag over a lane</strong> to take its machine down, or type:
      </p>
      <select name="machine" aria-label="Machine">
        {[...machines].map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
      <MomentField shown={shown} label="from" name="from" initial={now} />
      <MomentField shown={shown} label="until" name="until" initial={now} />
      <button type="submit">Take it down</button>
    </form>
  );
}
