// How near the plan is to the best possible.

import { engine } from "../../engine/engine.js";
import { jsonText } from "../../result/numbers.js";
import { Icon } from "../../ui/Icon.jsx";
import { usePopup } from "../../ui/usePopup.js";
import { check, offer } from "../state/checking.js";
import { proposal, showsBefore } from "../state/planning.js";

const HEADLINES = {
  optimal: "Proven best",
  partly: "Proven best for the first goal",
  feasible: "Keeps every rule",
  infeasible: "No plan can work",
  unknown: "No plan found",
};

/** @param {string} name @param {string} value */
const marks = (name, value) => ({ "data-testid": name, "data-value": jsonText(value) });

/** @param {{verdict: PlanVerdict, isMarked: boolean}} props */
function Verdict({ verdict: { status, levels, notation, explanation }, isMarked }) {
  const { isOpen, setOpen, opener, menu } = usePopup();
  const [first] = levels;
  const marked = isMarked ? marks : () => ({});
  const isPartlyProven = status === "optimal" && levels.at(-1)?.status !== "optimal";
  const isImproving = status === "feasible" && offer.value?.running;
  const headline = isImproving ? "Best so far" : HEADLINES[isPartlyProven ? "partly" : status];
  return (
    <>
      <button
        type="button"
        ref={opener}
        class={`badge ${status}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        {...marked("status", status)}
      >
        {status === "optimal" && <Icon name="check" />} {headline} <Icon name="down" />
      </button>
      {first && (
        <p class="hint">
          {first.objective} <span {...marked("value", first.value)}>{first.value}</span>
          {first.unit && ` ${first.unit}`}. No plan can go below{" "}
          <span {...marked("bound", first.bound)}>{first.bound}</span>.
        </p>
      )}
      {isOpen && (
        <div class="board-menu proof" ref={menu}>
          <ol>
            {levels.map(({ objective, value, bound, status: own }) => (
              <li key={objective}>
                <strong>{objective}</strong> {value},{" "}
                {own === "optimal" ? "proven best" : `and no plan can go below ${bound}`}
              </li>
            ))}
          </ol>
          <p>{explanation.join(" ")}</p>
          <code>{notation}</code>
        </div>
      )}
    </>
  );
}

export function Proof() {
  const isProposed = !!offer.value && !showsBefore.value;
  const verdict = isProposed ? offer.value?.verdict : check.value?.verdict;
  const isStuck = check.value?.misfit || check.value?.error;
  const waiting = engine.value.phase === "loading" ? "Checked once the solver is up" : "Checking…";
  return (
    <div class="verdict-tile" aria-busy={!!proposal.value?.running}>
      {verdict ? (
        <Verdict verdict={verdict} isMarked={!proposal.value?.running || !!verdict.levels.length} />
      ) : (
        <p class={isStuck && !isProposed ? "badge unknown" : "badge"}>
          {isProposed ? "Planning…" : isStuck ? "Out of date" : waiting}
        </p>
      )}
    </div>
  );
}
