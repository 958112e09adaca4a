"""Looks up the jobs and machines in a user's orders, and says what is missing or unknown."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral

from py_solvers.api.arrays import plain
from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.model.shop import Shop


class Names:
    """Looks up the jobs or machines that one argument gives, by name or by index."""

    def __init__(self, names: Sequence[str], kind: str, field: str) -> None:
        self._index = {name: index for index, name in enumerate(names)}
        self._kind, self._field = kind, field

    def listed(self, names: object, owner: str) -> list[int]:
        names = plain(names) if hasattr(names, "__array__") else names
        if isinstance(names, str | bytes) or not isinstance(names, Sequence):
            message = f"{owner} must be a list of {self._kind} names, not {quote(names)}."
            raise InputError(message, field=self._field)
        return [self._one(name, owner) for name in names]

    def keyed(self, orders: object, owner: str) -> dict[int, object]:
        if not isinstance(orders, Mapping):
            message = f"{owner} must map {self._kind} names to lists, but is {quote(orders)}."
            raise InputError(message, field=self._field)
        return {self._one(name, owner): order for name, order in orders.items()}

    def _one(self, name: object, owner: str) -> int:
        if isinstance(name, str) and name in self._index:
            return self._index[name]
        if (
            isinstance(name, Integral)
            and not isinstance(name, bool)
            and 0 <= int(name) < len(self._index)
        ):
            return int(name)
        hint = f" Give names, or indexes from 0 to {len(self._index) - 1}."
        if isinstance(name, str):
            hint = suggestion(name, self._index)
        message = f"{owner} names {quote(name)}, which is not a {self._kind}.{hint}"
        raise InputError(message, field=self._field)


def require(
    given: Sequence[int], needed: Sequence[int], names: Sequence[str], owner: str, field: str
) -> None:
    """Each must be listed exactly as often as it is needed."""
    have, need = Counter(given), Counter(needed)
    for each in (*have, *need):
        if have[each] != need[each]:
            name, often = quote(names[each]), _times(have[each])
            fault = f"lists {name} {often}" if have[each] else f"leaves out {name}"
            remedy = f"must list it {_times(need[each])}" if need[each] else "it has no step there"
            raise InputError(f"{owner} {fault}, but {remedy}.", field=field)


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")


def named_sequence(shop: Shop, sequence: object) -> list[int]:
    names = shop.job_names
    jobs = Names(names, "job", "sequence").listed(sequence, "The sequence")
    require(jobs, range(shop.n), names, "The sequence", "sequence")
    places = {job: place for place, job in enumerate(jobs)}
    for job in jobs:
        for before in shop.predecessors[job]:
            if places[before] > places[job]:
                raise InputError(
                    f"The sequence puts job {names[job]} before its predecessor {names[before]}.",
                    job=job,
                    field="sequence",
                )
    return jobs


def unit_lists(order: object, units: int, owner: str) -> Sequence[object]:
    if isinstance(order, list | tuple) and all(isinstance(each, list | tuple) for each in order):
        if len(order) <= units:
            return order
    elif units == 1:
        return [order]
    message = f"{owner} must hold a list of jobs for each unit, of which there are {units:,}."
    raise InputError(message, field="machine_orders")


def named_routes(
    shop: Shop, job_orders: object, steps_of: Callable[[int], Mapping[int, int]]
) -> list[Sequence[int]]:
    """In an open shop, some jobs' steps in order. `steps_of` gives a job's step on each machine."""
    if job_orders is None:
        return []
    field = "job_orders"
    given = Names(shop.job_names, "job", field).keyed(job_orders, "The set of job orders")
    names = Names(shop.machine_names, "machine", field)
    routes: list[Sequence[int]] = []
    for job, order in given.items():
        owner, own = f"The order of job {shop.job_names[job]}", steps_of(job)
        machines = names.listed(order, owner)
        require(machines, list(own), shop.machine_names, owner, field)
        routes.append([own[machine] for machine in machines])
    return routes
