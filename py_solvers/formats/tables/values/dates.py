"""Dates as spreadsheets show them, turned into ISO text."""

import re
from collections.abc import Iterable
from datetime import datetime

from py_solvers.formats.choices import Choice, ChoiceError
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
_CLOCK = (
    r"(?:(?:t|,? +)(?P<hour>\d{1,2})(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.0+)?)?"
    r"|(?=\s?[ap]m))\s?(?P<half>[ap]m)?)?"
)
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_FORMS = [
    re.compile(_WEEKDAY + form + _CLOCK, re.ASCII | re.IGNORECASE)
    for form in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d{1,2})\2(?P<day>\d{1,2})",
        rf"(?P<first>\d{{1,2}})(?P<mark>[-/.])(?P<next>\d{{1,2}})(?P=mark){_YEAR}",
        rf"{_DAY}[-/ ]{_MONTH},?[-/ ]{_YEAR}",
        rf"{_MONTH} {_DAY},? {_YEAR}",
    )
]
MIDNIGHT = "T00:00"
_LONGEST = 60
_EAST_ASIAN = re.compile(
    r"(\d{4}) ?年 ?(\d\d?) ?月 ?(\d\d?) ?[日号]? ?(?:[(（].{1,3}[)）])? ?"
    r"(?:(\d\d?)[:時时点](?:(\d\d?)[:分]?)?(?:(\d\d?)秒?)?)?"
)
_COMPACT = re.compile(r"(199\d|20\d\d)(0\d|1[0-2])([0-3]\d)(?:[T ]?([0-2]\d)([0-5]\d)([0-5]\d)?)?")
_WORD = re.compile(r"[^\W\d_]{3,}")
_JOINED = re.compile(r" de | г\.?$| r\.$| uhr$", re.IGNORECASE)


def is_compact_date(text: str) -> bool:
    """Whether the cell is like 20270302, which is also a number."""
    return _COMPACT.fullmatch(text) is not None


def is_date(text: str) -> bool:
    return _parts(text) is not None


def is_whole_day(moment: object) -> bool:
    """Whether a value of the JSON format is a date without a time of day."""
    return isinstance(moment, str) and len(moment) == len("2027-03-01")


def date_or_number(text: str, order: str | None) -> str | Number:
    return iso_date(text, order) if is_date(text) else parse_number(text)


def evident_order(texts: Iterable[str]) -> str | None:
    """The order of day and month in the first date that allows only one."""
    dotted = False
    for text in texts:
        parts = _parts(text) or {}
        if "first" in parts:
            first, second = int(parts["first"]), int(parts["next"])
            if min(first, second) <= len(_MONTHS) < max(first, second):
                return "dmy" if first > second else "mdy"
            dotted = dotted or parts["mark"] == "."
    # Where dates are written with points, the day comes first.
    return "dmy" if dotted else None


def depends_on_order(text: str) -> bool:
    return "first" in (_parts(text) or {})


def iso_date(text: str, order: str | None) -> str:
    """The date, with its time of day if it has one.

    >>> iso_date("4 Mar 2027", None), iso_date("03/04/27 2:30 PM", "mdy")
    ('2027-03-04', '2027-03-04T14:30')
    """
    parts = _parts(text) or {}
    hint = ""
    try:
        if "first" in parts:
            day, month = _day_and_month(text, int(parts["first"]), int(parts["next"]), order)
            hint = f" with the {'month' if order == 'mdy' else 'day'} first"
        else:
            day, month = int(parts["day"]), _month(parts["month"])
        year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
        clock = _hour(parts), int(parts.get("minute", 0)), int(parts.get("second", 0))
        moment = datetime(year, month, day, *clock)
    except ChoiceError:
        raise
    except (KeyError, ValueError):
        raise InputError(f"{quote(text)} is not a valid date{hint}.") from None
    if "hour" not in parts:
        return moment.date().isoformat()
    return moment.isoformat(timespec="seconds" if moment.second else "minutes")


def _parts(text: str) -> dict[str, str] | None:
    if not len("1/1/27") <= len(text) <= _LONGEST:
        return None
    if match := _COMPACT.fullmatch(text) or _EAST_ASIAN.fullmatch(text):
        names = ("year", "month", "day", "hour", "minute", "second")
        return {name: part for name, part in zip(names, match.groups(), strict=True) if part}
    if text.replace(".", "", 1).isdigit():
        return None
    text = " ".join(text.split())
    if text[0].isdigit():
        text = _WORD.sub(_in_english, _JOINED.sub(" ", text).strip())
    for form in _FORMS:
        if match := form.fullmatch(text):
            return {name: part for name, part in match.groupdict().items() if part}
    return None


def _in_english(word: re.Match[str]) -> str:
    """A month's name or the start of one, if it is the same month in every language that has it."""
    if any(month.startswith(word[0].lower()) for month in _MONTHS):
        return word[0]
    from py_solvers.formats.tables import vocabulary  # the page's grid seldom needs it

    start = vocabulary.key_of(word[0])
    months = {
        month
        for names in vocabulary.in_order("months")
        for month, name in zip(_MONTHS, names, strict=True)
        if vocabulary.key_of(name).startswith(start)
    }
    return months.pop() if len(months) == 1 else word[0]


def _day_and_month(text: str, first: int, second: int, order: str | None) -> tuple[int, int]:
    if order or first == second or not 0 < min(first, second) <= max(first, second) <= 12:
        return (second, first) if order == "mdy" else (first, second)
    raise ChoiceError(
        f"The date {quote(text)} is ambiguous: the day or the month may come first.",
        "date_order",
        [
            Choice("dmy", f"{first} {_MONTHS[second - 1].capitalize()}"),
            Choice("mdy", f"{_MONTHS[first - 1].capitalize()} {second}"),
        ],
    )


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    return [name.startswith(text.lower()) for name in _MONTHS].index(True) + 1


def _hour(parts: dict[str, str]) -> int:
    hour = int(parts.get("hour", 0))
    if "half" not in parts:
        return hour
    if not 1 <= hour <= 12:
        raise ValueError(hour)
    return hour % 12 + (12 if parts["half"].lower() == "pm" else 0)
