"""Tells each table's layout by its title and its headings."""

from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import find_frame
from py_solvers.formats.tables.cells.sheet import Row, filled
from py_solvers.formats.tables.layouts.lead import find_lead
from py_solvers.formats.tables.layouts.lists import list_sense
from py_solvers.formats.tables.layouts.route_matrix import is_route_matrix
from py_solvers.formats.tables.layouts.settings import are_settings
from py_solvers.formats.tables.roles.catalogue import split_fixed_role
from py_solvers.formats.tables.roles.cells_say import is_clock
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import TIMES
from py_solvers.formats.tables.values.names import marked_version
from py_solvers.formats.tables.values.numbers import BLANKS
from py_solvers.model.errors import InputError, quote, suggestion

_SAMPLE_ROWS = 200
_OF_A_MACHINE = {"count", "capacity", "days", "hours", "holidays", "down", "set_for", "blocking"}


def recognise(blocks: list[Block]) -> Block:
    """Sets each block's layout, and returns the lead table."""
    told = _told(blocks)
    for block in blocks:
        block.layout = told.get(block) or (_layout(block) if len(blocks) > 1 else "jobs")
    work = [block for block in blocks if block.layout == "jobs"]
    # A matrix of routes is likeliest to say so in its title, or else to come last.
    work.sort(key=lambda block: block.topic in ("routes", "machines"))
    for block in reversed(work):
        others = [other for other in work if other is not block and other.layout == "jobs"]
        if block not in told and not block.version and is_route_matrix(block, others):
            block.layout = "routes"
    lead = find_lead(blocks, told)
    lead.layout, lead.is_lead = "jobs", True
    return lead


def _told(blocks: list[Block]) -> dict[Block, str]:
    options, named = blocks[0].inquiry.options, {loose(block.name): block for block in blocks}
    told = {}
    for name, layout in (options.tables or {}).items():
        if loose(str(name)) in named:
            told[named[loose(str(name))]] = layout
        elif name not in options.saved and name not in blocks[0].inquiry.sheets:
            hint = suggestion(name, (block.name for block in blocks))
            raise InputError(f"The file has no table {quote(name)}.{hint}")
    return told


def _layout(block: Block) -> str:
    rows, title = block.rows[:_SAMPLE_ROWS], block.topic
    if marked_version(rows[0].cells) or (not block.version and are_settings(rows)):
        return "settings"
    if block.version:
        return title if block.version > 1 and title and title != "routes" else "jobs"
    frame = find_frame(rows, None)
    top, *body = [frame.header, *frame.body] if frame.header else frame.body or rows
    texts = [split_fixed_role(text)[0] for text in filled(top)]
    work, senses = set(map(sense_of, texts)), set(map(list_sense, texts))
    names_jobs = bool(work & {"job", "task", "part"})
    if _is_square(top, body, title):
        return "changeovers"
    if names_jobs:
        return title if title in ("fixed", "previous") and "start" in senses else "jobs"
    if {"start", "end"} <= senses and (title == "changeovers" or _are_words(top, body)):
        return "changeovers"
    if title == "holidays":
        return title
    has_owner = bool(senses & {"step_machine", "resource"}) or "needs" in work
    if "start" in senses and (has_owner or title) and not _are_clocks(top, body):
        return "downtime"
    if "start" in senses and (has_owner or title in ("machines", "settings")):
        return "resources" if title == "resources" else "machines"
    is_timed = any(sense_of(t) in TIMES and list_sense(t) not in _OF_A_MACHINE for t in texts)
    if (
        has_owner
        and not is_timed
        and (senses & _OF_A_MACHINE or title in ("machines", "resources"))
    ):
        is_machines = "step_machine" in senses or title == "machines"
        return "machines" if is_machines else "resources"
    if has_owner and "changeover" in senses and len(texts) == 2:
        return "machines"
    return "jobs"


def _is_square(top: Row, body: list[Row], title: str | None) -> bool:
    """Whether the headings come back as the rows' labels."""
    first = top.cells.index(filled(top)[0])
    for at in {max(first - 1, 0), first, first + 1}:
        headings = {
            loose(text): place for place, text in enumerate(top.cells) if place > at and text
        }
        rows = [row for row in body if at < len(row.cells) and loose(row.cells[at]) in headings]
        if len(headings) < 2 or 2 * len({row.cells[at] for row in rows}) <= len(headings):
            continue
        diagonal = ("".join(row.cells[headings[loose(row.cells[at])] :][:1]) for row in rows)
        if title == "changeovers" or all(t in BLANKS or t in ("0", "x", "X") for t in diagonal):
            return True
    return False


def _starts(top: Row, body: list[Row]) -> list[list[str]]:
    places = [at for at, text in enumerate(top.cells) if text and list_sense(text) == "start"]
    return [[text for row in body if (text := "".join(row.cells[at : at + 1]))] for at in places]


def _are_words(top: Row, body: list[Row]) -> bool:
    return not any(text[0].isdigit() for column in _starts(top, body) for text in column)


def _are_clocks(top: Row, body: list[Row]) -> bool:
    return all(is_clock(text) for column in _starts(top, body) for text in column)
