"""Turns orders that a user gives by name into a `Plan`, or says why they cannot be kept."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from py_solvers.api.orders.classic import classic_plan
from py_solvers.model.errors import InputError
from py_solvers.model.result import Result, is_plain
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan


def plan_from_names(
    shop: Shop,
    sequence: object = None,
    machine_orders: object = None,
    job_orders: object = None,
    schedule: object = None,
) -> Plan:
    """The arguments are those of `evaluate`. Raises `InputError`."""
    if schedule is not None:
        if any(other is not None for other in (sequence, machine_orders, job_orders)):
            raise InputError("Give a schedule alone, with no other orders.", field="schedule")
        from py_solvers.api.orders.rows import orders_of_rows, plan_from_rows

        plan = plan_from_rows(shop, schedule)
        return plan_from_names(shop, **orders_of_rows(shop, plan)) if shop.is_classic else plan
    if (sequence is None) == (machine_orders is None):
        raise InputError("Give either a sequence or machine orders, and not both.")
    if job_orders is not None and shop.problem != "open_shop":
        raise InputError("Only an open shop takes job orders.", field="job_orders")
    if not shop.is_classic:
        from py_solvers.api.orders.real import real_plan

        return real_plan(shop, sequence, machine_orders, job_orders)
    return classic_plan(shop, sequence, machine_orders, job_orders)


def plan_from_solution(shop: object, solution: object) -> Plan:
    """From a result for the same jobs and machines, a sequence, or machine orders."""
    if not isinstance(shop, Shop):
        raise InputError("Only a shop takes a starting solution.", field="start")
    if isinstance(solution, Result):
        if solution.schedule is None:
            raise InputError("That result has no schedule to start from.", field="start")
        if not shop.is_classic:
            with suppress(InputError):  # the shop has changed, so only the orders may still fit
                return plan_from_names(shop, schedule=solution.to_dict()["schedule"])
        return plan_from_names(shop, **_orders_of_machines(solution))
    if (
        isinstance(solution, Mapping)
        and "schedule" in solution
        and "schedule" not in shop.machine_names
    ):
        return plan_from_names(shop, schedule=solution["schedule"])
    if isinstance(solution, Mapping):
        return plan_from_names(shop, machine_orders=solution)
    return plan_from_names(shop, solution)


def orders_in(result: Result) -> dict[str, Any]:
    """The arguments of `evaluate` that give the result's schedule again."""
    if not is_plain(result):
        fields = "job", "step", "machine", "unit", "start"
        return {"schedule": [{key: getattr(row, key) for key in fields} for row in result.rows]}
    return _orders_of_machines(result)


def _orders_of_machines(result: Result) -> dict[str, Any]:
    if result.sequence is not None:
        return {"sequence": result.sequence}
    machine_orders: dict[str, list[list[str]]] = {}
    job_orders: dict[str, list[str]] = {}
    for job, machine, unit, _, _ in result.schedule or ():
        if machine is None:
            continue
        units = machine_orders.setdefault(machine, [])
        units += ([] for _ in range(unit + 1 - len(units)))
        units[unit].append(job)
        job_orders.setdefault(job, []).append(machine)
    if result.problem == "open_shop":
        return {"machine_orders": machine_orders, "job_orders": job_orders}
    return {"machine_orders": machine_orders}
