// How wide the columns are, in pixels.

import { ROLES } from "../../model/roles.js";
import { clamp } from "../../ui/clamp.js";

export const GUTTER_WIDTH = 32;
const CELL_PADDING = 16;
/** Leaves room for three steps. */
const NAME_WIDTH_BESIDE_STEPS = 56;
const MAX_COLUMN_WIDTH = 220;

/** An estimate, in pixels: capitals and digits are the wide ones. @param {string} text */
const textWidth = (text) => text.length * 7.4 + (text.match(/[^a-z .,]/g)?.length ?? 0) * 2.8;

/** @param {Sheet} sheet @returns {number[]} enough for each column's longest text */
export function columnWidths({ columns, rows, machines }) {
  return columns.map(({ role, title }, index) => {
    let longest = "";
    for (const row of rows) if (row[index].length > longest.length) longest = row[index];
    // The least width of a step's columns already fits their headings.
    const needed =
      Math.ceil(Math.max(role.startsWith("step_") ? 0 : textWidth(title), textWidth(longest))) +
      CELL_PADDING;
    const least = machines && role === "name" ? NAME_WIDTH_BESIDE_STEPS : ROLES[role].width;
    return clamp(needed, least, MAX_COLUMN_WIDTH);
  });
}
