"""Tables that the reading has no use for. One that could change the schedule is asked about."""

from collections.abc import Collection

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import find_frame
from py_solvers.formats.tables.cells.sheet import filled
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE
from py_solvers.formats.tables.values.dates import is_date
from py_solvers.formats.tables.values.numbers import is_meant_as_number
from py_solvers.formats.wording import listed
from py_solvers.model.errors import quote

_SAMPLE_ROWS = 2_000
_LIKELY = {
    "changeovers": "they are changeover times",
    "downtime": "it is downtime",
    "machines": "it describes the machines",
    "resources": "it lists people or tools",
    "holidays": "they are holidays",
    "settings": "they are settings",
}


def leave_out(block: Block, lead: Block, jobs: Collection[str], machines: Collection[str]) -> None:
    """`jobs` and `machines` are the shop's names, in their loose spelling."""
    is_chosen = lead.inquiry.options.sheet is not None and block.sheet is not lead.sheet
    if block.layout != "ignore" and not is_chosen:
        _ask_first(block, lead, jobs, machines)
    why = "as asked" if block.layout == "ignore" else "it adds nothing that can be read"
    if block.layout != "ignore" and has_same_headings(block, lead):
        why = "it is another plan"
    block.layout, block.roles = "ignore", {}
    block.leave_out(block.label, why)


def _ask_first(block: Block, lead: Block, jobs: Collection[str], machines: Collection[str]) -> None:
    rows, label = block.rows[:_SAMPLE_ROWS], block.label[0].upper() + block.label[1:]
    words = {loose(text) for row in rows for text in row.cells if text}
    names = [name for name in jobs if name in words and not name.isdecimal()]
    firsts = {loose(filled(row)[0]) for row in rows}
    shares_jobs = bool(names) or 2 * len(firsts.intersection(jobs)) > len(jobs)
    leave = {"ignore": "leave it out"}
    is_bare = len(block.rows) == 1 and len(firsts | words) > 1
    if is_bare and (has_same_headings(block, lead) or "job" in map(sense_of, words)):
        raise block.ask_layout(f"{label} has a header but no rows.", leave)
    if has_same_headings(block, lead) or block.may_continue:
        if block.sheet is lead.sheet:
            more = {"more": "they are more rows of the table above"}
            labels = leave | more if block.may_continue or shares_jobs else more | leave
            raise block.ask_layout(f"{label} may belong to the one above it.", labels)
        if shares_jobs:
            sheets = [lead.sheet.name, block.sheet.name]
            doubt = (
                f"The sheets {' and '.join(map(quote, sheets))} both give times for the same jobs."
            )
            raise ChoiceError(doubt, "sheet", [Choice(name, f"read {name}") for name in sheets])
        return
    if not _has_telling_numbers(block):
        return
    likely = {block.topic: _LIKELY[block.topic]} if block.topic in _LIKELY else {}
    if shares_jobs:
        doubt = f"{label} names the same jobs, and it is unclear what it says about them."
        raise block.ask_layout(doubt, {"jobs": "it holds more about the jobs"} | leave)
    if shared := [quote(text) for text in machines if text in words and not text.isdecimal()]:
        doubt = f"{label} names {listed(shared)}, and it is unclear what it says about them."
        raise block.ask_layout(doubt, (likely or {"machines": _LIKELY["machines"]}) | leave)
    if block.topic in ("changeovers", "downtime", "holidays") or _is_about_time(block):
        raise block.ask_layout(
            f"{label} could change the schedule, but its layout is unclear.", likely | leave
        )


def _is_about_time(block: Block) -> bool:
    return block.topic in ("settings", "machines") and any(
        is_date(text) or ":" in text for row in block.rows[:50] for text in filled(row)[1:]
    )


def has_same_headings(block: Block, lead: Block) -> bool:
    header = find_frame(block.rows[:50], None).header
    own = {loose(text) for text in lead.headings.values() if text}
    theirs = {loose(text) for text in (filled(header) if header else ())}
    return len(own & theirs) > max(1, len(own | theirs) // 2) or (bool(own) and own == theirs)


def _has_telling_numbers(block: Block) -> bool:
    """Prices, totals and remarks change no schedule."""
    frame = find_frame(block.rows[:_SAMPLE_ROWS], None)
    senses = list(map(sense_of, frame.header.cells)) if frame.header else []
    harmless = (*DESCRIPTIVE, "total", "counter")
    return any(
        (is_meant_as_number(text) or is_date(text)) and "".join(senses[at : at + 1]) not in harmless
        for row in frame.body
        for at, text in enumerate(row.cells)
        if text and any(row.cells[:at] + row.cells[at + 1 :])
    )
