"""Projects: tasks that need only resources and each other, to be finished as soon as can be."""

from py_solvers.engine.method import specialist_method
from py_solvers.engine.proofs import near_worker_turns
from py_solvers.engine.search import EngineSearch
from py_solvers.model.classic import AFTER
from py_solvers.model.shop import Shop
from py_solvers.search.conditions import OtherMachines, too_many, unmet
from py_solvers.search.method import Inapplicable
from py_solvers.search.workers import Worker
from py_solvers.specialists.projects.breeding import breeding_turns
from py_solvers.specialists.projects.packing import WORD_BITS, bits_needed

_FIELDS = (AFTER, "job.needs", "step.time", "step.needs")
_MOST_TASKS = 5_000
_LONGEST_MEAN_TIME = 50  # in ticks, each of which is looked at


def _check(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, "job_shop", ["makespan"], allowing=_FIELDS):
        return refusal
    if shop.m:
        return OtherMachines("it needs a shop without machines")
    steps, capacities = shop.form.steps, shop.form.capacities
    if refusal := too_many(len(steps), _MOST_TASKS, "steps"):
        return refusal
    if sum(step.modes[0].time for step in steps) > _LONGEST_MEAN_TIME * len(steps):
        return Inapplicable("the times have too many digits for a table of all moments")
    if bits_needed(capacities) > WORD_BITS:
        return Inapplicable("the counts of all resources do not fit into one word")
    if any(amount > capacities[each] for step in steps for each, amount in step.modes[0].needs):
        return Inapplicable("a step needs more of a resource than there is")
    return None


def _team(search: EngineSearch) -> list[Worker]:
    return [Worker(breeding_turns(search), 24), Worker(near_worker_turns(search), 8)]


METHODS = (
    specialist_method(
        (
            "justification",
            "Projects: a genetic algorithm on schedules packed forwards and backwards",
            "Valls, Ballestín & Quintanilla 2005; Debels & Vanhoucke 2007",
        ),
        _check,
        _team,
    ),
)
