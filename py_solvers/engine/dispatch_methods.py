"""The dispatch rules as methods for the shops that are not from a textbook."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from py_solvers.engine.bounds.quick import prove_quick_bounds
from py_solvers.engine.construct.dispatch import MOST_EFFORT
from py_solvers.engine.construct.rankings import job_ranking
from py_solvers.engine.construct.starts import urgent_first
from py_solvers.engine.coverage import not_covered
from py_solvers.engine.search import EngineSearch
from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan
from py_solvers.rules import dispatch
from py_solvers.rules.dispatch.rules import RULES, too_many_to_compare
from py_solvers.search.conditions import OtherProblem
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable, Progress, Settings


def _check(rule: str, shop: Shop) -> Inapplicable | None:
    if shop.is_classic:
        return OtherProblem("it is for the shops that the plain rule does not take")
    return too_many_to_compare(rule, shop) or not_covered(shop)


def _run(rule: str, shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    search = EngineSearch(shop, replace(settings, start=None))
    title, preference, _source = RULES[rule]
    prove_quick_bounds(search)
    for how, tallies, plan in _attempts(search, rule):
        search.offer_built(tallies, plan, Credit(rule, "The rule"))
        if search.plan is plan:
            search.notes = [f"{title}: {how} with {preference.format(time='time')}."]
    progress = search.progress()
    if not search.has_plan:
        refusal = [
            f"{title} gives no schedule that keeps every deadline, wait and fixed operation."
        ]
        progress = replace(progress, explain=lambda: refusal)
    yield progress


def _attempts(search: EngineSearch, rule: str) -> Iterator[tuple[str, list[int], Plan]]:
    """The two ways in which planners apply a rule. Either may be far better than the other."""
    builder, dispatcher = search.builder, search.dispatcher
    if dispatcher.effort <= MOST_EFFORT:
        yield "whenever a machine falls free, it takes the waiting job", *dispatcher.run(rule)
    how = (
        "jobs are loaded one by one into the first gaps that fit: any that are under way or have a "
        "deadline, and then always the one"
    )
    for jobs in urgent_first(search.form, job_ranking(search.shop, search.earliest, rule)):
        yield how, *builder.build(builder.job_by_job(jobs))


METHODS = tuple(
    replace(plain, check=partial(_check, plain.name), run=partial(_run, plain.name))
    for plain in dispatch.METHODS
)
