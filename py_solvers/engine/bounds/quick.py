"""Lower bounds on every objective of any shop, for before a search has run."""

from collections.abc import Iterator, Sequence

from py_solvers.engine.bounds.loads import Load, least_changeovers, loads_of
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Goal
from py_solvers.engine.search import EngineSearch
from py_solvers.engine.wording import load_name
from py_solvers.model.objectives import Cost, Objective
from py_solvers.model.shop import Shop
from py_solvers.search.bounds.head_work_tail import late_block, preemptive_bound, shared_out
from py_solvers.search.bounds.visits import Visit, chained_deliveries
from py_solvers.search.ratios import ratio_order


def prove_quick_bounds(search: EngineSearch) -> None:
    shop, earliest = search.shop, search.earliest
    loads = list(loads_of(earliest))
    for level, (objective, goal) in enumerate(zip(shop.objectives, search.goals, strict=True)):
        bound, reason = max(
            _bounds(shop, earliest, objective, goal, loads), key=lambda pair: pair[0]
        )
        search.prove_level(
            level, bound, f"{reason}, so no schedule beats {shop.value_text(bound, level)}."
        )


def _bounds(
    shop: Shop, earliest: Earliest, objective: Objective, goal: Goal, loads: Sequence[Load]
) -> Iterator[tuple[int, str]]:
    form, (starts, ends) = earliest.form, earliest.heads
    if objective.cost is Cost.CHANGEOVER:
        least = sum(least_changeovers(form, machine, True) for machine in range(shop.m))
        yield (
            least,
            "A machine changes over at least once for each further family that it must take",
        )
        return
    times = starts if objective.cost is Cost.SHIFT else ends
    alone = goal.combined(
        [goal.cost(term, times[term.owner]) for term in goal.terms if term.sign > 0]
    )
    yield alone, "Nothing can be done sooner than it would be with the shop to itself"
    if objective.has_tails:
        deliveries = _deliveries(earliest, goal)
        for load in loads:
            if visits := _visits(earliest, load, deliveries):
                yield (
                    _latest_delivery(earliest, load, visits),
                    f"All its work must pass {load_name(shop, load)}",
                )
    elif goal.sums_job_costs and objective.cost in (
        Cost.COMPLETION,
        Cost.TARDINESS,
        Cost.EARLINESS,
    ):
        for load in loads:
            extra = _cost_of_queueing(earliest, objective, load)
            yield (
                alone + extra,
                f"Even in the best order the jobs must queue for {load_name(shop, load)}",
            )


def _deliveries(earliest: Earliest, goal: Goal) -> list[int | None]:
    """The least that the value exceeds each job's end, given its successors; None for no limit."""
    orders, tails = earliest.form.orders, earliest.tails
    found: list[int | None] = [None] * len(orders)
    for term in goal.terms:
        found[term.owner] = -term.corner
    lengths = [earliest.times[order.first] + tails[order.first] for order in orders]
    chained = earliest.job_order if earliest.jobs_wait else ()
    return chained_deliveries(found, lengths, earliest.form.predecessors, chained)


def _visits(earliest: Earliest, load: Load, deliveries: Sequence[int | None]) -> list[Visit]:
    steps, heads, tails = earliest.form.steps, earliest.heads[0], earliest.tails
    return [
        Visit(steps[index].job, heads[index], work, tails[index] + delivery)
        for index, work in load.works.items()
        if (delivery := deliveries[steps[index].job]) is not None
    ]


def _latest_delivery(earliest: Earliest, load: Load, visits: Sequence[Visit]) -> int:
    form, capacity = earliest.form, load.capacity
    blocks = [late_block(visits, capacity)[1:]]
    work = sum(visit.time for visit in visits)
    if len(load.machines) == 1 and len(visits) == len(load.works) and capacity == 1:
        station = form.stations[load.machines[0]]
        if load.calendar == station.calendar and not form.has_pins:
            work += least_changeovers(form, load.machines[0], False)
    blocks.append((min(visit.head for visit in visits), work, min(visit.tail for visit in visits)))
    bounds = [
        earliest.calendars.after(load.calendar, head, -(-work // capacity)) + tail
        for head, work, tail in blocks
    ]
    if capacity == 1:
        bounds.append(preemptive_bound(visits))
    elif load.machines:
        bounds.append(shared_out(visits, capacity))
    return max(bounds)


def _cost_of_queueing(earliest: Earliest, objective: Objective, load: Load) -> int:
    """On one unit as fast as all together, the ratio rule gives any subset its least lateness."""
    steps, (heads, ends), tails = earliest.form.steps, earliest.heads, earliest.tails
    once = list({steps[index].job: index for index in load.works if not steps[index].pin}.items())
    if not once:
        return 0
    start, done, extra = min(heads[index] for _, index in once), 0, 0
    works = [load.works[index] for _, index in once]
    for place in ratio_order(works, [objective.weight[job] for job, _ in once]):
        job, index = once[place]
        due = 0 if objective.cost is Cost.COMPLETION else objective.due[job]
        end = start + (done + works[place]) // load.capacity + tails[index]
        if due is not None and end > max(due, ends[job]):
            done += works[place]
            extra += objective.weight[job] * (end - max(due, ends[job]))
    return extra
