"""Exact rules for one machine."""

from typing import Any

from py_solvers.rules.one_machine.due_dates import ALL_ON_TIME, EARLIEST_DUE_DATE
from py_solvers.rules.one_machine.lawler import LAWLER
from py_solvers.rules.one_machine.moore import MOORE, MOORE_ARRIVALS
from py_solvers.rules.one_machine.ratio import RATIO_RULE
from py_solvers.rules.one_machine.ratio_gluing import RATIO_GLUING
from py_solvers.rules.one_machine.shortest_first import AGREEABLE, TIGHT_DUE_DATES
from py_solvers.rules.one_machine.spread import V_SHAPE
from py_solvers.search.method import Method

METHODS: tuple[Method[Any], ...] = (
    RATIO_RULE,
    RATIO_GLUING,
    EARLIEST_DUE_DATE,
    MOORE,
    MOORE_ARRIVALS,
    ALL_ON_TIME,
    LAWLER,
    AGREEABLE,
    TIGHT_DUE_DATES,
    V_SHAPE,
)
