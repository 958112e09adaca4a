// A look at a link's table while the solver starts. It cannot be edited, and is never solved or
// saved: the solver reads the link itself, and its table then takes this one's place.

import { computed, signal } from "@preact/signals";
import { OBJECTIVES } from "../model/objectives.js";
import { isShop, PROBLEMS } from "../model/problems.js";
import { FIELDS } from "../model/roles.js";
import { stepColumns } from "../model/routes.js";
import { sheet } from "../model/table.js";

const MOST_BYTES = 2_000_000;
const MOST_COLUMNS = 60;
const PLAIN_FIELDS = ["release", "due", "weight", "after"];

export const glimpse = signal(/** @type {Sheet | undefined} */ (undefined));
export const isGlimpsed = computed(() => sheet.value === glimpse.value);

/** @param {string} fragment */
async function unpack(fragment) {
  const payload = fragment.replace("#v1=", "").replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(payload), (letter) => letter.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream({
    transform(chunk, onward) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("too large to look at");
      onward.enqueue(chunk);
    },
  });
  const inflated = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  return new Response(inflated.pipeThrough(limit)).json();
}

/** @param {unknown} value */
const cell = (value) => [value ?? ""].flat().join(", ");

/** @param {string} role @param {unknown} title @returns {Column} */
const column = (role, title) => ({ role, title: cell(title) });

/** @param {any} data @returns {[Column[], (job: any) => unknown[]]} the columns of work, and a job's cells */
function workIn({ problem, jobs, machines }) {
  if (problem === "job_shop") {
    // Steps that the grid has no cells for are left to the solver.
    if (!jobs.every((/** @type {any} */ job) => job.route.every(Array.isArray)))
      return [[], () => []];
    const steps = Math.max(...jobs.map((/** @type {any} */ job) => job.route.length));
    return [stepColumns(steps), (job) => job.route.flat()];
  }
  const columns = machines.map((/** @type {any} */ each) => column("time", each.name ?? each));
  return [columns, ({ times }) => (Array.isArray(times) ? times : columns.map(() => times))];
}

/** @param {any} data @returns {Pick<Sheet, "columns" | "rows" | "machines">} */
function shopCells(data) {
  const [work, cellsOf] = workIn(data);
  /** @type {any[]} */
  const jobs = data.jobs;
  const fields = PLAIN_FIELDS.filter((key) => jobs.some((job) => key in job));
  const shown = work.slice(0, MOST_COLUMNS);
  const rows = jobs.map((job) => {
    const cells = cellsOf(job);
    return [job.name, ...shown.map((_, at) => cells[at]), ...fields.map((key) => job[key])];
  });
  const names = data.machines.map((/** @type {any} */ each) => cell(each.name ?? each));
  return {
    columns: [
      column("name", "Job"),
      ...shown,
      ...fields.map((key) => column(key, FIELDS[key].title)),
    ],
    rows: rows.map((row) => row.map(cell)),
    machines: data.problem === "job_shop" ? names : undefined,
  };
}

/** @param {any} data @returns {Pick<Sheet, "columns" | "rows" | "settings">} */
function groupingCells({ problem, machines, times, items, groups, arrangement, ...rest }) {
  const isSplit = problem === "batch_split";
  /** @type {unknown[][]} */
  const numbers = isSplit ? times.map(Array.of) : (rest.points ?? rest.squared_distances);
  const role = isSplit ? "duration" : rest.points ? "axis" : "distance";
  const width = isSplit ? 1 : Math.min(numbers[0].length, MOST_COLUMNS);
  /** @param {number} at */
  const title = (at) => ({ duration: "Time per item", axis: at + 1, distance: items[at] })[role];
  const columns = Array.from({ length: width }, (_, at) => column(role, title(at)));
  return {
    columns: [column("name", isSplit ? "Machine" : "Item"), ...columns],
    rows: numbers.map((row, at) =>
      [(isSplit ? machines : items)[at], ...columns.map((_, axis) => row[axis])].map(cell),
    ),
    settings: isSplit
      ? { items: cell(items), arrangement: cell(arrangement ?? "latin") }
      : { groups: cell(groups) },
  };
}

/** @param {string} fragment @returns {Promise<Sheet | undefined>} nothing if it is not plain to see */
export async function glimpseOf(fragment) {
  try {
    const data = await unpack(fragment);
    const { name, problem, objective = "makespan" } = data;
    if (!Object.hasOwn(PROBLEMS, problem) || !Object.hasOwn(OBJECTIVES, objective)) return;
    const cells = isShop(problem) ? shopCells(data) : groupingCells(data);
    return cells.columns.length > 1
      ? { name: cell(name), problem, objective, ...cells }
      : undefined;
  } catch {
    // The solver will say what is wrong with the link.
    return undefined;
  }
}
