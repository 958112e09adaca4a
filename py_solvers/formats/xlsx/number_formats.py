"""A workbook's stored number as text, in one form whatever its cell's number format."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial

from py_solvers.formats.tables.values.durations import unit_named

Shown = Callable[[str], str]

# The formats that ECMA-376 leaves out of a workbook's styles. From 27 on they are East Asian.
_BUILT_IN = {
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 55), 57, 58), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56), "h:mm:ss"),
    **dict.fromkeys((9, 10), "0%"),
    22: "yyyy-mm-dd h:mm",
}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|([^\x00-\x7f])', re.I)
_WHOLE = re.compile(r"-?[0-9]{1,30}")
_SHORT = {"seconds": "s", "minutes": "min", "hours": "h", "days": "days", "weeks": "weeks"}
_DAY = 86_400
_LEAP_DAY_THAT_NEVER_WAS = 60


def shown_as(number: int, code: str | None, *, from_1904: bool) -> Shown:
    """How to write the numbers of a format, which the workbook may know only by its number."""
    code = (code or _BUILT_IN.get(number, "")).split(";")[0]
    symbols = _LITERAL.sub("", code).lower().replace("general", "").replace("am/pm", "h")
    has_clock = "h" in symbols or "s" in symbols or "[m" in symbols
    if "y" in symbols or "d" in symbols or ("m" in symbols and not has_clock):
        return partial(_moment, has_clock=has_clock, from_1904=from_1904)
    if has_clock:
        return partial(_span, is_elapsed="[" in symbols, from_1904=from_1904)
    if "%" in symbols:
        return lambda stored: f"{plain(str(Decimal(stored) * 100))}%"
    words = "".join(part for parts in _LITERAL.findall(code) for part in parts).strip()
    # A lone "m" is as likely to mean metres.
    if words.lower() != "m" and (unit := unit_named(words.partition("/")[0])):
        return lambda stored: f"{plain(stored)} {_SHORT[unit]}"
    return plain


def plain(stored: str) -> str:
    """To the 15 digits that a spreadsheet shows."""
    if _WHOLE.fullmatch(stored):
        return str(int(stored))
    return format(Decimal(f"{float(stored) + 0.0:.15g}"), "f")


def _moment(stored: str, *, has_clock: bool, from_1904: bool) -> str:
    """An ISO date. Midnight is a time only if the format shows times."""
    days = float(stored)
    if 0 <= days < 1:
        return _duration(days)
    days += not from_1904 and 0 < days < _LEAP_DAY_THAT_NEVER_WAS
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        text = (epoch + timedelta(seconds=round(days * _DAY))).isoformat()
    except OverflowError:
        return "#VALUE!"
    return (text if has_clock else text.removesuffix("T00:00:00")).removesuffix(":00")


def _span(stored: str, *, is_elapsed: bool, from_1904: bool) -> str:
    """A time of day in a cell that holds a whole date is that date."""
    if not is_elapsed and float(stored) > 366:
        return _moment(stored, has_clock=True, from_1904=from_1904)
    return _duration(float(stored))


def _duration(days: float) -> str:
    minutes, thousandths = divmod(round(abs(days) * _DAY * 1000), 60_000)
    seconds = f"{thousandths / 1000:06.3f}".rstrip("0").rstrip(".")
    return f"{'-' if days < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds}"
