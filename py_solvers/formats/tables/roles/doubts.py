"""The columns that the layout did not take. None that could change the schedule goes unasked."""

from collections.abc import Collection

from py_solvers.formats.tables.roles.grid import Column, Grid, roles_question
from py_solvers.formats.tables.roles.guesses import JOB_ROLES, Known, doubt_about, is_by_job
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE, MACHINES, TIMES
from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError

_OFFERS = {
    "due": "it is the due date",
    "release": "work cannot start earlier",
    "fixed_start": "work must start just then",
    "quantity": "it is the number of pieces",
    "deadline": "it may never be missed",
    "step": "it numbers the steps",
    "early_weight": "it is the cost of being early",
    "setup": "it is a setup time",
    "step_time": "it is the run time",
    "lags": "it is a wait after the work",
    "weight": "it says how much the job matters",
    "machine": "it is a machine",
    "status": "it says what is finished",
    "after": "these jobs come first",
    "other_machine": "these machines can do it too",
    "needs": "the work ties them up",
    "family": "it is the family for changeovers",
    "info": "it changes nothing",
}
# The roles that mean nothing with a row per job.
_OF_OPERATIONS = (*MACHINES, *TIMES, "alternative", "step", "route", "outside")
_OWN = ("step_machine", "step_time")
_SPENT = ("other_machine", "other_time", "route", "choices", "rate")


def settle_doubts(grid: Grid, known: Known, taken: Collection[Column]) -> None:
    """Afterwards each column has a role, or the sense "label" if it only describes."""
    _find_families(grid, known)
    doubts: list[tuple[Column, str, list[str]]] = []
    for column in list(grid.columns):
        if column.role in ("job", "machine", "place") or column in taken:
            continue
        if column.role in _SPENT or column.role in (_OF_OPERATIONS if is_by_job(grid) else _OWN):
            if column.is_fixed:
                grid.drop(column, "this layout has no use for its role")
                continue
            column.role = "odd" if column.holds_numbers else "other"
        if not column.filled and not (column.role == "info" and any(column.texts)):
            if column.is_fixed and grid.is_marked:
                grid.swap(column)
            else:
                grid.drop(column, "it is empty")
        elif column.is_fixed and column.role != "part":
            continue
        elif column.role in ("total", "counter"):
            grid.drop(column, "it is a total" if column.role == "total" else "it counts the rows")
        elif doubt := doubt_about(column, grid, known):
            doubts.append((column, *doubt))
        elif column.role not in JOB_ROLES or column.role == "part":
            column.role = "label"
    if doubts:
        raise _question(doubts, grid)


def _find_families(grid: Grid, known: Known) -> None:
    """Changeovers tell the column of families by its cells, whatever its heading."""
    if any(column.is_fixed for column in grid.with_role("family")):
        return
    texts = grid.with_role("family", "other", *DESCRIPTIVE, "step_name", "needs")
    shares = {
        column: len(set(map(loose, column.filled)).intersection(known.families))
        / len(column.filled)
        for column in texts
        if known.families and column.filled and not (column.is_fixed and column.role != "part")
    }
    best = max(shares, key=lambda c: (shares[c], c.role == "family"), default=None)
    for column in grid.with_role("family"):
        column.role = "family" if known.families and not (best and shares[best] > 0) else "label"
    if best and shares[best] > 0 and best.role != "job":
        best.become("family")


def _question(doubts: list[tuple[Column, str, list[str]]], grid: Grid) -> InputError:
    (column, doubt, roles), *others = doubts
    single = ("due", "release", "quantity", "weight", "step_time")
    free = [role for role in roles if not (role in single and grid.with_role(role))]
    if others:
        doubt += f" Also unclear: {listed([other.label for other, _, _ in others])}."
    offers = [({column: role}, _OFFERS[role]) for role in dict.fromkeys(free)]
    harmless = [other for other, _, likely in doubts if likely[0] == "info"]
    if len(harmless) > 1 and column in harmless:
        labels = listed([other.label for other in harmless])
        offers.insert(0, (dict.fromkeys(harmless, "info"), f"{labels} change nothing"))
    return column.placed(roles_question(doubt, offers))
