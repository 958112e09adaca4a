"""Finds the tables on a sheet: one below another, or side by side."""

import re
from collections.abc import Iterator
from itertools import pairwise

from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import counts_up, find_frame
from py_solvers.formats.tables.blocks.sections import with_sections
from py_solvers.formats.tables.cells.sheet import Row, Sheet, filled
from py_solvers.formats.tables.inquiry import Inquiry
from py_solvers.formats.tables.layouts.settings import are_settings, settings_end
from py_solvers.formats.tables.roles.catalogue import split_fixed_role
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.values.dates import is_date
from py_solvers.formats.tables.values.names import marked_version
from py_solvers.formats.tables.values.numbers import SKIPS, is_meant_as_number
from py_solvers.formats.tables.vocabulary import key_of, sense_within, senses

_MARKED_TITLE = re.compile(r"\[(\w+)\]")
_OPENERS = (*NAMES, "step_machine", "needs")
_MOST_TABLES = 200
_MOST_NOTES = 20


def find_blocks(sheet: Sheet, inquiry: Inquiry, version: int) -> list[Block]:
    """`version` is that of the mark, if any sheet of the file has one."""
    rows = sheet.rows
    if marked_version(rows[0].cells):
        parts = list(_marked_parts(rows, version))
    elif version > 1 and split_fixed_role(filled(rows[0])[0], is_marked=True)[1]:
        parts = [rows]
    else:
        version, parts = 0, _parts(rows, inquiry)
    blocks = []
    for number, part in enumerate(parts, 1):
        name = f"{sheet.name}/{number}" if sheet.name else str(number)
        name = sheet.name if sheet.name and (number == 1) else name
        block = Block(inquiry, sheet, name, part, _title(part, sheet, len(parts)), version)
        block.may_continue = number > 1 and not version and _is_pairs(part)
        if version and _MARKED_TITLE.fullmatch(part[0].cells[0]) and len(part) > 1:
            block.rows, block.title = part[1:], part[0].cells[0]
        elif version:
            block.title = sheet.name
        blocks.append(block)
    return blocks


def _marked_parts(rows: list[Row], version: int) -> Iterator[list[Row]]:
    """The settings, then one table or, from the second version, each under its [Title]."""
    titled = [at for at, row in enumerate(rows) if _MARKED_TITLE.fullmatch(row.cells[0])]
    cuts = titled if version > 1 else [settings_end(rows)]
    for start, stop in pairwise(sorted({0, *cuts, len(rows)})):
        yield rows[start:stop]


def _parts(rows: list[Row], inquiry: Inquiry) -> list[list[Row]]:
    options = inquiry.options
    if (options.problem or options.job_rows) == "cluster":
        return [rows]
    rows = with_sections(rows)
    stacked = [rows[start:stop] for start, stop in pairwise([0, *_cuts(rows), len(rows)])]
    if len(stacked) > _MOST_TABLES:
        return [rows]
    if options.orientation == "jobs_across":
        return stacked
    parts = [part for rows in stacked for part in _side_by_side(rows)]
    if len(parts) == 1 and (notes := _notes_below(parts[0])):
        return [parts[0][:-notes], parts[0][-notes:]]
    return parts


def _cuts(rows: list[Row]) -> Iterator[int]:
    """Where a new header, or its title, follows a gap or a title."""
    start = 0
    for at in range(1, len(rows) - 1):
        row, above = rows[at], rows[at - 1]
        is_titled = _is_lone(above)
        if not (is_titled or row.number > above.number + 1) or _is_lone(row):
            continue
        cut = at
        while cut > start and _is_lone(rows[cut - 1]) and at - cut < 3:
            cut -= 1
            if cut and rows[cut].number > rows[cut - 1].number + 1:
                break
        if cut <= start or not _opens_table(row, filled(above)[0] if is_titled else ""):
            continue
        earlier = rows[start : min(cut, start + 60)]
        frame = find_frame(earlier, None)
        if frame.header and frame.header.cells == row.cells and not is_titled:
            continue
        if _is_table(earlier, is_first=not start):
            start = cut
            yield cut


def _is_lone(row: Row) -> bool:
    return len(row.cells) - row.cells.count("") == 1


def _has_values(texts: list[str]) -> bool:
    return any(is_meant_as_number(text) or text in SKIPS or is_date(text) for text in texts)


def _opens_table(row: Row, title: str) -> bool:
    texts = filled(row)
    if title and sense_within(title, "titles") and not _has_values([title]):
        return True
    if sense_of(texts[0]) in _OPENERS and (
        title or not _has_values([t for t in texts if t not in SKIPS])
    ):
        return True
    if _has_values(texts):
        return bool(title) and not row.cells[0] and counts_up(texts)
    is_known = key_of(texts[0]) in ("fromto", "tofrom") or key_of(texts[0]) in senses("lists")
    return is_known or bool(title) or (not row.cells[0] and len(set(map(sense_of, texts))) == 1)


def _is_table(rows: list[Row], *, is_first: bool) -> bool:
    """Lines such as "Week,12" above the first table are only its titles."""
    titles, header, body, *_ = find_frame(rows, None)
    if are_settings(rows):
        return True
    if not body or all(map(_is_lone, body)):
        return bool(titles or body) and sense_within(filled(rows[0])[0], "titles") == "holidays"
    if not is_first:
        return True
    if header is None:
        return bool(titles) and len(body) > 1 and min(len(filled(row)) for row in body) > 2
    is_headed = not header.cells[0] or sense_of(filled(header)[0]) in _OPENERS
    is_titled = bool(titles) and sense_within(filled(titles[-1])[0], "titles") is not None
    has_values = all(_has_values(filled(row)[1:]) for row in body if not _is_lone(row))
    return (is_headed and has_values) or is_titled or (has_values and len(filled(header)) > 2)


def _side_by_side(rows: list[Row]) -> list[list[Row]]:
    """Parts at an empty column, if what follows it does not go on with the same rows."""
    top = rows[:200]
    used = {at for row in top for at, cell in enumerate(row.cells) if cell}
    for gap in sorted(at - 1 for at in used if at - 1 not in used):
        if sum(at < gap for at in used) < 2 or any(any(row.cells[gap : gap + 1]) for row in rows):
            continue
        left = [Row(number, cells[:gap]) for number, cells in rows if any(cells[:gap])]
        right = [Row(n, [""] * gap + cells[gap:]) for n, cells in rows if any(cells[gap:])]
        if _is_apart(left, right, gap + 1):
            width = max(len(row.cells) for row in right)
            right = [Row(number, cells + [""] * (width - len(cells))) for number, cells in right]
            return [left, *_side_by_side(right)]
    return [rows]


def _is_apart(left: list[Row], right: list[Row], first: int) -> bool:
    frame = find_frame(left, None)
    if frame.header is None or right[-1].number < frame.header.number:
        return False
    headed = next((filled(row) for row in right if row.number == frame.header.number), [])
    below = [row for row in right if row.number > frame.header.number]
    labels = [row.cells[first] for row in below if len(row.cells) > first and row.cells[first]]
    if labels and _has_values(labels) and sense_of("".join(headed[:1])) not in _OPENERS:
        return False
    if not headed:
        return bool(labels)
    if _has_values(headed[1:]):
        return not counts_up(headed)
    same_rows = {row.number for row in below} == {row.number for row in frame.body}
    sense, own = sense_of(headed[0]), set(map(sense_of, filled(frame.header)))
    lists = {senses("lists").get(key_of(text)) for text in headed[1:]}
    if sense in ("step_machine", "needs") and lists & {"count", "start", "capacity"}:
        return len(headed) <= 3 and ("step_machine" in own or not own & {"step", "sequence"})
    if sense in NAMES and headed[0] in frame.header.cells:
        return True
    return len(headed) > 1 and not same_rows and sense in (*_OPENERS, "other", "timelike")


def _is_pairs(rows: list[Row]) -> bool:
    return all(len(filled(row)) <= 2 and row.cells[0] for row in rows) and not any(
        sense_of(row.cells[0]) in _OPENERS for row in rows[:2]
    )


def _notes_below(rows: list[Row]) -> int:
    """How many rows such as "Shift length,8" a gap sets off from a wider table without gaps."""
    gaps = [at for at in range(1, len(rows)) if rows[at].number > rows[at - 1].number + 1]
    if not gaps or len(rows) - gaps[-1] > _MOST_NOTES:
        return 0
    body, below = find_frame(rows[: gaps[-1]], None).body, rows[gaps[-1] :]
    if len(body) < 2 or body[-1].number - body[0].number != len(body) - 1:
        return 0
    is_wide = all(len(filled(row)) > 2 for row in body)
    is_notes = _is_pairs(below) and any(len(row.cells) > 1 and row.cells[1] for row in below)
    is_total = any(sense_of(row.cells[0]) == "total" for row in below)
    return len(below) if is_wide and is_notes and not is_total else 0


def _title(rows: list[Row], sheet: Sheet, count: int) -> str:
    lines = [filled(row)[0] for row in rows[:3] if _is_lone(row)] if _is_lone(rows[0]) else []
    is_telling = any(sense_within(line, "titles") for line in lines)
    return " ".join(lines if lines and count > 1 and is_telling else [*lines, sheet.name]).strip()
