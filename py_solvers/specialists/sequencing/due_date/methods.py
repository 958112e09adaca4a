"""The search round a common due date, as a method."""

from py_solvers.engine.method import specialist_method
from py_solvers.engine.search import EngineSearch
from py_solvers.model.shop import Shop
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.sequencing.due_date.enumeration import MOST_JOBS_TRIED, all_sides
from py_solvers.specialists.sequencing.due_date.relaxation import convex_bounds, new_split
from py_solvers.specialists.sequencing.due_date.sides import new_sides
from py_solvers.specialists.sequencing.due_date.walk import annealing
from py_solvers.specialists.sequencing.opening import offer_first_plan


def _check(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, shop.problem, ["earliness_tardiness"], machines=1):
        return refusal
    if len(shop.form.steps) != shop.n:
        return Inapplicable("it needs jobs of one operation")
    dates = set(shop.objective.due) - {None}
    if len(dates) != 1 or any(date and date < 0 for date in dates):
        return Inapplicable("it needs one due date, from 0 on, for all the jobs that have any")
    return None


def _team(search: EngineSearch) -> list[Worker]:
    split = new_split(search, new_sides(search))
    bounds = convex_bounds(search, split)
    workers = [Worker(annealing(search, split, bounds), 16), LoneWorker(bounds, 4)]
    if search.shop.n <= MOST_JOBS_TRIED:
        workers.append(LoneWorker(all_sides(search), 64))
    return workers


METHODS = (
    specialist_method(
        (
            "early_or_late",
            "Earliness and tardiness round one due date: chooses which jobs are early",
            "Biskup & Feldmann 2001; Skutella 2001",
        ),
        _check,
        _team,
        offer_first_plan,
    ),
)
