"""What the textbook heuristics share: a plain shop, and a bound to hold their order against."""

from py_solvers.model.line import Line
from py_solvers.model.shop import Shop
from py_solvers.search.bounds.line_bound import line_bound
from py_solvers.search.conditions import too_few_machines, unmet
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Inapplicable, Settings


def not_plain_flow_shop(shop: Shop) -> Inapplicable | None:
    return unmet(shop, "flow_shop", ["makespan"]) or too_few_machines(shop, 2)


def bounded(shop: Shop, settings: Settings) -> Search:
    search = Search(shop, settings, shop.horizon)
    search.prove(*line_bound(shop, Line.of(shop)))
    return search
