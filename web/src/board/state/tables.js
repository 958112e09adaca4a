// Changes to the board's tables. Each returns a new sheet.

/** The sheet's own columns and rows are its orders. @param {Sheet} sheet @param {string} name @returns {Table} */
export const tableOf = (sheet, name) => sheet.shop?.tables[name] ?? sheet;

/** @param {Sheet} sheet @param {Partial<ShopTables>} changes @returns {Sheet} */
export const withShop = (sheet, changes) => ({
  ...sheet,
  shop: sheet.shop && { ...sheet.shop, ...changes },
});

/** @param {Sheet} sheet @param {string} name @param {Partial<Table>} changes @returns {Sheet} */
export function withTable(sheet, name, changes) {
  if (name === "orders") return { ...sheet, ...changes };
  const table = { ...tableOf(sheet, name), ...changes };
  return withShop(sheet, { tables: { ...sheet.shop?.tables, [name]: table } });
}

/** How far apart the numbers of new steps are. @param {Sheet} sheet */
export const stepGap = (sheet) => (sheet.shop?.isNumbered ? 10 : 1);

/** @param {Table} table @param {string} role */
export const columnOf = ({ columns }, role) => columns.findIndex((each) => each.role === role);

/** Each row's texts by role. @param {Table} table @returns {Record<string, string>[]} */
export const recordsOf = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map(({ role }, at) => [role, row[at]])));

/** @param {Sheet} sheet @param {string} name */
export const namesIn = (sheet, name) =>
  tableOf(sheet, name)
    .rows.map(([first]) => first)
    .filter(Boolean);

/** @param {Sheet} sheet @param {string} name @param {Column} column */
export function addColumn(sheet, name, { role, title }) {
  const table = tableOf(sheet, name);
  if (columnOf(table, role) >= 0) return sheet;
  const rows = table.rows.map((row) => [...row, ""]);
  return withTable(sheet, name, { columns: [...table.columns, { role, title }], rows });
}

/** @param {Sheet} sheet @param {string} name @param {number} column */
export function removeColumn(sheet, name, column) {
  const { columns, rows } = tableOf(sheet, name);
  return withTable(sheet, name, {
    columns: columns.toSpliced(column, 1),
    rows: rows.map((row) => row.toSpliced(column, 1)),
  });
}

/** @param {Sheet} sheet @param {string} name @param {Record<string, string>[]} records */
export function addRows(sheet, name, records) {
  const { columns, rows } = tableOf(sheet, name);
  const added = records.map((record) => columns.map(({ role }) => record[role] ?? ""));
  return withTable(sheet, name, { rows: rows.concat(added) });
}

/** @param {Sheet} sheet @param {string} name @param {(row: string[], at: number) => boolean} isGone */
export function removeRows(sheet, name, isGone) {
  const rows = tableOf(sheet, name).rows.filter((row, at) => !isGone(row, at));
  return withTable(sheet, name, { rows });
}

/** Writes cells from `corner` on, adding rows until they fit. @param {Sheet} sheet @param {string} name @param {Cell} corner @param {string[][]} block */
export function fillCells(sheet, name, corner, block) {
  const { columns, rows } = tableOf(sheet, name);
  const filled = [...rows];
  for (const [offset, cells] of block.entries()) {
    const old = filled[corner.row + offset];
    filled[corner.row + offset] = columns.map(
      (_, at) => cells[at - corner.column] ?? old?.[at] ?? "",
    );
  }
  return withTable(sheet, name, { rows: filled });
}
