// Drives a search slice by slice. Its plan is only a proposal until it is accepted.

import { batch, effect, signal } from "@preact/signals";
import { ask } from "../../engine/engine.js";
import { hurry } from "../../engine/supervisor.js";
import { patienceAfterStop, patienceWithin } from "../../model/patience.js";
import { chosenLimit } from "../../model/search.js";
import { amendSheet, change, notice, report, sheet } from "../../model/table.js";
import { bare, sameWork } from "./asking.js";

/** @typedef {Slice & {sheet: Sheet, kind: PlanKind, limit: number, note?: string}} Proposal */

export const proposal = signal(/** @type {Proposal | undefined} */ (undefined));
/** Whether the chart shows the accepted plan in place of the proposed one. */
export const showsBefore = signal(false);
/** Counts the searches that have ended, each of which may have raised the bound. */
export const searchesEnded = signal(0);

let latest = 0;
let isStopping = false;
let underWay = Promise.resolve();

export function discard() {
  latest += 1;
  proposal.value = undefined;
  showsBefore.value = false;
}

effect(() => {
  const [shown, searched] = [sheet.value, proposal.value?.sheet];
  if (searched && !sameWork(searched, shown)) discard();
});

export function accept() {
  const { plan, view, kind } = proposal.value ?? {};
  if (!plan || kind === "prove") return;
  batch(() => {
    // A first plan belongs to the step that brought the table, and is undone with it.
    (sheet.value.plan ? change : amendSheet)({ ...sheet.value, plan, view });
    discard();
  });
}

/** What is done to a proposed plan is done to that plan, so it takes the place of the old one. */
export function settleProposal() {
  accept();
  discard();
}

export function stopSearch() {
  isStopping = true;
  hurry(patienceAfterStop(sheet.value), underWay);
}

/** "prove" looks only for a bound. @param {PlanKind} kind @param {number} [limit] in seconds */
export function plan(kind, limit = chosenLimit()) {
  if (!limit) return;
  discard();
  isStopping = false;
  if (kind !== "prove" && notice.value.error) notice.value = {};
  proposal.value = { sheet: sheet.value, kind, limit, running: true, seconds: 0 };
  underWay = follow(proposal.value, latest);
}

/** Offers a plan that was found in another way. @param {string} found @param {string} [note] */
export async function propose(found, note) {
  const shown = sheet.value;
  const slice = await ask("board_propose", { sheet: bare(shown), plan: found });
  if (slice.error) report(slice.error);
  else if (sameWork(shown, sheet.value))
    proposal.value = { ...slice, sheet: shown, kind: "fit", limit: 0, note };
}

/** @param {Proposal} begun @param {number} search */
async function follow(begun, search) {
  const { sheet: searched, kind, limit } = begun;
  const request = { sheet: bare(searched), kind, time_limit: limit };
  let slice = await ask("board_start", request, patienceWithin(searched, limit));
  while (search === latest && proposal.value) {
    const { error } = slice;
    proposal.value = { ...proposal.value, ...(error ? { running: false } : slice) };
    if (!proposal.value.running) return finish(proposal.value, error);
    const patience = patienceWithin(searched, limit - slice.seconds);
    slice = await ask("board_advance", { stop: isStopping }, patience);
  }
}

/** @param {Proposal} ended @param {Fault} [error] */
function finish({ kind, plan: found, verdict }, error) {
  if (kind === "prove" || !(found || verdict)) discard();
  else if (!sheet.value.plan) accept();
  searchesEnded.value += 1;
  if (error) report(error);
}
