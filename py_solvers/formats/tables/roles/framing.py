"""Settles a block's header and orientation, by the options or by its looks."""

import re

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.blocks.header import (
    Frame,
    counts_up,
    find_frame,
    refuse_ragged,
    unit_in,
)
from py_solvers.formats.tables.blocks.orientation import runs_across, transposed
from py_solvers.formats.tables.cells.sheet import filled
from py_solvers.formats.tables.layouts.lists import list_sense
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.senses import NAMES
from py_solvers.formats.tables.values.numbers import is_number
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import InputError, quote
from py_solvers.model.limits import MAX_OPERATIONS

_UNIT_FOR_ALL = re.compile(
    r"\b(?:times|durations|time unit|zeiten|temps|tiempos|tempi|tijden)(?: are)?"
    r"(?: in | en |: ?| ?\()(\w{1,10})",
    re.IGNORECASE,
)
_ACROSS = ("count", "capacity", "days", "hours", "blocking", "set_for")


def frame_of(block: Block, noun: str, *, may_turn: bool) -> Frame:
    """With a row per `noun`, so the block is transposed if they run across."""
    if not block.version:
        return _oriented(block, noun, may_turn)
    frame = Frame([], block.rows[0], block.rows[1:], [])
    _check(frame, block, noun)
    return frame


def _oriented(block: Block, noun: str, may_turn: bool) -> Frame:
    options, say = block.inquiry.options, block.inquiry.say
    orientation, header = (options.orientation, options.header) if block.is_lead else (None, None)
    is_across = orientation == "jobs_across"
    is_labelled = block.sheet.separator == ":" and header is None
    frame = find_frame(block.rows, None if is_across else header)
    if is_labelled and frame.header and sense_of(frame.header.cells[0]) not in NAMES:
        frame = frame._replace(header=None, body=[frame.header, *frame.body])
    if frame.header is None and header is None and not (is_across or is_labelled):
        frame = _with_numbered_header(frame, block, noun)
    _set_aside(frame, block)
    _check(frame, block, noun)
    if orientation is None and noun == "job" and may_turn:
        is_across = runs_across(frame, has_labels=_has_labels(block, frame))
    elif block.layout in ("machines", "resources"):
        is_across = all(list_sense(filled(row)[0]) in _ACROSS for row in frame.body)
    if frame.units and any(map(unit_in, frame.units.cells)):
        say(f"Took the units from row {frame.units.number}.")
    if not is_across:
        return frame
    rows = transposed([frame.header, *frame.body] if frame.header else frame.body)
    block.rows, block.is_across, block.ignored_rows = rows, True, []
    say(f"The {noun}s run across, so each column was read as one {noun}.")
    frame = find_frame(rows, header if orientation else None)
    block.ignored_rows = [row.number for row in frame.titles + frame.asides]
    _check(frame, block, noun)
    return frame


def _has_labels(block: Block, frame: Frame) -> bool:
    return block.sheet.separator == ":" and is_number(frame.body[0].cells[-1])


def _with_numbered_header(frame: Frame, block: Block, noun: str) -> Frame:
    """A first row of 0, 1, 2 is how a data frame heads its columns. 1, 2, 3 may be times."""
    first, *others = frame.body
    if noun not in ("job", "item", "route") and others:
        return frame._replace(header=first, body=others)
    is_numbered = len(filled(first)) > 2 and counts_up(filled(first)) and bool(others)
    if noun != "job" or not is_numbered or counts_up([filled(row)[0] for row in frame.body]):
        return frame
    if filled(first)[0] == "0":
        block.inquiry.say(f"Row {first.number} counts from 0, so it was taken as the headings.")
        return frame._replace(header=first, body=others)
    choices = [Choice(first.number, "they are headings"), Choice(0, "they are times")]
    doubt = "The numbers 1, 2, 3 could be the machines' headings, or a job's times."
    raise block.placed(ChoiceError(doubt, "header", choices), first.number)


def _set_aside(frame: Frame, block: Block) -> None:
    block.ignored_rows += [row.number for row in frame.titles + frame.asides]
    if frame.titles and block.is_lead:
        block.leave_out(f"{counted(len(frame.titles), 'row')} above the table", "titles")
    if frame.asides:
        asides = listed([f"row {row.number} ({quote(filled(row)[0])})" for row in frame.asides])
        block.leave_out(asides, "footnotes or repeated headings")
    for text in (" ".join(filled(row)) for row in frame.titles + frame.asides):
        if (named := _UNIT_FOR_ALL.search(text)) and (unit := unit_in(named[1])):
            block.unit = unit
            block.inquiry.say(f"Took the unit from {quote(text)}.")


def _check(frame: Frame, block: Block, noun: str) -> None:
    block.header = frame.header.number if frame.header else 0
    block.ignored_rows += [frame.units.number] if frame.units else []
    if not frame.body:
        raise block.placed(InputError(f"The table has a header but no {noun}s."), block.header)
    # A workbook's cells cannot shift.
    if block.sheet.separator is not None:
        refuse_ragged(frame)
    if len(frame.body) * max(len(row.cells) for row in frame.body) > 10 * MAX_OPERATIONS:
        raise InputError(f"A table may have at most {10 * MAX_OPERATIONS:,} cells.")
