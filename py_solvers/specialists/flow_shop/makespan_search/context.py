"""What the workers of a makespan search share."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from operator import add

from py_solvers.model.line import Line
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit, Search
from py_solvers.search.method import Settings
from py_solvers.specialists.flow_shop.line import Views, load_views


class LineSearch(Search):
    """Minimises the latest delivery, which is the objective's value plus `offset`."""

    def __init__(self, shop: Shop, settings: Settings, line: Line) -> None:
        extra, self.offset = shop.objective.as_deliveries(shop.horizon)
        if any(extra):
            line = replace(line, delivery=list(map(add, line.delivery, extra)))
        self.line = line
        self.horizon = shop.horizon + max(line.delivery)
        # Kernels add up a bound for each job.
        super().__init__(shop, settings, 2 * (self.horizon + abs(self.offset)) * line.n)

    @cached_property
    def views(self) -> Views:
        return load_views(self.space, self.line)

    @property
    def span(self) -> int:
        """The latest delivery of the best plan."""
        return self.value + self.offset

    def offer_order(self, order: Sequence[int], span: int, finder: Credit) -> None:
        self.offer(Plan(order), finder, span - self.offset)
