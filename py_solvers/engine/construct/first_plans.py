"""The plans that a search has before its first turn."""

from collections.abc import Iterator

from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.construct.rankings import job_ranking
from py_solvers.engine.construct.starts import as_before, ideal_starts, urgent_first
from py_solvers.engine.search import EngineSearch
from py_solvers.model.objectives import Cost
from py_solvers.search.incumbent import Credit

_FEW_STEPS, _FEW_JOBS = 10_000, 200
_QUICK_DISPATCH = 5_000_000
_PREVIOUS = Credit("engine", "Keeping the order of the previous schedule")


def offer_first_plans(search: EngineSearch) -> None:
    builder, form = search.builder, search.form
    holds = [(NONE, NONE, max(0, ideal)) for ideal in ideal_starts(search.earliest, search.goals)]
    wishings = [holds, None] if any(hold for _, _, hold in holds) else [None]
    rankings = {rule: job_ranking(search.shop, search.earliest, rule) for rule in _rules(search)}
    if any(step.previous_start is not None for step in form.steps):
        for holds_back in (True, False):
            for listed in as_before(
                builder, search.earliest, next(iter(rankings.values())), holds_back
            ):
                search.offer_built(*builder.build(*listed), _PREVIOUS)
    dispatcher = search.dispatcher
    for rule in rankings if dispatcher.effort <= _QUICK_DISPATCH else ():
        credit = Credit("engine", f"The dispatch rule {rule.upper()}")
        search.offer_built(*dispatcher.run(rule), credit)
    best = None
    for rule, ranking in rankings.items():
        credit = Credit("engine", f"Loading the jobs one by one, by the rule {rule.upper()},")
        for order in map(builder.job_by_job, urgent_first(form, ranking)):
            for wishes in wishings:
                tallies, plan = builder.build(order, wishes)
                if best is None or tallies < best:
                    best, search.job_list = tallies, (order, wishes)
                search.offer_built(tallies, plan, credit)


def _rules(search: EngineSearch) -> Iterator[str]:
    objectives = search.shop.objectives
    has_dates = any(due is not None for each in objectives for due in each.due)
    if has_dates:
        yield "edd"
    if not has_dates or len(search.form.steps) <= _FEW_STEPS:
        yield "fifo"
    if objectives[0].is_maximum:
        yield "mwkr"
    elif objectives[0].cost not in (Cost.CHANGEOVER, Cost.SHIFT):
        yield "wspt"
        if has_dates and len(search.form.orders) <= _FEW_JOBS:
            yield "atc"
