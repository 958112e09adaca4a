// Turns a sheet into another kind of shop, and says what that kind has no room for.

import { isMachine, machineNames, removeColumn } from "./edits.js";
import { isIdentical, toIdentical, toUnrelated } from "./forms.js";
import { allowsField, allowsObjective, PROBLEMS } from "./problems.js";
import { machineNamed, routesOf, stepCount, unknownMachines, withRoutes } from "./routes.js";

/** What leaves a time out, as in py_solvers/formats/tables/values/numbers.py. */
const SKIPPED = /^\s*([-–—−xX×]|--|n\/a|N\/A|NA|null|NULL)?\s*$/;

/** @param {Sheet} sheet @returns {Sheet} */
function timesToRoutes(sheet) {
  const machines = machineNames(sheet);
  const routes = sheet.rows.map((row) =>
    machines.map((name, at) => [name, row[at + 1]]).filter(([, time]) => !SKIPPED.test(time)),
  );
  const columns = sheet.columns.filter((column) => !isMachine(column));
  const rows = sheet.rows.map((row) => row.toSpliced(1, machines.length));
  return withRoutes({ ...sheet, columns, rows, machines }, routes, machines.length);
}

/** @param {Sheet} sheet @param {Set<string>} losses @returns {Sheet} */
function routesToTimes(sheet, losses) {
  const { machines: listed = [], ...rest } = sheet;
  const machines = [...listed, ...unknownMachines(sheet)];
  const width = 2 * stepCount(sheet);
  const rows = routesOf(sheet).map((route, job) => {
    const times = machines.map(() => "");
    let previous = -1;
    for (const [text, time] of route.filter(([, time]) => !SKIPPED.test(time))) {
      const at = machines.indexOf(machineNamed(machines, text) ?? "");
      if (at < 0) {
        losses.add("Steps without a machine were left out.");
        continue;
      }
      if (at < previous)
        losses.add("The times are kept, but not each job's own order of machines.");
      if (times[at]) losses.add("Where a job came back to a machine, give one time for the “+”.");
      times[at] = times[at] ? `${times[at]} + ${time}` : time;
      previous = at;
    }
    return sheet.rows[job].toSpliced(1, width, ...times);
  });
  const timeColumns = machines.map((title) => ({ role: "time", title }));
  return { ...rest, columns: sheet.columns.toSpliced(1, width, ...timeColumns), rows };
}

/** @param {Sheet} sheet @param {Set<string>} losses @returns {Sheet} */
function withoutLineFeatures(sheet, losses) {
  let next = sheet;
  for (const [index, { role, units }] of [...sheet.columns.entries()].reverse()) {
    if (units) losses.add("Only a flow shop has several units, so each machine is now one.");
    if (allowsField(sheet.problem, role)) continue;
    next = removeColumn(next, index);
    losses.add("Only a flow shop has lags, so they were left out.");
  }
  if (!allowsObjective(sheet.problem, sheet.objective)) {
    next = { ...next, objective: "makespan" };
    losses.add("Only a flow shop has a completion spread, so the objective is now the makespan.");
  }
  return { ...next, columns: next.columns.map(({ role, title }) => ({ role, title })) };
}

/** @param {Sheet} sheet @param {string} problem @returns {{sheet: Sheet, losses: string[]}} */
export function switchProblem(sheet, problem) {
  const [from, to] = [PROBLEMS[sheet.problem], PROBLEMS[problem]];
  const losses = new Set();
  let next = { ...(isIdentical(sheet) ? toUnrelated(sheet).sheet : sheet), problem };
  if (!to.isLine) next = withoutLineFeatures(next, losses);
  if (from.hasRoutes && !to.hasRoutes) next = routesToTimes(next, losses);
  if (to.hasRoutes && !from.hasRoutes) next = timesToRoutes(next);
  // One column of times on parallel machines can only mean identical ones.
  if (problem === "parallel" && machineNames(next).length === 1) {
    next = { ...toIdentical(next).sheet, identical: [], settings: { machines: "2" } };
  }
  return { sheet: next, losses: [...losses] };
}
