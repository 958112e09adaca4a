// The one thing that the plan now asks of the planner: to wait, to choose, or to know.

import { notice, sheet, undo } from "../../model/table.js";
import { Dismiss } from "../Dismiss.jsx";
import { Notices } from "../Notices.jsx";
import { outcome, tell } from "../state/actions.js";
import { check, offer } from "../state/checking.js";
import { accept, discard, plan, showsBefore, stopSearch } from "../state/planning.js";
import { Conflict } from "./Conflict.jsx";

/** @typedef {import("../state/planning.js").Proposal} Proposal */

function BeforeAndAfter() {
  return (
    <span class="switch">
      {["Before", "After"].map((side, at) => (
        <button
          key={side}
          type="button"
          aria-pressed={showsBefore.value === !at}
          onClick={() => {
            showsBefore.value = !at;
          }}
        >
          {side}
        </button>
      ))}
    </span>
  );
}

const PlanAfresh = () => (
  <button type="button" title="Ctrl+Enter" onClick={() => plan("afresh")}>
    Plan afresh
  </button>
);

/** Moving little comes before due dates, so lateness may be its own doing. @param {Proposal} searched */
const mayDoBetter = ({ kind, running, changes, verdict }) =>
  kind === "fit" &&
  !running &&
  verdict?.status !== "optimal" &&
  !!changes?.orders.some(({ turn }) => turn === "late");

/** @param {{searched: Proposal}} props */
function Proposed({ searched }) {
  const { running, seconds, limit, changes, note, plan: found, verdict } = searched;
  const isFirst = !sheet.value.plan;
  if (!running && !found && verdict) return <Conflict searched={searched} verdict={verdict} />;
  return (
    <div class="strip proposed" aria-busy={running}>
      {running && <progress aria-label="Time used" value={seconds} max={limit} />}
      <p role={running ? undefined : "status"}>
        <strong>
          {running ? (found ? "Improving the plan…" : "Planning…") : "Proposed plan."}
        </strong>{" "}
        {note} {changes?.summary} {mayDoBetter(searched) && "Planning afresh may do better."}
      </p>
      {mayDoBetter(searched) && <PlanAfresh />}
      {found && !isFirst && <BeforeAndAfter />}
      {running && !(isFirst && found) && (
        <button type="button" onClick={stopSearch}>
          Stop
        </button>
      )}
      {found && (
        <button type="button" class="primary" onClick={accept}>
          {isFirst ? "Use this plan" : "Accept"}
        </button>
      )}
      {!isFirst && (
        <button type="button" onClick={discard}>
          Discard
        </button>
      )}
    </div>
  );
}

function AtRest() {
  const [told, misfit] = [outcome.value, check.value?.misfit];
  if (misfit) {
    return (
      <div class="strip warn">
        <p role="status">
          {told?.note} <strong>The plan no longer fits.</strong> {misfit}
        </p>
        <button type="button" class="primary" onClick={() => plan("fit")}>
          Fit it in, moving little
        </button>
        <PlanAfresh />
      </div>
    );
  }
  return (
    <div class={told ? "strip" : "strip idle"}>
      <p role="status">
        {told ? (
          <>
            <strong>{told.note}</strong> {told.changes?.summary}
          </>
        ) : (
          "Select a bar to see its order. Drag it to pin it elsewhere, and the rest gives way."
        )}
      </p>
      {told && (
        <button type="button" onClick={undo}>
          Take it back
        </button>
      )}
      <PlanAfresh />
      {told && <Dismiss onClick={() => tell(undefined)} />}
    </div>
  );
}

/** It keeps one height, so that the chart does not jump under the hand. */
export function Standing() {
  const { error, link } = notice.value;
  if (offer.value && !error && !link) return <Proposed searched={offer.value} />;
  return <Notices otherwise={<AtRest />} />;
}
