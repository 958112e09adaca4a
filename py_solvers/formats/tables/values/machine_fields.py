"""A machine's or a resource's fields, as typed in a cell or a flag."""

import re
from collections.abc import Callable
from typing import Any

from py_solvers.formats.tables.values.calendar_text import calendar_fields
from py_solvers.formats.tables.values.dates import date_or_number, is_date
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.formats.tables.values.words import read_flag
from py_solvers.model.calendar import ISO_MOMENT
from py_solvers.model.errors import InputError, quote


def field_reader(role: str, date_order: str | None) -> Callable[[str], Any]:
    """How the text of a machine's field is read."""

    def moment(text: str) -> object:
        return text if ISO_MOMENT.fullmatch(text) else date_or_number(text, date_order)

    def windows(text: str) -> list[list[object]]:
        spans = [re.split(r"\s*\.\.\s*|\s+(?:to|-|–)\s+", part.strip()) for part in text.split(";")]
        spans = [
            span[0].split("-") if re.fullmatch(r"[\d.]+-[\d.]+", span[0]) else span
            for span in spans
        ]
        if any(len(span) > 2 or (len(span) == 1 and not is_date(span[0])) for span in spans):
            raise InputError(f"{quote(text)} is not a list of windows, such as 3..12; 20..24.")
        return [[moment(span[0]), moment(span[-1])] for span in spans]

    readers: dict[str, Callable[[str], Any]] = {
        "count": parse_number,
        "blocking": read_flag,
        "set_for": str,
        "down": windows,
        "holidays": lambda text: list(map(moment, calendar_fields({role: text})[role])),
    }
    return readers.get(role, lambda text: calendar_fields({role: text})[role])
