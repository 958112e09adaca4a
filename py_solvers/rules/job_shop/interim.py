"""What a slow rule shows until it has finished."""

from py_solvers.model.shop import Shop
from py_solvers.model.timing import plan_value
from py_solvers.rules.dispatch import starting_plans
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.method import Progress


class Interim:
    def __init__(self, shop: Shop, title: str) -> None:
        self._shop, self._title = shop, title
        self._rule, self._plan = next(starting_plans(shop))
        self._value = plan_value(shop, self._plan)
        self._first_bound = first_bound(shop)

    def progress(self, bound: int, work: int) -> Progress:
        so_far = (
            bound,
            f"Its work so far shows that no schedule beats {self._shop.value_text(bound)}.",
        )
        bound, reason = max(self._first_bound, so_far, key=lambda pair: pair[0])
        sentences = [
            f"{self._title} had not finished, so a quick rule of thumb ({self._rule.upper()}) "
            "gave the schedule.",
            reason,
        ]
        return Progress(self._plan, self._value, bound, lambda: sentences, work, self._rule)
