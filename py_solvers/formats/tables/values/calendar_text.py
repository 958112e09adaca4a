"""A calendar's fields as typed in flags and cells. The model judges the values."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from py_solvers.formats.tables.values.shifts import read_shifts
from py_solvers.model.errors import InputError, quote

_WEEK = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_LONG_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DASH = re.compile(r"\s*[-\u2013~\uff5e]\s*| (?:to|bis) ")
_BEFORE_HALF = re.compile(r" (?=[ap]m\b)", re.IGNORECASE)


def calendar_fields(texts: Mapping[str, str]) -> dict[str, Any]:
    """The JSON fields for any of "start", "unit", "days", "hours" and "holidays".

    >>> calendar_fields({"days": "mon-wed", "hours": "8-12:30"})
    {'days': ['mon', 'tue', 'wed'], 'hours': [['08:00', '12:30']]}
    """
    fields: dict[str, Any] = {name: text.strip() for name, text in texts.items()}
    if "start" in fields:
        fields["start"] = fields["start"].replace(" ", "T")
    if "unit" in fields:
        fields["unit"] = fields["unit"].lower()
    if "days" in fields:
        fields["days"] = _days(_parts(fields["days"].lower()))
    if "hours" in fields:
        fields["hours"] = read_shifts(_parts(_BEFORE_HALF.sub("", fields["hours"])))
    if "holidays" in fields:
        fields["holidays"] = _parts(fields["holidays"])
    return fields


def _parts(text: str) -> list[str]:
    return re.findall(r"[^,;\s、]+", _DASH.sub("-", " ".join(text.split())))


def _days(parts: list[str]) -> list[str]:
    spans = [(part.partition("-")[0], part.partition("-")[2] or part.rstrip("-")) for part in parts]
    words = [word for span in spans for word in span]
    places = _weekdays(words, _LONG_DAYS) or _foreign_weekdays(words)
    return [
        _WEEK[(places[first] + step) % 7]
        for first, last in spans
        for step in range((places[last] - places[first]) % 7 + 1)
    ]


def _weekdays(words: list[str], week: Sequence[str]) -> dict[str, int]:
    """Each word's day, if each is the start of a day's name. A day may have several names."""
    places = {}
    for word in words:
        is_enough = len(word) > 1 or not word.isascii()
        days = (at for at, names in enumerate(week) if f" {word}" in f" {names}" and is_enough)
        if (day := next(days, None)) is None:
            return {}
        places[word] = day
    return places


def _foreign_weekdays(words: list[str]) -> dict[str, int]:
    from py_solvers.formats.tables import vocabulary  # the page's grid seldom needs it

    keys = list(map(vocabulary.key_of, words))
    for week in vocabulary.in_order("weekdays"):
        if places := _weekdays(keys, list(map(vocabulary.folded, week))):
            return {word: places[key] for word, key in zip(words, keys, strict=True)}
    for word in words:
        if not _weekdays([word], _LONG_DAYS):
            raise InputError(
                f"{quote(word)} is not a day of the week. Write the days as in mon-fri."
            )
    return {}
