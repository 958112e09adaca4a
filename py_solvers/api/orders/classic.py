"""Turns a user's own orders into a plan of a textbook shop."""

from collections.abc import Sequence
from itertools import pairwise

from py_solvers.api.orders.names import Names, named_routes, named_sequence, require, unit_lists
from py_solvers.model.errors import InputError
from py_solvers.model.operations import Operations
from py_solvers.model.precedence import find_cycle, topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.job_shop.feasibility import Waits, circle_text

_Lanes = dict[tuple[int, int], list[int]]  # the operations of each machine and unit, in order


def classic_plan(shop: Shop, sequence: object, machine_orders: object, job_orders: object) -> Plan:
    """Raises `InputError`."""
    operations = Operations(shop)
    if sequence is None:
        lanes = _named_lanes(operations, machine_orders)
        if shop.has_common_order:
            return Plan(_common_sequence(operations, lanes))
    else:
        jobs = named_sequence(shop, sequence)
        if shop.has_common_order:
            return Plan(jobs)
        lanes = _lanes_in_turn(operations, jobs)
    waits = Waits(operations, lanes.values(), _routes(operations, job_orders))
    if deadlock := waits.deadlock():
        raise InputError(f"These orders deadlock: {deadlock}.", field="machine_orders")
    units = {each: unit for (_, unit), lane in lanes.items() for each in lane}
    order = waits.order()
    placed = zip(order, operations.plan(order).placements, strict=True)
    return Plan(placements=[(job, step, units[each]) for each, (job, step, _) in placed])


def _lanes_in_turn(operations: Operations, jobs: Sequence[int]) -> _Lanes:
    """Every machine keeps the sequence. Given a choice, a job goes where it would end first."""
    shop, machines, times = operations.shop, operations.machines, operations.times
    free, ready = [[0] * units for units in shop.units], list(shop.release)
    lanes: _Lanes = {}
    for job in jobs:
        own: Sequence[int] = operations.of_job(job)
        if shop.problem == "parallel":
            ready[job] = max([ready[job], *(ready[before] for before in shop.predecessors[job])])
            own = [min((max(ready[job], free[machines[k]][0]) + times[k], k) for k in own)[1]]
        for step, each in enumerate(own):
            units = free[machines[each]]
            unit = units.index(min(units))
            lag = shop.lags[job][step - 1] if shop.has_lags and step else 0
            ready[job] = units[unit] = max(ready[job] + lag, units[unit]) + times[each]
            lanes.setdefault((machines[each], unit), []).append(each)
    return lanes


def _named_lanes(operations: Operations, orders: object) -> _Lanes:
    shop, field = operations.shop, "machine_orders"
    given = Names(shop.machine_names, "machine", field).keyed(orders, "The set of orders")
    names, lanes = Names(shop.job_names, "job", field), {}
    for machine, visits in enumerate(operations.by_machine):
        owner = f"The order on {shop.machine_names[machine]}"
        lists = unit_lists(given.get(machine, []), shop.units[machine], owner)
        by_unit = [names.listed(order, owner) for order in lists]
        listed = [job for jobs in by_unit for job in jobs]
        needed = [operations.jobs[each] for each in visits]
        if shop.problem == "parallel":
            needed = sorted(set(needed).intersection(listed))
        require(listed, needed, shop.job_names, owner, field)
        left: dict[int, list[int]] = {}
        for each in reversed(visits):
            left.setdefault(operations.jobs[each], []).append(each)
        for unit, jobs in enumerate(by_unit):
            lanes[machine, unit] = [left[job].pop() for job in jobs]
    if shop.problem == "parallel":
        listed = [operations.jobs[each] for lane in lanes.values() for each in lane]
        require(listed, range(shop.n), shop.job_names, "The set of orders", field)
    return lanes


def _routes(operations: Operations, job_orders: object) -> list[Sequence[int]]:
    shop, machines, of_job = operations.shop, operations.machines, operations.of_job
    if shop.problem in ("flow_shop", "job_shop"):
        return [of_job(job) for job in range(shop.n)]
    return named_routes(shop, job_orders, lambda job: {machines[at]: at for at in of_job(job)})


def _common_sequence(operations: Operations, lanes: _Lanes) -> list[int]:
    shop, names = operations.shop, operations.shop.job_names
    before = [list(jobs) for jobs in shop.predecessors]
    takers: dict[tuple[int, int], str] = {}
    for (machine, _), lane in lanes.items():
        for earlier, later in pairwise(operations.jobs[each] for each in lane):
            before[later].append(earlier)
            takers.setdefault((earlier, later), shop.machine_names[machine])
    if cycle := find_cycle(before):
        links = [
            f"{takers[one, other]} takes job {names[one]} before job {names[other]}"
            if (one, other) in takers
            else f"job {names[one]} is a predecessor of job {names[other]}"
            for one, other in pairwise(cycle + cycle[:1])
        ]
        raise InputError(
            f"A flow shop needs one order for all machines, and none fits: {circle_text(links)}.",
            field="machine_orders",
        )
    return topological_order(before)
