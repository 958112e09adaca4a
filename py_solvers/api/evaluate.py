"""Times and checks an order of work that the user supplies."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from time import perf_counter
from typing import TYPE_CHECKING, Any, overload

from py_solvers.api.arrays import InstanceLike, as_instance
from py_solvers.api.many_sequences import sequence_values
from py_solvers.api.orders import plan_from_names
from py_solvers.api.outcome import checked_result
from py_solvers.api.result import Result
from py_solvers.engine.coverage import not_covered
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import InputError
from py_solvers.model.instance import ShopInstance
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, plan_value
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.conditions import not_classic
from py_solvers.search.method import Progress

if TYPE_CHECKING:
    from numpy.typing import NDArray


_Order = Iterable[str] | Iterable[int]


@overload
def evaluate(
    instance: InstanceLike,
    sequence: _Order | None = None,
    *,
    machine_orders: Mapping[Any, _Order | Sequence[_Order]] | None = None,
    job_orders: Mapping[Any, _Order] | None = None,
    schedule: Sequence[Any] | None = None,
) -> Result: ...
@overload
def evaluate(instance: InstanceLike, *, sequences: Iterable[Iterable[int]]) -> "NDArray[Any]": ...
def evaluate(
    instance: InstanceLike,
    sequence: _Order | None = None,
    *,
    machine_orders: Mapping[Any, _Order | Sequence[_Order]] | None = None,
    job_orders: Mapping[Any, _Order] | None = None,
    sequences: Iterable[Iterable[int]] | None = None,
    schedule: Sequence[Any] | None = None,
) -> "Result | NDArray[Any]":
    """The schedule that keeps one `sequence` of the jobs, or each machine's own order.

    Jobs and machines go by name or by index. In an open shop, `job_orders` may fix the order in
    which jobs visit their machines. `schedule`, rows as in a result, gives the start times too.
    `sequences`, a row of job indexes each, gives only an array of their values. Raises `InputError`
    for orders that are incomplete, break a rule or deadlock.

    >>> jobs = [{"name": "Atlas", "times": [5, 2]}, {"name": "Index", "times": [3, 4.5]}]
    >>> shop = {"problem": "flow_shop", "machines": ["Print", "Bind"], "jobs": jobs}
    >>> evaluate(shop, ["Atlas", "Index"]).value
    12.5
    >>> evaluate(shop, sequences=[[0, 1], [1, 0]]).tolist()
    [12.5, 10.0]
    """
    began = perf_counter()
    with collector_paused():
        instance = as_instance(instance)
        if not isinstance(instance, ShopInstance):
            raise InputError(f"A {instance.problem} problem has no order of jobs to evaluate.")
        shop = Shop(instance)
        if refusal := not_classic(shop) and not_covered(shop):
            raise InputError(f"A given order cannot be evaluated: {refusal.reason}.")
        if sequences is None:
            if getattr(sequence, "ndim", 1) > 1:
                raise InputError("Pass a 2-D array as sequences=, which gives an array of values.")
            plan = plan_from_names(shop, sequence, machine_orders, job_orders, schedule)
            progress = given_progress(shop, plan, has_times=schedule is not None)
            return checked_result(shop, progress, "given", perf_counter() - began)
    if any(other is not None for other in (sequence, machine_orders, job_orders, schedule)):
        raise InputError("Give sequences alone, with no other orders.", field="sequences")
    if refusal := not_classic(shop):
        raise InputError(f"Many sequences cannot be evaluated at once: {refusal.reason}.")
    return sequence_values(shop, sequences)


def given_progress(shop: Shop, plan: Plan, *, has_times: bool = False) -> Progress:
    """The plan's values, beside bounds that need no search."""
    if shop.is_classic:
        bound, reason = first_bound(shop)
        value = plan_value(shop, plan)
        progress = Progress(plan, value, bound, list)
    else:
        from py_solvers.engine.method import appraised

        progress = appraised(shop, plan)
        value, bound, reason = progress.value, progress.bound, progress.bound_reason
    how = "Starting every operation as early as the given order allows gives"
    sentences = [
        f"{'The given schedule has' if has_times and not shop.is_classic else how} a value of "
        f"{shop.value_text(value)}.",
        reason,
        "The order reaches that bound, so it is optimal."
        if value == bound
        else "No other order was tried, so a better one may exist.",
    ]
    return replace(progress, explain=lambda: sentences, method=None)
