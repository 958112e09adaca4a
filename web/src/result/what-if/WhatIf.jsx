import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../../engine/engine.js";
import { amend } from "../../model/search.js";
import { jobColours } from "../chart/chart.js";
import { ScheduleChart } from "../chart/ScheduleChart.jsx";
import { bestValue, excessOver, objectiveOf } from "../figures.js";
import { listsOf, ordersOf } from "./lists.js";
import { HowToMove, OrderLists } from "./OrderLists.jsx";

/** @typedef {import("../../model/search.js").Answer} Answer */
/** @typedef {{result?: Result, orders?: Orders, fault?: string, isAdopted?: boolean}} Score */

export const MOST_ITEMS = 1000;

/** The user's orders. They outlast an edit of the times, and so name the `shape` that they fit. */
const draft = signal(/** @type {{shape: string, orders: Orders} | undefined} */ (undefined));

/** @param {Result} result @param {string} problem */
export function shapeOf({ jobs, lanes, operations, sequence }, problem) {
  const isFixed = !sequence && problem !== "parallel";
  const visits = isFixed && operations.map(([job, lane]) => `${job} ${lanes[lane].machine}`).sort();
  return JSON.stringify([problem, jobs, lanes, visits]);
}

/** @param {Orders} orders @param {Result} result @param {string} problem */
export function keepDraft(orders, result, problem) {
  draft.value = { shape: shapeOf(result, problem), orders };
}

/** After a fault the last schedule stays. @param {string} search @param {Orders} orders */
function useScore(search, orders) {
  const [score, setScore] = useState(/** @type {Score} */ ({}));
  useEffect(() => {
    let isWanted = true;
    ask("score", { search, orders }).then(({ error, adopted, ...scored }) => {
      if (adopted) amend(adopted);
      if (!isWanted) return;
      if (error) setScore(({ result }) => ({ result, fault: error.message }));
      else setScore({ ...scored, isAdopted: !!adopted });
    });
    return () => {
      isWanted = false;
    };
  }, [search, orders]);
  return score;
}

/** @param {Result} own @param {Answer} answer @param {boolean} [isAdopted] */
function comparison({ value }, answer, isAdopted) {
  const best = bestValue(answer);
  const isProven = best === answer.bound;
  if (value === best) {
    if (isAdopted) return "That beats the solver's best, so it is now the answer.";
    return isProven ? "That is optimal." : "That equals the best found.";
  }
  const { amount, share } = excessOver(value, best);
  if (amount.startsWith("-")) return "The search has just found one as good.";
  return `That is ${amount}${share && ` (${share})`} above the ${isProven ? "optimum" : "best found"}, ${best}.`;
}

/** @param {{score: Score, answer: Answer}} props */
function Verdict({ score: { result, fault, isAdopted }, answer }) {
  const isBest = !fault && result?.value === bestValue(answer);
  return (
    <p class="score" role="status" data-testid="score" data-best={isBest} data-fault={!!fault}>
      {fault ??
        (result && (
          <>
            <strong>
              {objectiveOf(answer.sheet).title} {result.value}.
            </strong>{" "}
            {comparison(result, answer, isAdopted)}
          </>
        ))}
    </p>
  );
}

/** @param {{answer: Answer, result: Result}} props */
function Workbench({ answer, result }) {
  const { problem, objective } = answer.sheet;
  const shape = shapeOf(result, problem);
  const orders = draft.value?.shape === shape ? draft.value.orders : answer.orders;
  const score = useScore(answer.search, orders);
  // One sequence for a shop that has an order per machine comes back as those orders.
  const isSpread = orders.sequence && !result.sequence;
  const lists = listsOf(isSpread ? (score.orders ?? answer.orders) : orders, result.lanes, problem);
  const drawn = score.result ?? result;
  const colours = jobColours(drawn);
  /** @param {Orders} next */
  const setOrders = (next) => keepDraft(next, result, problem);
  return (
    <div>
      <HowToMove />
      <OrderLists
        key={shape}
        lists={lists}
        colours={new Map(drawn.jobs.map((job, at) => [job, colours[at]]))}
        onChange={(next) => setOrders(ordersOf(next))}
      />
      <p class="restarts">
        <button type="button" onClick={() => setOrders({ sequence: result.jobs })}>
          Use the table's order
        </button>
        <button type="button" onClick={() => (draft.value = undefined)}>
          Back to the answer
        </button>
      </p>
      <Verdict score={score} answer={answer} />
      <div class="own-chart" inert={!!score.fault}>
        <ScheduleChart result={drawn} objective={objective} />
      </div>
    </div>
  );
}

/** @param {{answer: Answer, result: Result}} props */
export function WhatIf({ answer, result }) {
  if ((result.sequence ?? result.operations).length <= MOST_ITEMS) {
    return <Workbench answer={answer} result={result} />;
  }
  return (
    <p class="hint">
      At most {MOST_ITEMS.toLocaleString("en")} {result.sequence ? "jobs" : "operations"} can be
      ordered by hand.
    </p>
  );
}
