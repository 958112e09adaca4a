"""Spans of working hours. One that may be by a 12-hour clock without saying so is refused."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from py_solvers.model.errors import InputError, quote

_CLOCK = re.compile(r"(\d{1,2})(?:[:.h](\d\d)(:\d\d)?|h)?([ap]m)?", re.IGNORECASE)
_HALF_DAY, _DAY = 12 * 60, 24 * 60


class _Clock(NamedTuple):
    minutes: int  # since midnight
    text: str  # as the JSON format has it
    has_half: bool  # it says am or pm
    may_be_pm: bool

    @property
    def as_pm(self) -> str:
        return f"{self.minutes // 60 + 12}{self.text[2:]}"


def read_shifts(texts: Sequence[str]) -> list[list[str]]:
    """Each span's start and end.

    >>> read_shifts(["6-2pm", "22-6"])
    [['06:00', '14:00'], ['22:00', '06:00']]
    """
    spans = list(map(_span, texts))
    is_24_hour = any(_shows_24_hours(clock) for span in spans for clock in span)
    last_end = 0
    for text, (start, end) in zip(texts, spans, strict=True):
        _refuse_unclear_start(text, start, end, 0 if is_24_hour else last_end)
        _refuse_unclear_end(text, start, end)
        last_end = end.minutes
    return [[start.text, end.text] for start, end in spans]


def _span(text: str) -> tuple[_Clock, _Clock]:
    found = [_CLOCK.fullmatch(part) for part in text.split("-")]
    if len(found) != 2 or not all(found):
        raise InputError(f"{quote(text)} is not a span of working hours, such as 08:00-12:00.")
    start, end = (_clock(each, "m" in text.lower()) for each in filter(None, found))
    return start, end


def _clock(found: re.Match[str], span_has_half: bool) -> _Clock:
    digits, minutes, seconds, half = found.groups("")
    hour = int(digits) % 12 + 12 * (half.lower() == "pm") if half else int(digits)
    # 04:30 is by the 24-hour clock, and so is 10:30 unless am or pm stands beside it.
    is_in_full = digits[0] == "0" or (len(digits + minutes) == 4 and not span_has_half)
    return _Clock(
        minutes=60 * hour + int(minutes or 0),
        text=f"{hour:02}:{minutes or '00'}{seconds}",
        has_half=bool(half),
        may_be_pm=not (half or is_in_full) and hour <= 12,
    )


def _shows_24_hours(clock: _Clock) -> bool:
    return not clock.has_half and clock.minutes >= 13 * 60


def _refuse_unclear_start(text: str, start: _Clock, end: _Clock, last_end: int) -> None:
    """As in "2-10pm", or in the second half of "8-12, 1-5"."""
    later = start.minutes + _HALF_DAY
    is_shorter = end.has_half and 0 < (end.minutes - later) % _DAY < _HALF_DAY
    if start.may_be_pm and later < _DAY and (is_shorter or start.minutes < last_end <= later):
        later_end = end.as_pm if end.may_be_pm and end.minutes > start.minutes else end.text
        raise InputError(
            f"The working hours {quote(text)} could start in the afternoon or the morning. "
            f"Write {start.as_pm}-{later_end}, or {start.text}-{end.text}."
        )


def _refuse_unclear_end(text: str, start: _Clock, end: _Clock) -> None:
    """As in "8:00-4:30"."""
    is_overnight = end.minutes < start.minutes < end.minutes + _HALF_DAY
    if end.may_be_pm and is_overnight and not _shows_24_hours(start):
        raise InputError(
            f"The working hours {quote(text)} could end in the afternoon or the next morning. "
            f"Write {start.text}-{end.as_pm}, or {start.text}-{end.text}."
        )
