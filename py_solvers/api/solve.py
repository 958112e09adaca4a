"""The library's `solve`, which drives a `Run` to its end."""

from collections.abc import Callable
from dataclasses import dataclass, field

from py_solvers.api.arrays import InstanceLike
from py_solvers.api.result import Result
from py_solvers.api.run import DEFAULT_TIME_LIMIT, Run


@dataclass(frozen=True)
class Snapshot:
    """How a solve stands. `result()` builds and checks the whole result as it is at that call.

    The value and the bound are None for as long as there is no schedule.
    """

    status: str
    value: int | float | None
    bound: int | float | None
    seconds: float
    result: Callable[[], Result] = field(repr=False, compare=False)


def solve(
    instance: InstanceLike,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    method: str | None = None,
    work_limit: int | None = None,
    start: object = None,
    progress: Callable[[Snapshot], object] | None = None,
    workers: int | None = None,
    executor: object = None,
) -> Result:
    """Find the best schedule that the limits allow, with a lower bound and an explanation.

    `time_limit` is in seconds; None searches until there is a proof. `work_limit` counts steps of
    the inner loops, so that with a seed and no time limit every machine gives the same result.
    A search begins from `start`: a result, a sequence or machine orders. `progress` is called about
    every 50 ms and at the end, and stops the solve by returning True.
    `workers` searches run side by side and share what they find: this one, and the others in
    processes of their own, or on `executor`, a Dask client. By default there is one, and with an
    `executor` one more for each of its threads.
    Deadlines and fixed rows may leave the result `infeasible` or `unknown`, with no schedule.
    Raises `InputError` for an instance or an option that is refused.

    >>> jobs = [{"name": "Atlas", "times": [5, 2]}, {"name": "Index", "times": [3, 4.5]}]
    >>> result = solve({"problem": "flow_shop", "machines": ["Print", "Bind"], "jobs": jobs})
    >>> result.status, result.value, result.sequence
    ('optimal', 10, ['Index', 'Atlas'])
    """
    if workers is None and executor is None:
        return _follow(Run(instance, time_limit, seed, method, work_limit, start=start), progress)
    from py_solvers.api.crew.hiring import hiring_for
    from py_solvers.api.crew.leader import LeadingRun

    hiring = hiring_for(workers, executor)
    with LeadingRun(hiring, instance, time_limit, seed, method, work_limit, start=start) as run:
        return _follow(run, progress)


def _follow(run: Run, progress: Callable[[Snapshot], object] | None) -> Result:
    goes_on = True
    while goes_on:
        goes_on = run.advance()
        if progress is not None:
            snapshot = Snapshot(run.status, run.value, run.bound, run.seconds, run.result)
            goes_on = progress(snapshot) is not True and goes_on
    return run.result()
