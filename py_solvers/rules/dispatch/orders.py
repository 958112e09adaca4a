"""The plan that a dispatch rule gives a textbook shop."""

from heapq import heapify, heappop, heappush

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.dispatch.priorities import RANKINGS, Jobs
from py_solvers.rules.dispatch.queues import new_queue
from py_solvers.rules.dispatch.simulation import dispatch_plan


def dispatch_order(shop: Shop, rule: str, jobs: Jobs) -> list[int]:
    """Whenever the first machine falls free, it takes the rule's choice of the jobs that wait."""
    if rule in RANKINGS and not (shop.has_releases or shop.has_precedence):
        return RANKINGS[rule](jobs)
    queue, times, release = new_queue(rule, jobs), shop.columns[0], shop.release
    blockers = list(map(len, shop.predecessors))
    coming = [(release[job], job) for job in range(shop.n) if not blockers[job]]
    heapify(coming)
    now, order = 0, []
    while coming or queue:
        if not queue:
            now = max(now, coming[0][0])
        while coming and coming[0][0] <= now:
            queue.add(heappop(coming)[1])
        job = queue.take(now)
        order.append(job)
        now += times[job]
        for later in shop.successors[job]:
            blockers[later] -= 1
            if not blockers[later]:
                heappush(coming, (release[later], later))
    return order


def rule_plan(shop: Shop, rule: str, jobs: Jobs) -> Plan:
    if shop.has_common_order:
        return Plan(dispatch_order(shop, rule, jobs))
    return dispatch_plan(shop, rule, jobs)


def queue_visits(shop: Shop) -> int:
    """How often, at most, a simulation has a job join a queue."""
    steps = sum(map(len, shop.steps))
    return steps * shop.m if shop.problem == "open_shop" else steps
