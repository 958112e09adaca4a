"""Times a user's own orders in a shop that is not from a textbook."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from py_solvers.api.orders.names import Names, named_routes, named_sequence, unit_lists
from py_solvers.api.orders.rows import plan_from_seats
from py_solvers.engine.earliest import earliest_of
from py_solvers.engine.lane_orders import CannotKeepError, Lanes, earliest_seats
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.timetable import common_sequence, seats_of
from py_solvers.model.errors import InputError, quote
from py_solvers.model.form import NO_MACHINE, Layout
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.method import Settings


def real_plan(shop: Shop, sequence: object, machine_orders: object, job_orders: object) -> Plan:
    """Every operation starts as early as the orders allow. Raises `InputError`."""
    form, jobs = shop.form, None if sequence is None else named_sequence(shop, sequence)
    field = "machine_orders" if jobs is None else "sequence"
    lanes = _named_lanes(shop, machine_orders) if jobs is None else _lanes_in_turn(shop, jobs)
    try:
        seats = earliest_seats(earliest_of(form), lanes, _routes(shop, job_orders))
    except CannotKeepError as error:
        step = form.steps[error.step]
        fault = "cannot start when it is fixed to" if step.pin else "finds no time to start"
        raise InputError(
            f"In this order, step {step.number} of {shop.job_names[step.job]} {fault}: the work "
            "waits in a circle, or a wait, a closure or a fixed operation is in the way.",
            job=step.job,
            field=field,
        ) from None
    is_given = jobs is not None and form.layout is Layout.LINE
    return plan_from_seats(
        shop, seats, jobs if jobs and is_given else common_sequence(form, seats), field
    )


def _lanes_in_turn(shop: Shop, jobs: Sequence[int]) -> Lanes:
    """Every machine keeps the sequence. Given a choice, a job goes where it would end first."""
    form, builder = shop.form, EngineSearch(shop, Settings()).builder
    seats = seats_of(form, builder.build(builder.job_by_job(jobs), lookback=0)[1])
    lanes: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for job in jobs:
        for index in form.orders[job].steps:
            step, seat = form.steps[index], seats[index]
            if (machine := step.modes[seat.mode].machine) != NO_MACHINE:
                lanes[machine, step.pin.unit if step.pin else seat.unit].append(index)
    return lanes


def _named_lanes(shop: Shop, orders: object) -> Lanes:
    field, listed = "machine_orders", {}
    names = Names(shop.job_names, "job", field)
    for machine, order in (
        Names(shop.machine_names, "machine", field).keyed(orders, "The set of orders").items()
    ):
        owner = f"The order on {shop.machine_names[machine]}"
        for unit, jobs in enumerate(unit_lists(order, shop.units[machine], owner)):
            listed[machine, unit] = names.listed(jobs, owner)
    visits: list[Counter[int]] = [Counter() for _ in range(shop.n)]
    for (machine, _), own in listed.items():
        for job in own:
            visits[job][machine] += 1
    steps = [_steps_by_machine(shop, job, counts) for job, counts in enumerate(visits)]
    return {lane: [steps[job][lane[0]].pop(0) for job in own] for lane, own in listed.items()}


def _steps_by_machine(shop: Shop, job: int, visits: Counter[int]) -> dict[int, list[int]]:
    """Matches a job's steps with its places in the orders, moving an earlier match where needed."""
    form, name = shop.form, quote(shop.job_names[job])
    taken: dict[int, list[int]] = {machine: [] for machine in visits}

    def seat(index: int, tried: set[int]) -> bool:
        machines = [mode.machine for mode in form.steps[index].modes if mode.machine in taken]
        for machine in sorted(machines, key=lambda each: len(taken[each]) == visits[each]):
            if machine not in tried:
                tried.add(machine)
                is_free = len(taken[machine]) < visits[machine]
                moved = (
                    None
                    if is_free
                    else next((each for each in taken[machine] if seat(each, tried)), None)
                )
                if is_free or moved is not None:
                    taken[machine] = sorted(
                        each for each in (*taken[machine], index) if each != moved
                    )
                    return True
        return False

    for index in form.orders[job].steps:
        step = form.steps[index]
        if step.modes[0].machine != NO_MACHINE and not seat(index, set()):
            places = " or ".join(shop.machine_names[mode.machine] for mode in step.modes)
            raise InputError(
                f"The order on {places} leaves out {name}.", job=job, field="machine_orders"
            )
    for machine, count in visits.items():
        if len(taken[machine]) < count:
            message = f"The order on {shop.machine_names[machine]} lists {name} too often."
            raise InputError(message, job=job, field="machine_orders")
    return taken


def _routes(shop: Shop, job_orders: object) -> list[Sequence[int]]:
    steps, orders = shop.form.steps, shop.form.orders
    return named_routes(
        shop, job_orders, lambda job: {steps[at].number: at for at in orders[job].steps}
    )
