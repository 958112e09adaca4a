"""Gupta's (1971) index: a sign, over the job's least time on two neighbouring machines."""

from collections.abc import Iterator
from dataclasses import replace
from operator import add, lt

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.flow_shop.classroom.common import bounded, not_plain_flow_shop
from py_solvers.rules.working import jobs_text, order_table, time_columns
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Method, Progress, Settings


def _run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    rows, names = shop.rows, shop.machine_names
    least = [min(map(add, row, row[1:])) for row in rows]
    is_early = list(map(lt, shop.columns[0], shop.columns[-1]))

    def rank(job: int) -> tuple[bool, int, int]:
        """The index's order, without dividing by a sum that may be 0."""
        return not is_early[job], least[job] if is_early[job] else -least[job], sum(rows[job])

    order, early = sorted(range(shop.n), key=rank), sum(is_early)
    search = bounded(shop, settings)
    search.notes += [
        "Add up a job's times on each two neighbouring machines, and take the smallest: its "
        f"pair sum. Its index is 1 / that sum if it is quicker on {names[0]} than on "
        f"{names[-1]}, and otherwise −1 / that sum. The largest index goes first. On a tie, the "
        "shorter job does.",
        *(
            f"The jobs with a {sign} index go by {trend} pair sum: {jobs_text(shop, jobs, least)}."
            for sign, trend, jobs in (
                ("positive", "rising", order[:early]),
                ("negative", "falling", order[early:]),
            )
            if jobs
        ),
    ]
    search.offer(Plan(order), Credit("gupta", "Gupta's index (1971)"))
    table = order_table(shop, "Gupta's order", order, [*time_columns(shop), ("Pair sum", least)])
    yield replace(search.progress(), details=table)


GUPTA = Method(
    "gupta",
    "Makespan: a sort on each job's quickest two neighbouring machines",
    "Gupta 1971",
    not_plain_flow_shop,
    _run,
    automatic=False,
)
