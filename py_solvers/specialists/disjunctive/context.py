"""What the workers of a search on single operations share."""

from collections.abc import Sequence
from functools import cached_property

from py_solvers.model.operations import Operations
from py_solvers.model.shop import Shop
from py_solvers.search.incumbent import Credit, Search
from py_solvers.search.method import Settings
from py_solvers.search.toolkit.costs import Costs, cost_magnitude, load_costs

_HEADROOM = 1 << 21


class ShopSearch(Search):
    """Kernels may multiply any time by 2²¹, and any value by 2¹⁰."""

    def __init__(self, shop: Shop, settings: Settings) -> None:
        self.operations = Operations(shop)
        self.magnitude = cost_magnitude(shop)
        latest_due = max(abs(date or 0) for date in shop.objective.due)
        largest = max(1024 * self.magnitude, _HEADROOM * (shop.horizon + latest_due))
        super().__init__(shop, settings, largest)

    @cached_property
    def costs(self) -> Costs:
        return load_costs(self.space, self.shop)

    def offer_starts(self, starts: Sequence[int], finder: Credit) -> None:
        self.offer(self.operations.plan_from_starts(starts), finder)
