"""The searches on job shops with a choice of machines, or with no room to wait."""

from py_solvers.engine.method import specialist_method
from py_solvers.engine.search import EngineSearch
from py_solvers.model.classic import AFTER, RELEASE, UNITS
from py_solvers.model.form import NO_MACHINE
from py_solvers.model.shop import Shop
from py_solvers.search.conditions import unmet
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.job_shop import reinsertion
from py_solvers.specialists.job_shop.blocking import HeldRoutes, iterated_greedy
from py_solvers.specialists.job_shop.flexible_routes import FlexibleRoutes
from py_solvers.specialists.job_shop.load_bounds import load_bounds
from py_solvers.specialists.job_shop.tabu import tabu_search

_OBJECTIVES = ("makespan", "max_lateness")
_ROUTE_FIELDS = (RELEASE, UNITS, "job.lags", "step.on", "step.time")
_BLOCKING = "machine.blocking"
_MOST_MODES = 500_000
_MOST_JOBS_TO_INSERT = 120
_MOST_STEPS_PROVEN_AT_ONCE = 60
_SHARE = 32
_HEAD_START = 600_000_000
_FLEXIBLE = Credit(
    "flexible_tabu",
    "Moving operations to other places and machines (tabu search, Mastrolilli & Gambardella 2000)",
)


def _not_flexible(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "job_shop", _OBJECTIVES, allowing=(*_ROUTE_FIELDS, AFTER)) or _unsuited(shop)


def _not_blocking(shop: Shop) -> Inapplicable | None:
    if refusal := unmet(shop, "job_shop", _OBJECTIVES, allowing=(*_ROUTE_FIELDS, _BLOCKING)):
        return refusal
    if _BLOCKING not in shop.features:
        return Inapplicable("no machine is blocking")
    stations = shop.form.stations
    for step in shop.form.steps:
        if (
            len(step.modes) > 1
            and len({stations[mode.machine].is_blocking for mode in step.modes}) > 1
        ):
            name = shop.job_names[step.job]
            return Inapplicable(f"job {name} may choose between blocking and other machines")
    return _unsuited(shop)


def _not_for_insertion(shop: Shop) -> Inapplicable | None:
    refusal = unmet(shop, "job_shop", reinsertion.OBJECTIVES, allowing=_ROUTE_FIELDS)
    if not refusal and shop.n > _MOST_JOBS_TO_INSERT:
        return Inapplicable(f"beyond {_MOST_JOBS_TO_INSERT} jobs it does no better than the engine")
    return refusal or reinsertion.too_large(shop) or _unsuited(shop)


def _unsuited(shop: Shop) -> Inapplicable | None:
    if shop.is_classic:
        return Inapplicable("it is for shops with more than the textbook's fields")
    modes = (mode for step in shop.form.steps for mode in step.modes if mode.machine != NO_MACHINE)
    if sum(min(shop.n, shop.units[mode.machine]) for mode in modes) > _MOST_MODES:
        return Inapplicable(f"its operations have more than {_MOST_MODES:,} units to choose from")
    return None


def _leading(search: EngineSearch, *workers: Worker) -> list[Worker]:
    """Translating the engine's proof takes as long as these need to do well, so it waits."""
    if len(search.form.steps) > _MOST_STEPS_PROVEN_AT_ONCE:
        for worker in workers:
            worker.charged = -_HEAD_START // _SHARE
    return list(workers)


def _tabu_team(search: EngineSearch) -> list[Worker]:
    routes = FlexibleRoutes(search)
    return _leading(
        search,
        Worker(tabu_search(routes, _FLEXIBLE), _SHARE),
        LoneWorker(load_bounds(routes), _SHARE),
    )


def _greedy_team(search: EngineSearch) -> list[Worker]:
    routes = HeldRoutes(search)
    return _leading(
        search, Worker(iterated_greedy(routes), _SHARE), LoneWorker(load_bounds(routes), _SHARE)
    )


def _insertion_team(search: EngineSearch) -> list[Worker]:
    return _leading(search, Worker(reinsertion.reinsertion(FlexibleRoutes(search)), _SHARE))


METHODS = (
    specialist_method(reinsertion.HEADING, _not_for_insertion, _insertion_team),
    specialist_method(
        (
            "flexible_tabu",
            "Job shops with a choice of machines: tabu search, with path relinking",
            "Mastrolilli & Gambardella 2000; Ding et al. 2019",
        ),
        _not_flexible,
        _tabu_team,
    ),
    specialist_method(
        (
            "job_insertion",
            "Blocking job shops: takes jobs out, and threads each back in the best way",
            "Gröflin & Klinkert 2009; Pranzo & Pacciarelli 2016",
        ),
        _not_blocking,
        _greedy_team,
    ),
)
