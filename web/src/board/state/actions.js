// What the planner does to the plan. The solver works out the new tables; each is one step to undo.

import { batch, computed, signal } from "@preact/signals";
import { ask } from "../../engine/engine.js";
import { patienceWithin } from "../../model/patience.js";
import { change, report, sheet } from "../../model/table.js";
import { bare, sameWork } from "./asking.js";
import { offer } from "./checking.js";
import { isClosing } from "./looking.js";
import { settleProposal } from "./planning.js";

/** @typedef {{sheet: Sheet, note: string, changes?: Changes, before?: BoardView, lines?: [string, string][]}} Outcome */
const lastOutcome = signal(/** @type {Outcome | undefined} */ (undefined));

/** What came of the last action, while its result is on show. */
export const outcome = computed(() =>
  lastOutcome.value && sameWork(lastOutcome.value.sheet, sheet.value)
    ? lastOutcome.value
    : undefined,
);
/** How the proposal, or else the last action, has changed the plan. */
export const planChanges = computed(() => (offer.value ?? outcome.value)?.changes);
export const isActing = signal(false);

/** @param {Omit<Outcome, "sheet"> | undefined} told */
export function tell(told) {
  lastOutcome.value = told && { ...told, sheet: sheet.value };
}

/**
 * @param {(sheet: Sheet, patience: {seconds: number}) => Promise<Edited & {error?: Fault}>} request
 * @returns {Promise<Fault | undefined>}
 */
async function act(request) {
  settleProposal();
  const before = sheet.value;
  isActing.value = true;
  const { tables, now, plan, view, changes, note, error } = await request(
    bare(before),
    patienceWithin(before, 0),
  );
  isActing.value = false;
  const { shop } = sheet.value;
  if (error || !shop || !sameWork(before, sheet.value)) return error;
  const edited = { ...shop, now: now ?? shop.now, tables: { ...shop.tables, ...tables } };
  batch(() => {
    change({ ...sheet.value, shop: edited, ...(plan && { plan, view }) });
    tell({ note, changes, before: before.view });
  });
}

/** @param {Fault} [error] */
const reported = (error) => error && report(error);

/** @param {string} order @param {string} step @param {BoardLane} lane @param {number | string} start */
export const move = (order, step, { machine, unit }, start) =>
  act((sheet, patience) =>
    ask("board_move", { sheet, order, step, machine, unit, start }, patience),
  ).then(reported);

/** @param {string} order @param {string} step @param {string} state as a bar has it */
export const mark = (order, step, state) =>
  act((sheet, patience) => ask("board_mark", { sheet, order, step, state }, patience)).then(
    reported,
  );

/** @param {string} machine @param {number | string} since @param {number | string} until */
export const takeDown = (machine, since, until) =>
  act((sheet) => ask("board_close", { sheet, machine, since, until })).then((error) => {
    if (error) report(error);
    else isClosing.value = false;
  });

/** @param {string} now @param {boolean} asPlanned whether the work before it was done as planned */
export const setNow = (now, asPlanned) =>
  act((sheet) => ask("board_now", { sheet, now, as_planned: asPlanned }));
