"""What a job waited for, in words."""

from collections.abc import Iterable

from py_solvers.formats.display.figures import length_text
from py_solvers.model.calendar import Calendar
from py_solvers.model.delays import Cause

_WORDS = {
    "machine": "for {}",
    "resource": "for {}",
    "changeover": "for {} (changeover)",
    "closed": "for {} (closed)",
    "release": "for a release date",
    "predecessor": "for {} to end",
    "lag": "in lags",
    "fixed": "for a fixed start",
    "choice": "held back on purpose",
}


def cause_text(cause: str, name: str | None) -> str:
    """What follows a length of time, as in "for Lathe"."""
    if cause == "closed" and name is None:
        return "for a run without a break"
    return _WORDS[cause].format(name)


def wait_summary(causes: Iterable[Cause], calendar: Calendar | None) -> str:
    """As in "3 h for Lathe, 2 h for Mill (closed)"."""
    return ", ".join(
        f"{length_text(each['time'], calendar)} {cause_text(each['cause'], each['name'])}"
        for each in causes
    )
