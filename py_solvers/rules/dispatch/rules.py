"""The dispatch rules as methods, to be asked for by name and compared with the optimum."""

from collections.abc import Iterator
from functools import partial

from py_solvers.model.shop import Shop
from py_solvers.model.timing import plan_value
from py_solvers.rules.dispatch.orders import queue_visits, rule_plan
from py_solvers.rules.dispatch.priorities import Jobs
from py_solvers.rules.dispatch.queues import CHANGING, LOOK_AHEAD
from py_solvers.rules.dispatch.working import choices_table
from py_solvers.rules.working import jobs_text
from py_solvers.search.bounds.first_bound import first_bound
from py_solvers.search.conditions import not_classic, too_many
from py_solvers.search.method import Inapplicable, Method, Progress, Settings

_MOST_JOBS_IF_CHANGING = 3_000
_MOST_COMPARISONS = 30_000_000
_MOST_OPEN_SHOP_VISITS = 10_000_000
RULES = {
    "fifo": ("First come, first served", "the earliest release date", "folklore"),
    "spt": ("Shortest processing time", "the shortest {time}", "Smith 1956"),
    "lpt": ("Longest processing time", "the longest {time}", "Graham 1969"),
    "edd": ("Earliest due date", "the earliest due date", "Jackson 1955"),
    "wspt": ("Weighted shortest processing time", "the least {time} per weight", "Smith 1956"),
    "mwkr": ("Most work remaining", "the most work still to do", "Conway, Maxwell & Miller 1967"),
    "slack": (
        "Least slack",
        "the least slack: the time until it is due, less the work that it still needs",
        "Conway, Maxwell & Miller 1967",
    ),
    "critical_ratio": (
        "Critical ratio",
        "the smallest ratio of the time until it is due to the work that it still needs, worked "
        "out anew at each choice",
        "folklore",
    ),
    "atc": (
        "Apparent tardiness cost",
        f"the greatest weight / {{time}} × exp(−slack / ({LOOK_AHEAD} × the mean {{time}} of the "
        "waiting jobs)), where slack is how long the job can still wait and be on time",
        "Vepsalainen & Morton 1987",
    ),
}


def too_many_to_compare(rule: str, shop: Shop) -> Inapplicable | None:
    return too_many(shop.n, _MOST_JOBS_IF_CHANGING) if rule in CHANGING else None


def _check(rule: str, shop: Shop) -> Inapplicable | None:
    if refusal := not_classic(shop) or too_many_to_compare(rule, shop):
        return refusal
    if shop.has_common_order or rule == "fifo":
        return None
    visits = queue_visits(shop)
    if (rule in CHANGING and visits * shop.n > _MOST_COMPARISONS) or (
        shop.problem == "open_shop" and visits > _MOST_OPEN_SHOP_VISITS
    ):
        return Inapplicable(
            f"it would take too long on {shop.n:,} jobs and {shop.m:,} machines, unlike fifo"
        )
    return None


def _run(rule: str, shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
    jobs = Jobs.as_given(shop)
    plan = rule_plan(shop, rule, jobs)
    value = plan_value(shop, plan)
    bound, reason = first_bound(shop)
    outcome = f"the order {jobs_text(shop, plan.sequence)}," if plan.sequence else "a schedule"
    verdict = (
        "This schedule reaches that bound, so it is optimal."
        if value == bound
        else "This is only a rule of thumb, so a better order may exist."
    )
    sentences = [
        *_rule_sentences(rule, shop, jobs),
        f"That gives {outcome} of value {shop.value_text(value)}.",
        reason,
        verdict,
    ]
    working = choices_table(shop, rule, jobs, plan.sequence) if plan.sequence else dict
    yield Progress(plan, value, bound, lambda: sentences, details=working)


def _rule_sentences(rule: str, shop: Shop, jobs: Jobs) -> Iterator[str]:
    title, preference, source = RULES[rule]
    cited = "" if source == "folklore" else f" ({source})"
    machine, time = "a machine", "time" if shop.problem == "parallel" else "time there"
    if shop.has_common_order:
        machine, time = shop.machine_names[0], "time" if shop.m == 1 else "total time"
    elif rule == "fifo":
        preference = "the earliest arrival in its queue"
    yield (
        f"{title}{cited}: whenever {machine} falls free, it takes the waiting job "
        f"with {preference.format(time=time)}."
    )
    if shop.problem == "parallel" and shop.m > 1:
        yield "A job is ranked by its shortest time, and goes to the fastest machine that is free."
    if shop.has_releases:
        yield "A job joins the queue at its release date."
    if shop.has_precedence:
        state = "have been taken" if shop.problem == "flow_shop" else "are complete"
        yield f"A job is passed over until all its predecessors {state}."
    if rule in ("edd", "slack", *CHANGING) and None in jobs.due:
        yield "Jobs without a due date have the lowest priority, and go as listed."


METHODS = tuple(
    Method(
        rule,
        f"Dispatch rule: {title.lower()}",
        source,
        partial(_check, rule),
        partial(_run, rule),
        automatic=False,
    )
    for rule, (title, _, source) in RULES.items()
)
