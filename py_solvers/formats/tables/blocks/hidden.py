"""Rows and columns that a workbook hides, as a filter does."""

from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.cells.sheet import Row, column_letter
from py_solvers.formats.wording import counted, listed


def without_hidden(block: Block) -> list[Row]:
    """Whoever hid them may want them planned or not, so that is asked."""
    rows, traits = block.rows, block.sheet.traits
    hidden = [row.number for row in rows if row.number in traits.hidden_rows]
    if hidden and len(hidden) < len(rows):
        what = f"{counted(len(hidden), 'hidden row')} ({listed(list(map(str, hidden)))})"
        labels = {"skip": "plan only what is shown", "read": "plan the hidden rows too"}
        if _skips(block, "hidden_rows", what, labels):
            rows = [row for row in rows if row.number not in traits.hidden_rows]
    width = len(rows[0].cells)
    columns = [at for at in sorted(traits.hidden_columns) if at <= width]
    tops = {at: next((r.cells[at - 1] for r in rows if r.cells[at - 1]), "") for at in columns}
    if names := [f"{column_letter(at)}: {text}" for at, text in tops.items() if text]:
        what = f"{counted(len(names), 'hidden column')} ({listed(names)})"
        labels = {"read": "read the hidden columns too", "skip": "read only what is shown"}
        if _skips(block, "hidden_columns", what, labels):
            shown = [
                Row(number, ["" if at in tops else cell for at, cell in enumerate(cells, 1)])
                for number, cells in rows
            ]
            rows = [row for row in shown if any(row.cells)] or rows
    return rows


def _skips(block: Block, key: str, what: str, labels: dict[str, str]) -> bool:
    doubt = f'The sheet "{block.sheet.name}" has {what}.'
    if block.inquiry.answer(key, doubt, labels) == "skip":
        block.leave_out(what, "as asked")
        return True
    block.inquiry.say(f"Read {what} too.")
    return False
