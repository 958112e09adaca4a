// Between a cell's place and its input.

/** @param {EventTarget | null} target @returns {Cell | undefined} */
export function cellOf(target) {
  if (!(target instanceof HTMLInputElement) || !target.dataset.row) return undefined;
  return { row: Number(target.dataset.row), column: Number(target.dataset.column) };
}

/** @param {Element} grid @param {Cell} cell @returns {HTMLInputElement | null} if it is drawn */
export const inputAt = (grid, { row, column }) =>
  grid.querySelector(`[data-row="${row}"][data-column="${column}"]`);
