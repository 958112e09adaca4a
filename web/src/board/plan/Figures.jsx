// How the plan does, in the planner's words.

import { outcome } from "../state/actions.js";
import { acceptedView, check, offer, view } from "../state/checking.js";
import { Proof } from "./Proof.jsx";

/** @param {{figure: Figure, before?: Figure}} props */
function FigureTile({ figure: { label, text, detail, amount }, before }) {
  const isChanged = before && before.text !== text;
  const turn = before && amount !== before.amount && (amount > before.amount ? "worse" : "better");
  return (
    <div>
      <dt>{label}</dt>
      <dd class="amount">{text}</dd>
      <dd class={(isChanged && turn) || undefined}>{isChanged ? `was ${before.text}` : detail}</dd>
    </div>
  );
}

export function Figures() {
  const shown = view.value;
  const before =
    shown !== acceptedView.value ? acceptedView.value : !offer.value && outcome.value?.before;
  const isStale = shown === acceptedView.value && check.value?.misfit;
  return (
    <div class="board-figures">
      <dl class={isStale ? "outdated" : undefined}>
        {shown?.figures.map((figure) => (
          <FigureTile
            key={figure.label}
            figure={figure}
            before={before ? before.figures.find(({ label }) => label === figure.label) : undefined}
          />
        ))}
      </dl>
      <Proof />
    </div>
  );
}
