import { engine, startEngine } from "../engine/engine.js";
import { isGlimpsed } from "../library/glimpse.js";
import { isExercise } from "../model/exercise.js";
import { answerNoun } from "../model/problems.js";
import { isUnread, pendingReads } from "../model/reading.js";
import { answer, isStale, solving } from "../model/search.js";
import { sheet } from "../model/table.js";
import { Tabs } from "../ui/Tabs.jsx";
import { Compare } from "./compare/Compare.jsx";
import { Exercise } from "./exercise/Exercise.jsx";
import { Measures } from "./Measures.jsx";
import { Picture } from "./Picture.jsx";
import { Sequence } from "./Sequence.jsx";
import { Summary } from "./Summary.jsx";
import { WhatIf } from "./what-if/WhatIf.jsx";
import { Why } from "./why/Why.jsx";

function Waiting() {
  const { phase, fraction = 0, message } = engine.value;
  if (phase === "failed") {
    return (
      <>
        <p role="alert">{message}</p>
        <button type="button" onClick={() => startEngine().catch(() => {})}>
          Try again
        </button>
      </>
    );
  }
  if (phase === "ready" && isUnread.value) return <p>See the message under the table.</p>;
  if (phase === "ready") {
    return (
      <p>
        {solving.value
          ? "Solving…"
          : `Press Solve to find the best ${answerNoun(sheet.value.problem)}.`}
      </p>
    );
  }
  return (
    <>
      <p>{fraction < 1 ? "Fetching the solver…" : "Starting the solver…"}</p>
      <progress aria-label="Starting the solver" value={0.05 + 0.8 * fraction} />
      <p class="hint">
        {solving.value || isGlimpsed.value
          ? "Your table will be solved as soon as it is ready."
          : "You can type or paste meanwhile."}
      </p>
    </>
  );
}

function Placeholder() {
  return (
    <div class="placeholder">
      <svg viewBox="0 0 220 70" aria-hidden="true">
        <path d="M8 11h26m18 0h44m18 0h20M50 35h36m28 0h22m18 0h24M102 59h30m22 0h16m24 0h18" />
      </svg>
      <Waiting />
    </div>
  );
}

/** @param {{shown: import("../model/search.js").Answer}} props */
function Views({ shown }) {
  const { result, sheet: solved } = shown;
  const shop = "lanes" in result && !result.roundEnds && result;
  /** @type {Parameters<typeof Tabs>[0]["views"]} */
  const views = [
    [
      "Result and why",
      <div key="result">
        <Picture result={result} solved={solved} />
        <Why answer={shown} />
        {shop && <Measures result={shop} />}
      </div>,
    ],
  ];
  if (shop) views.push(["What if", <WhatIf key="what-if" answer={shown} result={shop} />]);
  views.push(["Compare methods", <Compare key="compare" answer={shown} />]);
  return <Tabs views={views} />;
}

export function ResultPanel() {
  const shown = answer.value;
  const stale = isStale.value || pendingReads.value > 0 || isUnread.value;
  const heading = (shown?.sheet ?? sheet.value).problem === "cluster" ? "Groups" : "Schedule";
  const busy = solving.value || !!shown?.running;
  return (
    <section class="panel" id="result" aria-labelledby="result-heading" aria-busy={busy}>
      <div class="panel-head">
        <h2 id="result-heading">{isExercise.value ? "Exercise" : heading}</h2>
        {shown && !stale && (
          <code title="The problem in three-field notation: machines | constraints | objective">
            {shown.result.notation}
          </code>
        )}
        {shown && isStale.value && <p class="stale">The table has changed. Solve again.</p>}
      </div>
      {shown?.running && solving.value && (
        <progress
          class="clock"
          aria-label="Time used"
          value={shown.seconds - shown.began}
          max={shown.limit - shown.began}
        />
      )}
      {(!shown || engine.value.phase === "failed") && <Placeholder />}
      {shown && (
        <div class="answer" inert={stale}>
          {isExercise.value && "lanes" in shown.result ? (
            <Exercise answer={shown} result={shown.result} />
          ) : (
            <>
              <Summary answer={shown} stale={stale} />
              <Sequence result={shown.result} title="Run the jobs in this order" mark="sequence" />
              <Views shown={shown} />
            </>
          )}
        </div>
      )}
    </section>
  );
}
