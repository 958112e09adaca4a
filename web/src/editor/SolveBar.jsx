import { solve, solving, stop } from "../model/search.js";
import { notice } from "../model/table.js";
import { TimeLimit } from "./TimeLimit.jsx";

/** On a narrow screen the answer lies below the table. */
async function solveAndShow() {
  await solve();
  const panel = document.getElementById("result");
  if (panel && !notice.value.error && panel.getBoundingClientRect().top > innerHeight * 0.7) {
    panel.scrollIntoView();
  }
}

export function SolveBar() {
  return (
    <div class="solve-bar">
      <button type="button" class="primary" title="Ctrl+Enter" onClick={solveAndShow}>
        Solve
      </button>
      <button type="button" disabled={!solving.value} onClick={stop}>
        Stop
      </button>
      <TimeLimit label="Time limit">
        <abbr title="seconds">s</abbr>
      </TimeLimit>
    </div>
  );
}
