"""The account of a reading: its notes, its preview, and its options saved for another file."""

import re
from collections.abc import Mapping
from typing import Any
from zlib import crc32

from py_solvers.formats.options import Options
from py_solvers.formats.saved_reading import saved_options
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import find_frame
from py_solvers.formats.tables.cells.sheet import filled
from py_solvers.formats.tables.preview import Preview
from py_solvers.formats.tables.roles.told import column_named
from py_solvers.formats.wording import listed
from py_solvers.model.errors import quote


def _lead(blocks: list[Block]) -> Block:
    return next((block for block in blocks if block.is_lead), blocks[0])


def closing_notes(blocks: list[Block]) -> list[str]:
    lead, inquiry = _lead(blocks), blocks[0].inquiry
    notes = [f"Read the sheet {quote(lead.sheet.name)}."] if lead.sheet.name else []
    if lead.system:
        notes.append(f"The headings are those of {lead.system.name}.")
    reasons: dict[str, list[str]] = {}
    for entry in inquiry.left_out:
        block = next((block for block in blocks if block.name == entry["table"]), lead)
        is_clear = block is lead or block.label in entry["what"]
        where = "" if is_clear else f" in {block.label}"
        reasons.setdefault(entry["why"], []).append(entry["what"] + where)
    notes += inquiry.notes
    notes += [f"Left out {_together(things)} ({why})." for why, things in reasons.items()]
    if unused := inquiry.unused_answers():
        notes.append(f"No question needed the answer {listed(list(map(quote, unused)))}.")
    return notes


def _together(things: list[str]) -> str:
    """As in 'the columns "A", "B"'."""
    for kind in ("the column ", "the sheet ", "the row of "):
        if len(things) > 1 and all(thing.startswith(kind) for thing in things):
            plural = re.sub(r"(?<=^the )(\w+)", r"\1s", kind)
            return plural + listed([thing.removeprefix(kind) for thing in things])
    return listed(things)


def preview_of(blocks: list[Block]) -> Preview:
    lead, inquiry = _lead(blocks), blocks[0].inquiry
    top = lead.preview()
    if lead.version:
        above = [b for b in blocks if b.layout == "settings" and b.sheet is lead.sheet]
        blocks = [block for block in blocks if block not in above]
    return Preview(
        **top,
        orientation="jobs_across" if lead.is_across else "jobs_down",
        sheets=inquiry.sheets,
        sheet=lead.sheet.name or None,
        tables=[block.preview() for block in blocks if block is not lead],
        left_out=inquiry.left_out,
        assumed=list(inquiry.assumed.values()),
        fault=inquiry.fault,
        signature=_signature(lead),
    )


def _signature(lead: Block) -> str:
    header = find_frame(lead.rows[:50], None).header
    headings = sorted(text.casefold() for text in filled(header)) if header else []
    return f"{crc32(repr(headings).encode(errors='replace')):08x}" if headings else ""


def saved_reading(options: Options, blocks: list[Block]) -> dict[str, Any]:
    """Columns go by their headings, which stay the same when an export gains a column."""
    roles = {_by_heading(str(key), blocks): role for key, role in (options.roles or {}).items()}
    return saved_options(options, {"roles": roles}, blocks[0].inquiry.found)


def _by_heading(key: str, blocks: list[Block]) -> str:
    for block in sorted(blocks, key=lambda block: not block.is_lead):
        if number := column_named(key, block):
            return ("" if block.is_lead else f"{block.name}!") + _name(
                number, block.headings, block
            )
    return key


def _name(number: int, headings: Mapping[int, str], block: Block) -> str:
    heading = headings[number]
    if not heading or sum(text.casefold() == heading.casefold() for text in headings.values()) > 1:
        return block.letter(number)
    could_be_letter = len(heading) < 3 and heading.isascii() and heading.isalnum()
    return f'"{heading}"' if could_be_letter else heading
