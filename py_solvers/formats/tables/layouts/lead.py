"""Which of a file's tables holds the times."""

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import Frame, find_frame
from py_solvers.formats.tables.cells.sheet import filled
from py_solvers.formats.tables.roles.catalogue import split_fixed_role
from py_solvers.formats.tables.roles.headings import read_headings, sense_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import MACHINES, NAMES, TIMES
from py_solvers.formats.tables.roles.systems import system_of
from py_solvers.formats.tables.values.names import marked_version
from py_solvers.formats.tables.values.numbers import is_meant_as_number
from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError, quote

_SAMPLE_ROWS = 200


def find_lead(blocks: list[Block], told: dict[Block, str]) -> Block:
    inquiry = blocks[0].inquiry
    free = [block for block in blocks if told.get(block, "jobs") == "jobs"]
    if (wanted := inquiry.options.sheet) is not None:
        name = _sheet_named(wanted, inquiry.sheets)
        free = [block for block in blocks if block.sheet.name == name]
    free = [block for block in free if not marked_version(block.rows[0].cells)]
    if not free:
        has_settings = any(block.version for block in blocks)
        lack = (
            "has settings but no table below them" if has_settings else "has no table left to read"
        )
        raise InputError(f"The file {lack}.")
    # A table of jobs that has lost its rows is to be refused, not replaced by a list of machines.
    named = [b for b in free if b.layout == "jobs" and set(_senses(_frame(b))).intersection(NAMES)]
    if named and not any(block.layout == "jobs" and _rank(block)[-1] for block in free):
        return named[0]
    if len(free) == 1:
        return free[0]
    ranks = {block: _rank(block) for block in free}
    best = max(free, key=ranks.__getitem__)
    # Orders come first in a workbook, but their routings hold the times.
    routings = [b for b in free if b.layout == "jobs" and _holds_operations(_frame(b))]
    return next((block for block in routings if block is best or _share_names(best, block)), best)


def _frame(block: Block) -> Frame:
    return find_frame(block.rows[:_SAMPLE_ROWS], None)


def _senses(frame: Frame) -> list[str]:
    split = [split_fixed_role(text) for text in (filled(frame.header) if frame.header else [])]
    texts = [text for text, _ in split]
    headings = read_headings(texts, system_of(texts))
    return [
        role or says.likely or says.sense for (_, role), says in zip(split, headings, strict=True)
    ]


def _holds_operations(frame: Frame) -> bool:
    senses = set(_senses(frame))
    is_timed = bool(senses & {*TIMES, "timelike"})
    return (is_timed and bool(senses & {*MACHINES, "route"})) or senses >= {"step", "other"}


def _rank(block: Block) -> tuple[bool, ...]:
    """How much a block looks like a table of jobs. Reading it would punish a typo."""
    frame = _frame(block)
    senses = _senses(frame)
    numeric = sum(any(map(is_meant_as_number, filled(row)[1:])) for row in frame.body)
    is_table = 2 * numeric > len(frame.body) or "route" in senses
    is_work = block.layout == "jobs" and is_table
    has_times = bool({"other", "timelike", "machine", "route", *TIMES}.intersection(senses[1:]))
    is_named = bool(set(senses).intersection(NAMES))
    is_main = has_times and block.topic != "changeovers"
    is_marked = block.version > 0 and block.layout == "jobs"
    return is_marked, is_work and is_main, is_work and is_named, is_table and bool(senses), is_table


def _share_names(first: Block, second: Block) -> bool:
    def names(block: Block) -> set[str]:
        frame = find_frame(block.rows[:5000], None)
        top = frame.header.cells if frame.header else []
        places = {0, *(at for at, text in enumerate(top) if sense_of(text) in NAMES)}
        return {loose(r.cells[at]) for r in frame.body for at in places if at < len(r.cells)} - {""}

    return bool(first.version and second.version) or not names(first).isdisjoint(names(second))


def _sheet_named(wanted: str | int, names: list[str]) -> str:
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    folded = {name.strip().casefold(): name for name in names}
    if wanted in names:
        return str(wanted)
    spellings = numbered if isinstance(wanted, int) else numbered | folded
    if name := spellings.get(str(wanted).strip().casefold()):
        return name
    raise ChoiceError(
        f"The workbook has no sheet {quote(wanted)}.",
        "sheet",
        [Choice(name, name) for name in names],
        f"Give --sheet with one of {listed([quote(name) for name in names])}.",
    )
