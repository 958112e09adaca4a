import { useState } from "preact/hooks";
import { revealAnswer } from "../../model/exercise.js";
import { sheet } from "../../model/table.js";
import { PALETTE } from "../chart/chart.js";
import { ScheduleChart } from "../chart/ScheduleChart.jsx";
import { bestValue, objectiveOf, unitOf } from "../figures.js";
import { numberOf } from "../numbers.js";
import { listsOf, ordersOf } from "../what-if/lists.js";
import { HowToMove, OrderLists } from "../what-if/OrderLists.jsx";
import { keepDraft, MOST_ITEMS, shapeOf } from "../what-if/WhatIf.jsx";
import { useAttempt } from "./useAttempt.js";

/** @typedef {import("../../model/search.js").Answer} Answer */

/** Only the value counts, so any optimal order is right. @param {string} value @param {Answer} answer */
function judgement(value, answer) {
  if (value === answer.bound) return "Right: that is optimal.";
  if (numberOf(value) > numberOf(bestValue(answer))) return "A better order exists. Try again.";
  return "The solver has found nothing better, though it has no proof.";
}

/** @param {{attempt: ReturnType<typeof useAttempt>, answer: Answer}} props */
function Mark({ attempt: { result, fault }, answer }) {
  const isRight = !!result && numberOf(result.value) <= numberOf(bestValue(answer));
  return (
    <p class="score" role="status" data-testid="mark" data-best={isRight} data-fault={!!fault}>
      {fault}
      {result && (
        <>
          <strong>
            {objectiveOf(answer.sheet).title} {result.value} {unitOf(sheet.value, result.value)}.
          </strong>{" "}
          {judgement(result.value, answer)}
        </>
      )}
    </p>
  );
}

/** Of the solver's `result`, only the jobs and the lanes are shown. @param {{answer: Answer, result: Result}} props */
function Attempt({ answer, result }) {
  const { problem, objective } = answer.sheet;
  const attempt = useAttempt(answer.search);
  const [typed, setTyped] = useState(/** @type {string | undefined} */ (undefined));
  const { orders } = attempt;
  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    if (typed !== undefined) attempt.checkTyped(typed);
    else if (orders) attempt.check(orders);
  }
  function reveal() {
    if (orders) keepDraft(orders, result, problem);
    revealAnswer();
  }
  return (
    <div>
      <HowToMove />
      {orders && (result.sequence ?? result.operations).length <= MOST_ITEMS && (
        <OrderLists
          lists={listsOf(orders, result.lanes, problem)}
          colours={new Map(result.jobs.map((job, at) => [job, PALETTE[at % PALETTE.length]]))}
          onChange={(lists) => {
            setTyped(undefined);
            attempt.arrange(ordersOf(lists));
          }}
        />
      )}
      <form onSubmit={submit}>
        {orders?.sequence && (
          <label>
            Or type your order
            <input
              value={typed ?? orders.sequence.join(", ")}
              data-own-undo
              autocomplete="off"
              spellcheck={false}
              onInput={(event) => {
                setTyped(event.currentTarget.value);
                attempt.arrange(orders);
              }}
            />
          </label>
        )}
        <button type="submit" class="primary" disabled={!orders}>
          Check my order
        </button>
      </form>
      <Mark attempt={attempt} answer={answer} />
      <p class="restarts">
        <button type="button" onClick={reveal}>
          Show the optimum and the working
        </button>
      </p>
      {attempt.result && <ScheduleChart result={attempt.result} objective={objective} />}
    </div>
  );
}

/** @param {{answer: Answer, result: Result}} props */
export function Exercise({ answer, result }) {
  const { title, meaning } = objectiveOf(answer.sheet);
  return (
    <div class="exercise">
      <p class="task">
        Find the order with the least <strong>{title.toLowerCase()}</strong>: {meaning}.
      </p>
      <Attempt key={shapeOf(result, answer.sheet.problem)} answer={answer} result={result} />
    </div>
  );
}
