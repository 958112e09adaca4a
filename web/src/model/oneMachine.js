// One machine is a kind of its own on the page. To the solver it is a flow shop of one column.

import { addField, hasField, isMachine } from "./edits.js";
import { PROBLEMS } from "./problems.js";
import { switchProblem } from "./switching.js";

export const ONE_MACHINE = {
  title: "One machine",
  meaning: "The jobs take turns on one machine; its column holds their times.",
};

/** @param {Sheet} sheet */
export function isOneMachine({ problem, columns }) {
  const machines = columns.filter(isMachine);
  return problem === "flow_shop" && machines.length === 1 && machines[0].units === undefined;
}

/** Its title and meaning, as the page offers it. @param {Sheet} sheet */
export const kindShown = (sheet) => (isOneMachine(sheet) ? ONE_MACHINE : PROBLEMS[sheet.problem]);

/** @param {Sheet} sheet of any shop @returns {import("./forms.js").Switched} */
export function toOneMachine(sheet) {
  // An open shop has a time per machine, and neither lags nor units.
  const open = switchProblem(sheet, "open_shop").sheet;
  const count = open.columns.filter(isMachine).length;
  const rows = open.rows.map((row) =>
    row.toSpliced(1, count, row.slice(1, 1 + count).find((time) => /\d/.test(time)) ?? ""),
  );
  const machine = count ? open.columns[1] : { role: "time", title: "M1" };
  const columns = open.columns.toSpliced(1, count, machine);
  const isFilled = sheet.rows.some((row) => row.some(Boolean));
  const losses = isFilled ? ["Each job keeps only its first time."] : [];
  let { objective } = sheet;
  if (objective === "makespan" && !hasField(sheet, "release")) {
    objective = "total_completion";
    if (isFilled) losses.push("Every order ends at the same time, so the objective has changed.");
  }
  const one = { ...open, problem: "flow_shop", objective, columns, rows };
  return { sheet: addField(one, "due"), losses };
}
