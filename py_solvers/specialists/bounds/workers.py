"""The workers that raise the bound on a sum of job costs, in any kind of shop."""

from py_solvers.model.objectives import Cost
from py_solvers.search.incumbent import Search
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.specialists.bounds.backlog import backlog_bounds
from py_solvers.specialists.bounds.bottleneck import bottleneck_bounds
from py_solvers.specialists.bounds.slot_prices import slot_price_bounds

# With fewer jobs, the time is better spent on a proof.
_BOTTLENECK_JOBS = range(20, 301)


def sum_bounders(search: Search) -> list[Worker]:
    shop = search.shop
    if shop.objective.is_maximum or shop.objective.is_spread:
        return []
    workers: list[Worker] = [LoneWorker(backlog_bounds(search), 4)]
    if shop.problem != "open_shop":
        workers.append(LoneWorker(slot_price_bounds(search), 2))
    if shop.objective.cost is Cost.TARDINESS and shop.n in _BOTTLENECK_JOBS:
        workers.append(LoneWorker(bottleneck_bounds(search), 3))
    return workers
