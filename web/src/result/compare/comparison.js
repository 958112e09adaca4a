// Runs the methods that apply, one after another and a slice a request.

import { signal } from "@preact/signals";
import { ask } from "../../engine/engine.js";
import { patienceWithin } from "../../model/patience.js";
import { amend, answer, isStale, solving } from "../../model/search.js";
import { sheet } from "../../model/table.js";

export const SECONDS_EACH = 1;

/** @typedef {{search: string, rows: Map<string, Trial | Fault>, running?: string}} Comparison */
export const comparison = signal(/** @type {Comparison} */ ({ search: "", rows: new Map() }));

let latest = 0;

export function stopComparing() {
  latest += 1;
  comparison.value = { ...comparison.value, running: undefined };
}

/** @param {string} search @param {string} method @param {() => boolean} isWanted */
async function tryMethod(search, method, isWanted) {
  const patience = patienceWithin(sheet.value, SECONDS_EACH);
  const { error } = await ask("begin_trial", { search, method, seconds: SECONDS_EACH }, patience);
  if (error) return error;
  while (isWanted()) {
    const step = await ask("advance_trial", { search }, patience);
    if (step.adopted) amend(step.adopted);
    if (!step.running) return step.error ?? step.row;
  }
}

/** Tries the methods that have no row yet. It gives way to a search. @param {string} search @param {string[]} methods */
export async function compare(search, methods) {
  const turn = ++latest;
  const isWanted = () =>
    turn === latest && answer.value?.search === search && !isStale.value && !solving.value;
  let rows = comparison.value.search === search ? comparison.value.rows : new Map();
  for (const method of methods.filter((each) => !rows.has(each))) {
    comparison.value = { search, rows, running: method };
    const row = await tryMethod(search, method, isWanted);
    if (!row || !isWanted()) break;
    rows = new Map(rows).set(method, row);
  }
  if (turn === latest) comparison.value = { search, rows };
}
