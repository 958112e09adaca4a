"""One cell of a table, as a number."""

import re
from decimal import Decimal

from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number, finite_decimal, number_text
from py_solvers.model.ratio import read_fraction

# Cells that say "nothing here": empty, or a hyphen, en dash or em dash.
BLANKS = frozenset({"", "-", "\u2013", "\u2014"})
# In a column of times, these too say that the job skips the machine.
SKIP_WORDS = frozenset({"n/a", "N/A", "NA", "null", "NULL"})
SKIPS = BLANKS | SKIP_WORDS | {"x", "X", "\u00d7", "--", "\u2212"}
# Where a machine is named, X may be one.
NO_NAMES = SKIPS - {"x", "X"}

_LONGEST = 100
_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[+-]?\d{1,3}([.,'\u2019\s]\d{3})+([.,]\d+)?")
_DATE = re.compile(
    r"(?!\d\.\d\.\d$)\d{1,4}([-/.])\w{1,3}\1\d{1,4}([ T].*)?|\d{1,2}\.? [^\W\d]{3,12} \d{4}"
    r"|\d{4}年\d\d?月.*"
)
_DAY_AND_MONTH = re.compile(r"([12]?\d|3[01])/([12]?\d|3[01])")
_MONTHS = 12
_DURATION = re.compile(r"\d+(:\d\d)+|[\d.,]+\s*(s|secs?|m|mins?|minutes?|h|hrs?|hours?|d|days?)")
# What a number becomes with a typo, a unit, a formula or a spreadsheet's error value.
_MEANT_AS_NUMBER = re.compile(r"[-+\u2212~<>'(.,$€£\s]*\d|=|#[A-Z/0]+[!?]?$|###")


def parse_number(text: str) -> Number:
    """The exact value of a typed cell, with a decimal point, a decimal comma or a fraction bar.

    >>> parse_number("12"), parse_number("4,5")
    (12, Decimal('4.5'))
    """
    if text.isascii() and text.isdigit() and len(text) <= _LONGEST:
        return int(text)
    text = text.strip().replace("\u2212", "-")
    if (fraction := read_fraction(text)) is not None:
        return fraction
    if len(text) > _LONGEST or not _NUMBER.fullmatch(text):
        raise InputError(_why_not_a_number(text))
    if "," in text and has_doubtful_mark(text):
        raise InputError(_doubtful_mark_message(text))
    return int(text) if text.isdigit() else Decimal(text.replace(",", "."))


def refuse_day_and_month(text: str) -> None:
    """Where a date may stand, 12/3 is more likely one than a fraction."""
    parts = _DAY_AND_MONTH.fullmatch(text)
    if parts and min(map(int, parts.groups())) <= _MONTHS and (fraction := read_fraction(text)):
        number = number_text(fraction) if finite_decimal(fraction) else fraction.mixed()
        raise InputError(
            f"{quote(text)} could be a date or a fraction. Write a date with its year, as in "
            f"2027-03-25, or the number as {number}."
        )


def has_doubtful_mark(text: str) -> bool:
    """Whether the cell's one mark could group thousands as well as start decimals."""
    return _THOUSANDS_OR_DECIMAL.fullmatch(text) is not None


def _doubtful_mark_message(text: str) -> str:
    """Says what the two readings of a cell such as `1,234` are, and how to write each."""
    whole = text.replace(",", "").replace(".", "")
    return (
        f"{quote(text)} is ambiguous: the mark may group thousands or start decimals. "
        f"Write {whole} for the first, or {text}0 for the second."
    )


def is_number(text: str) -> bool:
    """Whether the cell is written as a number."""
    return bool(_NUMBER.fullmatch(text) or ("/" in text and read_fraction(text)))


def is_meant_as_number(text: str) -> bool:
    """Whether the cell is a number or a failed attempt at one, rather than a word or a date."""
    return _MEANT_AS_NUMBER.match(text) is not None and not _DATE.fullmatch(text)


def _why_not_a_number(text: str) -> str:
    shown = quote(text)
    if not text:
        return "A number is missing."
    if is_number(text):
        return f"{shown} has too many digits."
    if _GROUPED.fullmatch(text):
        return f"{shown} has unclear thousands marks. Write the number without them."
    if _DATE.fullmatch(text):
        return f"{shown} looks like a date. Only due and release cells take one, as in 2027-03-04."
    if _DURATION.fullmatch(text):
        return f"{shown} is not a plain number."
    return f"{shown} is not a number."
