"""The fewest late jobs: Moore's rule (1968), and its mirror image for arrivals."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappush, heappushpop
from typing import NamedTuple

from py_solvers.model.classic import RELEASE
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.model.wording import counted
from py_solvers.rules.one_machine.working import cost_table
from py_solvers.rules.working import jobs_text
from py_solvers.search.conditions import unmet
from py_solvers.search.method import Inapplicable, Method, Progress, Settings, proven

_STEPS_TOLD = 3


class Discard(NamedTuple):
    """`culprit` would have ended late, at `end`, so `job` was set aside."""

    job: int
    culprit: int
    end: int


class Selection(NamedTuple):
    on_time: list[int]
    discards: list[Discard]
    undated: list[int]

    @property
    def late(self) -> list[int]:
        return [discard.job for discard in self.discards]

    @property
    def order(self) -> list[int]:
        return [*self.on_time, *self.late, *self.undated]


def moore(
    jobs: Iterable[int], times: Sequence[int], due: Sequence[int | None], start: int = 0
) -> Selection:
    """The most of `jobs` that can be on time, on a machine that is free from `start`."""
    listed = list(jobs)
    dates = {job: date for job in listed if (date := due[job]) is not None}
    by_date = sorted(dates, key=dates.__getitem__)
    longest: list[tuple[int, int]] = []
    end, discards = start, []
    for job in by_date:
        end += times[job]
        if end <= dates[job]:
            heappush(longest, (-times[job], job))
        else:
            _, dropped = heappushpop(longest, (-times[job], job))
            discards.append(Discard(dropped, job, end))
            end -= times[dropped]
    kept = {job for _, job in longest}
    on_time = [job for job in by_date if job in kept]
    return Selection(on_time, discards, [job for job in listed if job not in dates])


def _outcome_sentence(shop: Shop, selection: Selection) -> str:
    if not (late := selection.late):
        return "No job has to be set aside, so none is late."
    return (
        f"That sets aside {counted(len(late), 'job')}, to run after those on time: "
        f"{jobs_text(shop, late)}. No order has fewer late jobs."
    )


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    times, due, names, text = shop.columns[0], shop.objective.due, shop.job_names, shop.time_text
    selection = moore(range(shop.n), times, due)
    explanation = [
        "Moore's rule (1968) takes the jobs by due date. Whenever one would be late, it sets "
        "aside the longest job so far, because that frees the most time for the others.",
        *(
            f"Job {names[culprit]} would end at {text(end)}, but is due at "
            f"{text(due[culprit] or 0)}. So job {names[job]}, which takes {text(times[job])}, is "
            "set aside."
            for job, culprit, end in selection.discards[:_STEPS_TOLD]
        ),
        _outcome_sentence(shop, selection),
    ]
    order = selection.order
    yield proven(shop, Plan(order), explanation, cost_table(shop, "Moore's rule", order))


def _check_arrivals(shop: Shop) -> int | Inapplicable:
    if refusal := unmet(shop, "flow_shop", ["late_jobs"], machines=1, allowing=[RELEASE]):
        return refusal
    dated = ((job, due) for job, due in enumerate(shop.objective.due) if due is not None)
    first, common = next(dated, (0, 0))
    for job, due in dated:
        if due != common:
            return Inapplicable(
                f"it needs one common due date, and job {shop.job_names[first]} is due at "
                f"{shop.time_text(common)} but job {shop.job_names[job]} at {shop.time_text(due)}"
            )
    return common


def _run_arrivals(shop: Shop, common: int, settings: Settings) -> Iterator[Progress]:
    pairs = zip(shop.objective.due, shop.release, strict=True)
    mirrored = [None if due is None else due - release for due, release in pairs]
    selection = moore(range(shop.n), shop.columns[0], mirrored)
    selection.on_time.reverse()
    date = shop.time_text(common)
    explanation = [
        f"All jobs are due at {date}. Imagine time running backwards from there: release dates "
        f"become due dates. A job released at r is then due at {date} − r (theorem 2.7.1 of "
        "Arthanari 1974).",
        "Moore's rule (1968) takes the jobs by these dates. Whenever one would be late, it sets "
        "aside the longest job so far. The jobs that it keeps run in order of release.",
        _outcome_sentence(shop, selection),
    ]
    order = selection.order
    yield proven(shop, Plan(order), explanation, cost_table(shop, "Moore's rule, mirrored", order))


MOORE = Method(
    "moore",
    "Late jobs on one machine: by due date, setting aside the longest",
    "Moore 1968",
    lambda shop: unmet(shop, "flow_shop", ["late_jobs"], machines=1),
    _run,
)
MOORE_ARRIVALS = Method(
    "moore_arrivals",
    "Late jobs on one machine with release dates and a common due date",
    "Arthanari 1974",
    _check_arrivals,
    _run_arrivals,
)
