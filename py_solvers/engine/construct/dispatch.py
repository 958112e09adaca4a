"""The dispatch rules on any shop: a free machine takes the rule's choice of its queue."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from py_solvers.engine.construct.booking import SEAT_WORDS
from py_solvers.engine.construct.builder import Builder
from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.construct.queues import Queues, Ticket, dispatch
from py_solvers.engine.construct.rankings import job_ranking
from py_solvers.engine.earliest import Earliest
from py_solvers.model.precedence import reverse_arcs
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.dispatch.priorities import Jobs, rising
from py_solvers.search.ratios import ratio_order
from py_solvers.search.toolkit.arrays import packed
from py_solvers.search.toolkit.heap import new_heap

MOST_EFFORT = 20_000_000
_WORK_PER_CHAIN = 300  # of a run, in Python


class Dispatcher:
    def __init__(self, shop: Shop, earliest: Earliest, builder: Builder) -> None:
        self._shop, self._earliest, self._builder = shop, earliest, builder
        self.work = 0

    @cached_property
    def _queue_numbers(self) -> list[int]:
        steps = self._earliest.form.steps
        numbers: dict[object, int] = {}
        kinds = (
            (steps[first].pin is None, *[(mode.machine, mode.needs) for mode in steps[first].modes])
            for first in self._builder.chains[:-1]
        )
        return [numbers.setdefault(kind, len(numbers)) for kind in kinds]

    @property
    def effort(self) -> int:
        """About how many gaps a run looks for, and places in queues that it passes."""
        queues, jobs = max(self._queue_numbers) + 1, len(self._earliest.form.orders)
        return len(self._queue_numbers) * (min(queues, jobs) + (queues + jobs) // 50)

    @cached_property
    def usual_changeover(self) -> int:
        tables = (station.changeovers for station in self._earliest.form.stations)
        means = ((sum(table[0]) + sum(table[-1])) // (2 * len(table)) for table in tables if table)
        return max(means, default=0)

    def run(self, rule: str) -> tuple[list[int], Plan]:
        """As `Builder.build` gives them."""
        return self.run_with(self._priorities(rule), [0] * len(self._queue_numbers), 0, 0)

    def run_with(
        self,
        priorities: Sequence[int],
        latest_starts: Sequence[int],
        slack_span: int,
        changeover_span: int,
    ) -> tuple[list[int], Plan]:
        """The arguments are those of `Ticket` and `Queues`. Sets `work`."""
        builder, form, space = self._builder, self._builder.form, self._builder.space
        count, own = len(builder.chain_jobs), builder.chains_by_job
        later = dict(pair for chains in own for pair in pairwise(chains))
        columns = builder.chain_jobs, self._queue_numbers, priorities, latest_starts
        rows = (
            (*row, later.get(chain, NONE), NONE)
            for chain, row in enumerate(zip(*columns, strict=True))
        )
        after = form.predecessors
        queues = Queues(
            space.records(Ticket, rows),
            space.array(chains[0] for chains in own),
            space.array(map(len, after)),
            packed(space, reverse_arcs(after)),
            space.array([NONE] * (max(self._queue_numbers) + 1)),
            new_heap(space, count),
            space.zeros(count),
            slack_span,
            changeover_span,
        )
        site, seats = builder.site, space.zeros(SEAT_WORDS * len(form.steps))
        site.lookback = builder.lookback if builder.must_look_far else 0
        builder.set_wishes(site, None)
        self.work = space.run(dispatch, site, space.record(queues), seats)
        self.work += _WORK_PER_CHAIN * count
        return site.ledger.tallies[:][:-2], builder.plan(seats, queues.order)

    def _priorities(self, rule: str) -> Sequence[int]:
        builder, times, tails = self._builder, self._earliest.times, self._earliest.tails
        if rule == "fifo":
            return [NONE] * len(builder.chain_jobs)
        spans = list(pairwise(builder.chains))
        works = [sum(times[first:stop]) for first, stop in spans]
        if rule in ("spt", "lpt", "mwkr"):
            sign, counts_rest = 1 if rule == "spt" else -1, rule == "mwkr"
            keys = [
                sign * (work + counts_rest * tails[stop - 1])
                for work, (_, stop) in zip(works, spans, strict=True)
            ]
            return rising(rising(keys))
        if rule == "wspt":
            weights = Jobs.as_given(self._shop, works).weight
            return rising(ratio_order(works, [weights[job] for job in builder.chain_jobs]))
        ranks = rising(job_ranking(self._shop, self._earliest, rule))
        return [ranks[job] for job in builder.chain_jobs]
