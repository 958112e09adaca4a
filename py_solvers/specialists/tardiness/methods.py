"""The search for the least weighted tardiness on one machine, and its parts as methods."""

from collections.abc import Callable, Iterator

from py_solvers.model.objectives import Cost
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch import starting_orders
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.conditions import too_many, unmet
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable, Method, Progress, Settings
from py_solvers.search.teams import WHOLE_SEARCH
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.bounds.backlog import backlog_bounds
from py_solvers.specialists.tardiness.branch_and_bound import branch_and_bound
from py_solvers.specialists.tardiness.common_due_date import common_due_date
from py_solvers.specialists.tardiness.core import CoreSearch, split
from py_solvers.specialists.tardiness.dynasearch import dynasearch
from py_solvers.specialists.tardiness.first_order import from_the_back
from py_solvers.specialists.tardiness.lagrangian import Relaxation
from py_solvers.specialists.tardiness.layers import layered_bound
from py_solvers.specialists.tardiness.precedence import MOST_JOBS, derive
from py_solvers.specialists.tardiness.table import new_table

_OBJECTIVES = ("total_tardiness", "weighted_tardiness", "total_penalty")
_URGENCY = Credit("search", "Taking the jobs by due date")
_FROM_THE_BACK = Credit("search", "Filling the sequence from the back")
_MOST_JOBS_FOR_A_FULL_START = 5_000
_MOST_JOBS_WITHOUT_BACKLOG = 100  # up to here the time-indexed bound is ready at once
_HEAD_START = 200  # times n², the work of about fifty passes of dynasearch


def _check(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, "flow_shop", _OBJECTIVES, machines=1):
        return refusal
    if shop.objective.cost is not Cost.TARDINESS:
        return Inapplicable("it needs penalties in proportion to the tardiness, and some are not")
    return None


def _check_size(shop: Shop) -> Inapplicable | None:
    return _check(shop) or too_many(split(shop)[1].n, MOST_JOBS, "jobs that can be late")


def _check_common_date(shop: Shop) -> Inapplicable | None:
    if refusal := _check_size(shop):
        return refusal
    core = split(shop)[1]
    if len(set(core.due)) > 1:
        one, other = (shop.job_names[job] for job in (core.ids[0], core.ids[-1]))
        return Inapplicable(f"it needs one due date, and job {one} is due before job {other}")
    return None


def start(shop: Shop, settings: Settings) -> CoreSearch:
    search = CoreSearch(shop, settings)
    core = search.core
    search.offer_order(core, range(core.n), _URGENCY)
    search.offer_order(core, from_the_back(core), _FROM_THE_BACK)
    floor = shop.value_text(search.offset)
    search.prove(search.offset, f"Even if every job ended at once, the value would be {floor}.")
    if core.n <= _MOST_JOBS_FOR_A_FULL_START:
        for rule, order in starting_orders(shop):
            credit = Credit("search", f"The dispatch rule {rule.upper()}")
            search.offer_order(core, search.order_within(core, order), credit)
        search.prove(*first_bound(shop))
    if search.last and core.n:
        count = "One job costs" if len(search.last) == 1 else f"{len(search.last):,} jobs cost"
        search.notes.append(f"{count} nothing at the end of the sequence, and can wait until then.")
    return search


def prove(search: CoreSearch, *, branches: bool = True) -> Iterator[int]:
    if search.core.n > _MOST_JOBS_WITHOUT_BACKLOG:
        yield from backlog_bounds(search)
    if search.core.n > MOST_JOBS:
        return
    known = yield from derive(search)
    table = new_table(search, known)
    yield from Relaxation(search, known.core, table).tune()
    if branches:
        yield from branch_and_bound(search, known, table)


def _relax(search: CoreSearch) -> Iterator[int]:
    return prove(search, branches=False)


def _briefly(search: CoreSearch) -> Iterator[int]:
    """A good schedule makes the relaxation's first multipliers good too."""
    work = 0
    for turn in dynasearch(search):
        yield turn
        work += turn
        if work > _HEAD_START * min(search.core.n, MOST_JOBS) ** 2:
            return


def _team(
    *parts: Callable[[CoreSearch], Iterator[int]],
) -> Callable[[Shop, None, Settings], Iterator[Progress]]:
    def run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
        search = start(shop, settings)
        if common_due_date not in parts:
            yield from search.run(Worker(layered_bound(search)), Worker(_briefly(search)))
        workers = ((Worker if part is dynasearch else LoneWorker)(part(search)) for part in parts)
        yield from search.run(*workers)

    return run


SEARCH = Method(*WHOLE_SEARCH, _check, _team(dynasearch, prove))
METHODS = (
    SEARCH,
    Method(
        "dynasearch",
        "One machine, tardiness: makes many swaps and insertions at once",
        "Congram, Potts & van de Velde 2002",
        _check,
        _team(dynasearch),
        automatic=False,
    ),
    Method(
        "lagrangian",
        "One machine, tardiness: a time-indexed bound, without branching",
        "Tanaka, Fujikuma & Araki 2009",
        _check_size,
        _team(_relax),
        automatic=False,
    ),
    Method(
        "branch_and_bound",
        "One machine, tardiness: depth-first proof from the back, on the time-indexed bound",
        "Arthanari 1974; Tanaka, Fujikuma & Araki 2009",
        _check_size,
        _team(prove),
        automatic=False,
    ),
    Method(
        "common_due_date",
        "One machine, tardiness, one due date: chooses the late jobs, which go in ratio order",
        "Arthanari 1974",
        _check_common_date,
        _team(common_due_date),
        automatic=False,
    ),
)
