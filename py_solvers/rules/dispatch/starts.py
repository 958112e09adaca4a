"""The dispatch rules that a search starts from."""

from collections.abc import Iterator

from py_solvers.model.objectives import Cost
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules.dispatch.orders import dispatch_order, queue_visits, rule_plan
from py_solvers.rules.dispatch.priorities import Jobs
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.incumbent import Credit, Search

_MOST_JOBS_FOR_A_QUICK_ATC = 500
_QUICK_VISITS = 30_000
_QUICK_OPEN_SHOP_VISITS = 300_000
_QUICK_ATC_COMPARISONS = 500_000


def starting_orders(shop: Shop) -> Iterator[tuple[str, list[int]]]:
    """The rules that suit the objective, each with its order, which keeps the precedence."""
    jobs = Jobs.as_counted(shop)
    for rule in _suitable_rules(shop):
        yield rule, dispatch_order(shop, rule, jobs)


def starting_plans(shop: Shop) -> Iterator[tuple[str, Plan]]:
    """For any shop, the rules that suit the objective, each with its plan; one if it is huge."""
    jobs = Jobs.as_counted(shop)
    for rule in _suitable_rules(shop) if shop.has_common_order else _quick_rules(shop):
        yield rule, rule_plan(shop, rule, jobs)


def _quick_rules(shop: Shop) -> list[str]:
    rules, visits = _suitable_rules(shop), queue_visits(shop)
    if shop.objective.name == "makespan" and shop.problem != "parallel":
        rules = ["mwkr", "fifo", "spt"]
    if shop.problem == "open_shop" and visits > _QUICK_OPEN_SHOP_VISITS:
        return ["fifo"]
    if visits * shop.n > _QUICK_ATC_COMPARISONS:
        rules = [rule for rule in rules if rule != "atc"]
    return rules if visits <= _QUICK_VISITS else rules[:1]


def _suitable_rules(shop: Shop) -> list[str]:
    objective = shop.objective
    if objective.name == "makespan" or objective.is_spread:
        return ["lpt", "spt"]
    if objective.cost is Cost.LATENESS:
        return ["edd"]
    is_weighted = bool(objective.curves) or len(set(objective.weight)) > 1
    shortest = "wspt" if is_weighted else "spt"
    if objective.cost is Cost.COMPLETION:
        return [shortest]
    return ["atc", "edd", shortest] if shop.n <= _MOST_JOBS_FOR_A_QUICK_ATC else ["edd", shortest]


def start_from_dispatch(search: Search) -> None:
    """Give a search its first plan and its first bound."""
    shop = search.shop
    for rule, plan in starting_plans(shop):
        search.offer(plan, Credit(rule, f"The dispatch rule {rule.upper()}"))
    search.prove(*first_bound(shop))
