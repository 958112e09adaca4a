// Figures in words.

import { OBJECTIVES } from "../model/objectives.js";
import { PROBLEMS } from "../model/problems.js";
import { difference, numberOf } from "./numbers.js";

/** Hides binary noise. @param {number} number */
const tidy = (number) => Number(number.toPrecision(13));

/** Rounds up, so that "at most" stays true. @param {number} share */
export const percent = (share) => `${Math.ceil(tidy(share * 10_000)) / 100}%`;

/** @param {number} seconds */
export const duration = (seconds) =>
  `${Math.max(0.01, seconds).toFixed(seconds < 1 ? 2 : 1)}\u00a0s`;

/** @param {Sheet} solved */
export const objectiveOf = ({ problem, objective }) =>
  PROBLEMS[problem].objective ?? OBJECTIVES[objective];

/** What a value is counted in. @param {Sheet} table @param {string} value */
export function unitOf({ problem, objective, calendar, unit }, value) {
  const time = calendar ? `working ${calendar.unit}` : (unit ?? "time units");
  let plural = time;
  if (problem === "cluster") plural = "squared units";
  else if (objective === "late_jobs") plural = "jobs";
  else if (objective.endsWith("penalty")) plural = "cost units";
  else if (objective.startsWith("weighted")) plural = `weighted ${time}`;
  return value === "1" ? plural.slice(0, -1) : plural;
}

/** By how much, and as a share where that has a meaning. @param {string} value @param {string} best */
export function excessOver(value, best) {
  const amount = difference(best, value);
  return { amount, share: numberOf(best) > 0 ? percent(numberOf(amount) / numberOf(best)) : "" };
}

/** The least value known, which a given solution on show may not have. @param {Standing & Solution} answer */
export const bestValue = ({ better, result }) => better ?? result.value;
