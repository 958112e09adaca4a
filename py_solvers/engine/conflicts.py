"""Shows that a shop has no schedule, and finds the fewest jobs that are to blame.

Without the triangle inequality, or without a fixed step that stood in between, taking a job away
can make a shop harder. So each set of jobs that is blamed has been refuted by itself.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, combinations

from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Goal
from py_solvers.engine.horizon import horizon_of
from py_solvers.engine.learning.building import encode
from py_solvers.engine.learning.sizes import setup_work, too_large
from py_solvers.engine.learning.tree import LearningTree
from py_solvers.engine.overloads import least_overload
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.wording import conflict_sentences
from py_solvers.model.form import Form, Order, Step

_FEW_JOBS = 6  # all of whose subsets are tried
_FIRST_EFFORT = 2_000_000
_WORK_PER_STEP = 20_000  # of the plain tests, in Python

# Yields work, and returns whether there is no schedule; None if it could not tell.
_Verdict = Generator[int, None, bool | None]


def refute(search: EngineSearch, jobs: Iterable[int]) -> None:
    listed = sorted(jobs)
    search.refute(listed, conflict_sentences(search.shop, listed, _alone(search, listed)))


def refute_plainly(search: EngineSearch) -> None:
    if jobs := _plain_conflict(search.earliest):
        refute(search, jobs)


def conflict_turns(search: EngineSearch) -> Iterator[int]:
    """A worker. The jobs that have deadlines or fixed steps are often few enough to refute."""
    form, effort = search.form, _FIRST_EFFORT
    bound = {step.job for step in form.steps if step.pin and not step.pin.is_past}
    bound |= {job for job, order in enumerate(form.orders) if order.deadline is not None}
    started = {step.job for step in form.steps if step.pin}
    under_way = started & {step.job for step in form.steps if not step.pin}
    suspects = [[job] for job in range(len(form.orders))] if len(form.orders) > _FEW_JOBS else []
    suspects = [
        *(
            jobs
            for jobs in (sorted(bound), sorted(bound | under_way), sorted(bound | started))
            if jobs
        ),
        *suspects,
    ]
    while not (search.has_plan or search.conflict):
        suspects = [jobs for jobs in suspects if len(jobs) < len(form.orders)]
        if not suspects:
            yield search.turn
        for jobs in list(suspects):
            if search.has_plan or search.conflict:
                break
            verdict = yield from _has_no_schedule(
                search, _alone(search, jobs, relaxed=True), effort
            )
            if verdict and not search.conflict:
                refute(search, jobs)
            elif verdict is False:
                suspects.remove(jobs)
        effort *= 4
    if search.conflict:
        yield from _shrink(search)
        search.is_conflict_least = True


def _shrink(search: EngineSearch) -> Iterator[int]:
    """Leave out stretches of jobs, ever shorter, until no single job can go."""
    assert search.conflict
    jobs, effort = list(search.conflict[0]), _FIRST_EFFORT
    known: dict[tuple[int, ...], bool] = {}
    while len(jobs) > 1:
        is_sure = True
        for rest in _smaller_sets(jobs):
            if rest not in known:
                verdict = yield from _has_no_schedule(search, _alone(search, rest), effort)
                known |= {} if verdict is None else {rest: verdict}
            is_sure = is_sure and rest in known
            if known.get(rest):
                jobs = list(rest)
                refute(search, jobs)
                break
        else:
            if is_sure or too_large(_alone(search, jobs).form):
                return
            effort *= 4


def _smaller_sets(jobs: list[int]) -> Iterator[tuple[int, ...]]:
    if len(jobs) <= _FEW_JOBS:
        yield from chain.from_iterable(combinations(jobs, size) for size in range(1, len(jobs)))
    size = len(jobs) // 2
    while size:
        yield from ((*jobs[:first], *jobs[first + size :]) for first in range(0, len(jobs), size))
        size //= 2


def _has_no_schedule(search: EngineSearch, alone: Earliest, effort: int) -> _Verdict:
    yield _WORK_PER_STEP * len(alone.form.steps)
    if _plain_conflict(alone):
        return True
    if too_large(alone.form):
        return None
    found: list[int] = []
    encoding = encode(alone, horizon_of(alone.form), [])
    tree = LearningTree(
        search.space, encoding, [Goal([])], [], lambda _, value: found.append(value), lambda: None
    )
    yield setup_work(alone.form)
    while not (found or tree.is_exhausted) and effort > 0:
        work = tree.explore(1, search.turn)
        effort -= work
        yield work
    return False if found else tree.is_exhausted or None


def _plain_conflict(earliest: Earliest) -> list[int]:
    """A job that is too late even alone, or else an overload; with all that they must wait for."""
    form, never = earliest.form, earliest.calendars.never
    ends = zip(
        earliest.job_order, map(earliest.heads[1].__getitem__, earliest.job_order), strict=True
    )
    late = (
        job
        for job, end in ends
        if end > (never - 1 if (deadline := form.orders[job].deadline) is None else deadline)
    )
    if (job := next(late, None)) is not None:
        jobs = [job]
    else:
        overload = least_overload(earliest)
        jobs = list(overload.jobs) if overload else []
    seen = set(jobs)
    for job in jobs if earliest.jobs_wait else ():
        jobs += (before for before in form.orders[job].after if before not in seen)
        seen.update(form.orders[job].after)
    return jobs


def _alone(search: EngineSearch, jobs: Sequence[int], relaxed: bool = False) -> Earliest:
    """With `relaxed`, no changeover takes time, so any schedule of the shop holds one of these."""
    form = only_jobs(search.form, jobs)
    if relaxed:
        form = replace(form, stations=[each._replace(changeovers=()) for each in form.stations])
    return Earliest(form, search.earliest.calendars.never)


def only_jobs(form: Form, jobs: Sequence[int]) -> Form:
    numbers = {job: number for number, job in enumerate(jobs)}
    steps: list[Step] = []
    orders = []
    for job in jobs:
        first, stop, deadline, after = form.orders[job]
        kept = [numbers[before] for before in after if before in numbers]
        orders.append(Order(len(steps), len(steps) + stop - first, deadline, kept))
        steps += [step._replace(job=numbers[job]) for step in form.steps[first:stop]]
    return replace(form, steps=steps, orders=orders)
