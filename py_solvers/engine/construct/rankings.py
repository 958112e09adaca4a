"""One order of all the jobs of any shop, from a dispatch rule."""

from heapq import heapify, heappop

from py_solvers.engine.earliest import Earliest
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch.priorities import RANKINGS, Jobs
from py_solvers.rules.dispatch.queues import new_queue


def job_ranking(shop: Shop, earliest: Earliest, rule: str) -> list[int]:
    form = earliest.form
    work = [sum(earliest.times[first:stop]) for first, stop, _, _ in form.orders]
    jobs = Jobs.as_given(shop, work)
    if rule in RANKINGS:
        return RANKINGS[rule](jobs)
    # A rule that looks at the clock sees the shop as one machine, as slow as its busiest.
    loads = [0] * (len(form.stations) + 1)
    for step in form.steps:
        for mode in step.modes:
            loads[mode.machine] += mode.time // len(step.modes)
    busiest = max(
        (load // each.units for load, each in zip(loads, form.stations, strict=False)), default=0
    )
    coming = [(release, job) for job, release in enumerate(jobs.release)]
    heapify(coming)
    queue, total, now, ranking = new_queue(rule, jobs), sum(work) or 1, form.now, []
    while coming or queue:
        now = now if queue else max(now, coming[0][0])
        while coming and coming[0][0] <= now:
            queue.add(heappop(coming)[1])
        ranking.append(queue.take(now))
        now += work[ranking[-1]] * busiest // total
    return ranking
