"""Whether a plan keeps every rule, and how near it is to the best possible."""

import re
from dataclasses import replace

from py_solvers.api.outcome import unproven
from py_solvers.api.standing import has_plan, shown_numbers
from py_solvers.formats.wording import listed
from py_solvers.model.errors import CheckError
from py_solvers.model.notation import notation
from py_solvers.model.numbers import number_text
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.page.answers import Answer
from py_solvers.page.board.held import Held
from py_solvers.page.board.placed import Placed
from py_solvers.search.method import Progress

_IN_UNIT = OBJECTIVES["makespan"].measured
_CHECKED = "This plan was checked against every rule of the shop."


def judged(placed: Placed) -> Progress:
    """Scored by the checker, beside the bounds that a search on this shop has proven.

    Raises `CheckError`, which says why it does not fit.
    """
    held = placed.held
    if absent := [
        name for name, end in zip(held.shop.job_names, placed.ends, strict=True) if end is None
    ]:
        raise CheckError(f"Not in it yet: {listed(absent)}.")
    try:
        own = unproven(held.shop, placed.plan(), [_CHECKED], "given")
    except CheckError as error:
        # The checker counts steps from 0, which no planner does.
        message = re.sub(r"^Step \d+ of ", "The work of ", str(error))
        raise CheckError(
            message.replace("does not last its time", "no longer fits its slot")
        ) from None
    if held.best is None or not has_plan(held.best[1]):
        return own
    searched, best = held.best
    levels: list[tuple[int, int]] = []
    is_tied = True
    mine, theirs = ([(each.value, each.bound), *each.then] for each in (own, best))
    for at, ((value, floor), (rival, bound)) in enumerate(zip(mine, theirs, strict=True)):
        scale = searched.objectives[at].unit / held.shop.objectives[at].unit
        # A later objective's bound holds only among the plans that are best in those before it.
        holds = is_tied and bound * scale <= value and (not at or levels[-1][0] == levels[-1][1])
        levels.append((value, max(floor, int(bound * scale // 1)) if holds else floor))
        is_tied = is_tied and value == rival * scale
    explain = (lambda: [*best.explain(), _CHECKED]) if is_tied else own.explain
    return replace(own, bound=levels[0][1], then=levels[1:], explain=explain)


def verdict(held: Held, progress: Progress) -> Answer:
    """`progress` is in the units of the held shop, or has no plan."""
    shop, levels, is_proven = held.shop, [], True
    unit = held.calendar.unit if held.calendar else held.sheet.get("unit", "")
    claims = [(progress.value, progress.bound), *progress.then] if has_plan(progress) else []
    for objective, (value, bound) in zip(shop.objectives, claims, strict=False):
        is_proven = is_proven and value == bound
        shown = shown_numbers(value * objective.unit, bound * objective.unit)
        levels.append(
            {
                "objective": OBJECTIVES[objective.name].title,
                "unit": unit if OBJECTIVES[objective.name].measured == _IN_UNIT else "",
                "status": "optimal" if is_proven else "feasible",
                "value": number_text(shown[0]),
                "bound": number_text(shown[1]),
            }
        )
    return {
        "status": progress.no_plan or levels[0]["status"],
        "levels": levels,
        "notation": notation(shop),
        "explanation": progress.explain(),
        "conflict": [shop.job_names[job] for job in sorted(progress.conflict)],
    }
