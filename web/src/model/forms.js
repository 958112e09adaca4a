// The two forms of parallel machines (identical, unrelated) and of clustering (points, matrix).

/** @typedef {{sheet: Sheet, losses: string[]}} Switched */

/** @param {Sheet} sheet */
export const isIdentical = (sheet) =>
  sheet.problem === "parallel" && sheet.columns[1].role === "duration";

/** @param {Sheet} sheet */
export const isMatrix = (sheet) => sheet.columns[1].role === "distance";

/** As py_solvers/formats/sheets/textbook.py names them; none while the count is no count. @param {Sheet} sheet */
export function identicalNames({ settings, identical = [] }) {
  const count = Number(settings?.machines);
  if (!Number.isInteger(count) || count < 1 || count > 1000) return [];
  const names = identical.slice(0, count);
  for (let number = names.length + 1; names.length < count; number += 1) {
    if (!identical.includes(`M${number}`)) names.push(`M${number}`);
  }
  return names;
}

/** @param {Sheet} sheet @returns {Switched} */
export function toUnrelated(sheet) {
  const { settings: _count, identical: _names, ...rest } = sheet;
  const named = identicalNames(sheet);
  const times = (named.length ? named : ["M1", "M2"]).map((title) => ({ role: "time", title }));
  const rows = sheet.rows.map((row) => row.toSpliced(1, 1, ...times.map(() => row[1])));
  return { sheet: { ...rest, columns: sheet.columns.toSpliced(1, 1, ...times), rows }, losses: [] };
}

/** @param {Sheet} sheet @returns {Switched} */
export function toIdentical(sheet) {
  const identical = sheet.columns.filter(({ role }) => role === "time").map(({ title }) => title);
  const count = identical.length;
  const times = sheet.rows.map((row) => row.slice(1, 1 + count));
  const rows = sheet.rows.map((row, at) => row.toSpliced(1, count, times[at].find(Boolean) ?? ""));
  const columns = sheet.columns.toSpliced(1, count, { role: "duration", title: "Time" });
  const differ = times.some((row) => new Set(row).size > 1);
  return {
    sheet: { ...sheet, columns, rows, identical, settings: { machines: `${count}` } },
    losses: differ ? ["Each job keeps only its first time."] : [],
  };
}

/** Gives a matrix a column for each row, under the row's name. @param {Sheet} sheet @returns {Sheet} */
export function squared(sheet) {
  const size = sheet.rows.length;
  const titles = sheet.rows.map(([name], row) => name || `Item ${row + 1}`);
  const columns = [sheet.columns[0], ...titles.map((title) => ({ role: "distance", title }))];
  const rows = sheet.rows.map((row) => Array.from({ length: size + 1 }, (_, at) => row[at] ?? ""));
  return { ...sheet, columns, rows };
}

/** The page's limit on numbers, as a matrix's side. */
const MOST_MATRIX_ITEMS = 707;

/** @param {Sheet} sheet @returns {Switched} */
export function toMatrix(sheet) {
  const rows = sheet.rows.slice(0, MOST_MATRIX_ITEMS).map(([name]) => [name]);
  const losses = ["The names are kept. Type or paste the squared distances."];
  if (rows.length < sheet.rows.length) losses.push(`A matrix holds ${MOST_MATRIX_ITEMS} items.`);
  return { sheet: squared({ ...sheet, rows }), losses };
}

/** @param {Sheet} sheet @returns {Switched} */
export function toPoints(sheet) {
  const columns = [sheet.columns[0], ...["x", "y"].map((title) => ({ role: "axis", title }))];
  return {
    sheet: { ...sheet, columns, rows: sheet.rows.map(([name]) => [name, "", ""]) },
    losses: ["The names are kept. Type or paste the coordinates."],
  };
}
