"""A job shop as chains of operations, each with its choice of lanes, and the way back to a plan."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from py_solvers.search.incumbent import Credit, Search
from py_solvers.specialists.disjunctive.context import ShopSearch


class Routes:
    """A lane holds one operation at a time. Job j's run from `firsts[j]` to `firsts[j + 1]`.

    Operation i runs in one of the modes from `first_modes[i]` up to `first_modes[i + 1]`, each of
    which has an entry in `lanes` and `times`.
    """

    search: Search
    firsts: Sequence[int]
    first_modes: Sequence[int]
    lanes: Sequence[int]
    times: Sequence[int]
    lane_count: int

    @property
    def count(self) -> int:
        return self.firsts[-1]

    @property
    def has_choices(self) -> bool:
        return len(self.lanes) > self.count

    @cached_property
    def horizon(self) -> int:
        longest = map(max, self._times_by_operation()) if self.has_choices else self.times
        return max(self.search.shop.release) + sum(longest)

    @property
    def longest_path(self) -> int:
        return self.horizon + max(self.deliveries[0])

    @cached_property
    def least_times(self) -> Sequence[int]:
        return list(map(min, self._times_by_operation())) if self.has_choices else self.times

    @property
    def least_work(self) -> int:
        return sum(self.least_times)

    def _times_by_operation(self) -> Iterator[Sequence[int]]:
        return (self.times[first:stop] for first, stop in pairwise(self.first_modes))

    @cached_property
    def deliveries(self) -> tuple[list[int], int]:
        """What to add to each job's end, and by how much the latest sum then exceeds the value."""
        return self.search.shop.objective.as_deliveries(self.horizon + 1)

    def job_neighbours(self, entries: int, exits: int) -> tuple[list[int], list[int]]:
        """The nodes before and after each operation. Job j has `entries` + j and `exits` + j."""
        before, after = list(range(-1, self.count - 1)), list(range(1, self.count + 1))
        for job, (first, stop) in enumerate(pairwise(self.firsts)):
            before[first], after[stop - 1] = entries + job, exits + job
        return before, after

    def incumbent(self) -> tuple[Sequence[int], Sequence[int]]:
        """The search's best plan: the operations in an order of work, and each one's mode."""
        raise NotImplementedError

    def offer(self, order: Sequence[int], modes: Sequence[int], finder: Credit, value: int) -> None:
        raise NotImplementedError


class FixedRoutes(Routes):
    """Of a textbook job shop."""

    def __init__(self, search: ShopSearch) -> None:
        self.search, self._operations = search, search.operations
        self.firsts, self.first_modes = search.operations.firsts, range(search.operations.count + 1)
        self.lanes, self.times = search.operations.machines, search.operations.times
        self.lane_count = search.shop.m

    def incumbent(self) -> tuple[Sequence[int], Sequence[int]]:
        return self._operations.order(self.search.plan), range(self.count)

    def offer(self, order: Sequence[int], modes: Sequence[int], finder: Credit, value: int) -> None:
        self.search.offer(self._operations.plan(order), finder, value)
