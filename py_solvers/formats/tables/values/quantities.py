"""Numbers of pieces and speeds, which may have their unit behind them: 20 pcs, 60 pcs/h."""

import re

from py_solvers.formats.tables.values.durations import unit_named
from py_solvers.formats.tables.values.marks import Marks
from py_solvers.formats.tables.vocabulary import says
from py_solvers.model.errors import InputError, quote
from py_solvers.model.numbers import Number

_WITH_UNIT = re.compile(r"(.*\d)(?: ([^\W\d_]+)\.?)?(?:(?: ?/ ?| per )([^\W\d_]+)\.?)?")


def read_quantity(text: str, marks: Marks) -> Number:
    amount, _, per = _parts(text)
    return marks.number(text if per else amount)


def read_speed(text: str, marks: Marks) -> tuple[Number, str | None]:
    """So many pieces, and the unit of time that they take, if the cell names one.

    >>> read_speed("1 200 pcs/min", Marks()), read_speed("60", Marks())
    ((1200, 'minutes'), (60, None))
    """
    amount, counted, per = _parts(text)
    unit = unit_named(per) if per else None
    if not unit and (per or (counted and unit_named(counted))):
        raise InputError(f"{quote(text)} is not a speed, such as 60 pcs/h.")
    if (pieces := marks.number(amount)) <= 0:
        raise InputError(f"at a speed of {quote(text)}, the work would never be done.")
    return pieces, unit


def _parts(text: str) -> tuple[str, str, str]:
    """The number, what it counts, and the word behind "per"."""
    if not (found := _WITH_UNIT.fullmatch(text)):
        return text, "", ""
    amount, counted, per = found.groups("")
    if says(counted, "multiples"):
        raise InputError(f"{quote(text)} is not a plain number of pieces. Write it in digits.")
    return amount, counted, per
