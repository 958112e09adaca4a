// Orders as lists that can be rearranged, and back.

/**
 * An item may move between the lists of one `pool`.
 * @typedef {object} List
 * @property {"sequence" | "machine_orders" | "job_orders"} field
 * @property {string} owner a machine or a job
 * @property {string} title
 * @property {string} pool
 * @property {string[]} items
 * @typedef {{list: number, at: number}} Place
 */

import { clamp } from "../../ui/clamp.js";
import { laneName } from "../chart/chart.js";

/** @param {Orders} orders @param {Lane[]} lanes @param {string} problem @returns {List[]} */
export function listsOf({ sequence, machine_orders = {}, job_orders = {} }, lanes, problem) {
  if (sequence) return [{ field: "sequence", owner: "", title: "", pool: "", items: sequence }];
  const byMachine = new Map(Object.entries(machine_orders));
  return [
    ...lanes.map((lane) => ({
      field: /** @type {const} */ ("machine_orders"),
      owner: lane.machine,
      title: laneName(lane),
      pool: problem === "parallel" ? "" : `machine ${lane.machine}`,
      items: byMachine.get(lane.machine)?.[lane.unit] ?? [],
    })),
    ...Object.entries(job_orders).map(([job, items]) => ({
      field: /** @type {const} */ ("job_orders"),
      owner: job,
      title: `Route of ${job}`,
      pool: `job ${job}`,
      items,
    })),
  ];
}

/** @param {List[]} lists @returns {Orders} */
export function ordersOf(lists) {
  if (lists[0].field === "sequence") return { sequence: lists[0].items };
  const [machines, jobs] = [new Map(), new Map()];
  for (const { field, owner, items } of lists) {
    if (field === "job_orders") jobs.set(owner, items);
    else machines.set(owner, [...(machines.get(owner) ?? []), items]);
  }
  return {
    machine_orders: Object.fromEntries(machines),
    job_orders: jobs.size ? Object.fromEntries(jobs) : undefined,
  };
}

/** `to` is where the item then stands. @param {List[]} lists @param {Place} from @param {Place} to */
export function moved(lists, from, to) {
  const next = lists.map((list) => ({ ...list, items: [...list.items] }));
  next[to.list].items.splice(to.at, 0, ...next[from.list].items.splice(from.at, 1));
  return next;
}

/** The nearest place to `to` that an item can take, if any. @param {List[]} lists @param {Place} from @param {Place} to */
export function reachable(lists, from, { list, at }) {
  if (lists[list]?.pool !== lists[from.list].pool) return undefined;
  const last = lists[list].items.length - (list === from.list ? 1 : 0);
  return { list, at: clamp(at, 0, last) };
}

/** @param {Place | undefined} one @param {Place} other */
export const isSamePlace = (one, other) => one?.list === other.list && one.at === other.at;
