"""Every way to fill the units of a flow shop, stage by stage."""

from functools import cache
from itertools import combinations_with_replacement, permutations

from tests.exhaustive.flow_shop import earliest_start
from tests.exhaustive.objectives import exact, scorer


@cache
def _layouts(jobs, units):
    """Each division of the jobs into ordered lists, one a unit."""
    layouts = set()
    for order in permutations(jobs):
        for cuts in combinations_with_replacement(range(len(jobs) + 1), units - 1):
            lanes = (order[a:b] for a, b in zip((0, *cuts), (*cuts, len(jobs)), strict=True))
            layouts.add(tuple(sorted(lanes)))
    return layouts


def _ends_alone(jobs, stage, spans):
    """When each job that visits the stage would end there if it never had to queue."""
    return {
        index: earliest_start(job, stage, span) + exact(job["times"][stage])
        for index, (job, span) in enumerate(zip(jobs, spans, strict=True))
        if job["times"][stage] is not None
    }


def _pusher(jobs, stage):
    """From lanes and ends alone, pushes jobs later until every rule holds, or else gives None."""
    times = {
        index: exact(job["times"][stage])
        for index, job in enumerate(jobs)
        if job["times"][stage] is not None
    }
    firsts = {
        index: [other for other in times if jobs[other]["name"] in jobs[index].get("after", ())]
        for index in times
    }
    has_precedence = any(firsts.values())

    def pushed(lanes, alone):
        ends = dict(alone)
        for _ in range(len(ends) + 2):
            before = dict(ends)
            for lane in lanes:
                end = 0
                for index in lane:
                    end = max(end + times[index], ends[index], *map(ends.get, firsts[index]))
                    ends[index] = end
            if ends == before or not has_precedence:
                return ends
        return None

    return pushed


def earliest_ends(jobs, stage, lanes, spans):
    """`spans` holds each job's start and end at its last stage. None if the lanes deadlock."""
    return _pusher(jobs, stage)(lanes, _ends_alone(jobs, stage, spans))


def all_values(data):
    jobs = data["jobs"]
    states = {(None,) * len(jobs)}  # each job's latest start and end
    for stage, machine in enumerate(data["machines"]):
        visitors = tuple(index for index, job in enumerate(jobs) if job["times"][stage] is not None)
        pushed, following = _pusher(jobs, stage), set()
        for spans in states:
            alone = _ends_alone(jobs, stage, spans)
            timed = (pushed(lanes, alone) for lanes in _layouts(visitors, machine["count"]))
            for ends in {tuple(ends.items()) for ends in timed if ends is not None}:
                later = list(spans)
                for index, end in ends:
                    later[index] = end - exact(jobs[index]["times"][stage]), end
                following.add(tuple(later))
        states = following
    return set(map(scorer(data), {tuple(end for _, end in spans) for spans in states}))


def optimum(data):
    return min(all_values(data))
