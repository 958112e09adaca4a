// One order: its dates, what it waited for, its route, and what can be done to a step of it.

import { ask } from "../../engine/engine.js";
import { sheet } from "../../model/table.js";
import { lanesFor } from "../chart/held.js";
import { barsOf, selectionOf, spanText } from "../chart/scene.js";
import { Dismiss } from "../Dismiss.jsx";
import { MomentField, momentOf } from "../dialogs/MomentField.jsx";
import { isActing, mark, move } from "../state/actions.js";
import { bare, useAnswer } from "../state/asking.js";
import { check, offer } from "../state/checking.js";
import { query, selection } from "../state/looking.js";
import { showsBefore } from "../state/planning.js";

/** @typedef {import("../chart/scene.js").Scene} Scene */

const STATES = { "": "Free", pinned: "Pinned", started: "Started", done: "Done" };

/** @param {{shown: Scene, bar: number}} props */
function StepActions({ shown, bar }) {
  const { order, step } = selectionOf(shown, bar);
  const { lane, start, state } = shown.bars;
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  function submit(event) {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    move(order, step, shown.lanes[Number(fields.get("lane"))], `${fields.get("start")}`);
  }
  return (
    <form key={`${lane[bar]} ${start[bar]}`} class="step-actions" data-own-undo onSubmit={submit}>
      <span class="switch">
        {Object.entries(STATES).map(([name, title]) => (
          <button
            key={name}
            type="button"
            aria-pressed={state[bar] === name}
            onClick={() => state[bar] !== name && !isActing.value && mark(order, step, name)}
          >
            {title}
          </button>
        ))}
      </span>
      <MomentField shown={shown} label="Start" name="start" initial={momentOf(shown, start[bar])} />
      <label>
        On
        <select name="lane">
          {lanesFor(shown, bar).map((each) => (
            <option key={each} value={each} selected={each === lane[bar]}>
              {shown.lanes[each].name}
            </option>
          ))}
        </select>
      </label>
      <button type="submit">Move</button>
    </form>
  );
}

/** @param {{shown: Scene, bar: number, isSelected: boolean}} props */
function Step({ shown, bar, isSelected }) {
  const { step, title, lane, start, end, state, machines } = shown.bars;
  const isPlanned = lane[bar] >= 0;
  const where = isPlanned ? shown.lanes[lane[bar]].name : machines[bar].join(" or ");
  const choose = () => {
    selection.value = selectionOf(shown, bar);
  };
  return (
    <li>
      <button type="button" aria-expanded={isSelected} onClick={choose}>
        <strong>
          {step[bar]} ·{" "}
          {[title[bar], machines[bar].length && where].filter(Boolean).join(", ") || where}
        </strong>{" "}
        <span>{state[bar]}</span>{" "}
        <small>{isPlanned ? spanText(shown, start[bar], end[bar]) : "Not in the plan yet"}</small>
      </button>
      {isSelected && isPlanned && !showsBefore.value && <StepActions shown={shown} bar={bar} />}
    </li>
  );
}

function close() {
  [selection.value, query.value] = [undefined, ""];
}

/** @param {{shown: Scene, order: number, bar?: number}} props */
export function OrderPanel({ shown, order, bar }) {
  const name = shown.orders.name[order];
  const proposed = showsBefore.value ? undefined : offer.value;
  const plan = proposed?.plan ?? sheet.value.plan;
  // A move and its check go first.
  const isQuiet = !isActing.value && !!(proposed ?? check.value);
  const detail = useAnswer(
    () =>
      isQuiet
        ? ask("board_order", { sheet: { ...bare(sheet.value), plan }, order: name })
        : undefined,
    [name, plan, isQuiet, sheet.value.shop, sheet.value.rows],
  );
  const late = shown.lateness.get(order);
  return (
    <section class="order-panel" aria-label={`Order ${name}`}>
      <header>
        <h2>{name}</h2>
        {late && <span class="late">late by {late}</span>}
        <Dismiss label="Close the order" onClick={close} />
      </header>
      <ol class="order-list">
        {barsOf(shown, order).map((each) => (
          <Step key={each} shown={shown} bar={each} isSelected={each === bar} />
        ))}
      </ol>
      {!!detail?.waits?.length && (
        <>
          <h3>What it waited for</h3>
          <dl class="waits">
            {detail.waits.map(([length, cause]) => (
              <div key={cause}>
                <dt>{length}</dt>
                <dd>{cause}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
      <dl class="facts">
        {detail?.facts?.map(([label, text]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
