"""A sorting rule's working, as short lists for sentences and as a table for the page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from py_solvers.model.numbers import json_number
from py_solvers.model.shop import Shop

_MOST_LISTED = 8
MOST_ROWS = 200


def jobs_text(shop: Shop, jobs: Sequence[int], keys: Sequence[int] | None = None) -> str:
    """The first few jobs by name, each with its key in brackets."""
    return first_few(
        jobs, lambda job: shop.job_names[job] + (f" ({shop.time_text(keys[job])})" if keys else "")
    )


def first_few(jobs: Sequence[int], text_of: Callable[[int], str]) -> str:
    more = len(jobs) - _MOST_LISTED
    return ", ".join(map(text_of, jobs[:_MOST_LISTED])) + (f" and {more:,} more" * (more > 0))


def table_details(
    title: str, columns: Iterable[str], rows: Sequence[Sequence[object]]
) -> dict[str, Any]:
    return {"table": {"title": title, "columns": list(columns), "rows": rows}}


def order_table(
    shop: Shop,
    title: str,
    order: Sequence[int],
    by_job: Sequence[tuple[str, Sequence[int]]],
    by_place: Mapping[str, Sequence[int]] | None = None,
) -> Callable[[], dict[str, Any]]:
    """Details with a row per job of `order`. The columns hold ticks, by job or by place."""

    def details() -> dict[str, Any]:
        if shop.n > MOST_ROWS:
            return {}
        columns = [(label, [values[job] for job in order]) for label, values in by_job]
        columns += [(label, list(values)) for label, values in (by_place or {}).items()]
        rows = [
            [shop.job_names[job], *(json_number(shop.time(values[place])) for _, values in columns)]
            for place, job in enumerate(order)
        ]
        labels = ["Job", *(label for label, _ in columns)]
        return table_details(title, labels, rows)

    return details


def time_columns(shop: Shop) -> list[tuple[str, Sequence[int]]]:
    return list(zip(shop.machine_names, shop.columns, strict=True))


def groups_text(
    shop: Shop,
    order: Sequence[int],
    early: int,
    labels: tuple[str, str],
    keys: tuple[Sequence[int], Sequence[int]],
    comparison: str = "less than",
) -> list[str]:
    """Johnson's two groups, of which the first has `early` jobs."""
    first, second = labels
    test = f"whose {first} is {comparison} their {second}"
    rising = f"in order of {first}, smallest first: {jobs_text(shop, order[:early], keys[0])}."
    falling = f"in order of {second}, largest first: {jobs_text(shop, order[early:], keys[1])}."
    if not early:
        return [f"There are no jobs {test}, so all go {falling}"]
    if early == len(order):
        return [f"There are only jobs {test}, so all go {rising}"]
    return [f"First come the jobs {test}. They go {rising}", f"The other jobs follow {falling}"]


def idle_text(shop: Shop, idle: int) -> str:
    """The makespan as the last machine's work and idle time."""
    text, work = shop.time_text, sum(shop.columns[-1])
    return (
        f"The makespan is {shop.machine_names[-1]}'s work plus its idle time: "
        f"{text(work)} + {text(idle)} = {text(work + idle)}."
    )


def peak_text(shop: Shop, order: Sequence[int], leads: Sequence[int]) -> str:
    idle = max(leads)
    return f"{shop.time_text(idle)}, at job {shop.job_names[order[leads.index(idle)]]}"
