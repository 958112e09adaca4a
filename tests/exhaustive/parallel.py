"""Every way to add the jobs, one by one, to the ends of parallel machines."""

from tests.exhaustive.objectives import exact, scorer


def _choices(data, job):
    times = job["times"]
    listed = times if isinstance(times, list) else [times] * len(data["machines"])
    return [(machine, exact(time)) for machine, time in enumerate(listed) if time is not None]


def _with(items, index, item):
    return (*items[:index], item, *items[index + 1 :])


def all_values(data):
    jobs = data["jobs"]
    index_of = {job["name"]: index for index, job in enumerate(jobs)}
    choices = [_choices(data, job) for job in jobs]
    befores = [[index_of[name] for name in job.get("after", ())] for job in jobs]
    releases = [exact(job.get("release", 0)) for job in jobs]
    states = {((0,) * len(data["machines"]), (None,) * len(jobs))}
    for _ in jobs:
        following = set()
        for free, ends in states:
            for index, before in enumerate(befores):
                if ends[index] is None and None not in (waits := [ends[each] for each in before]):
                    ready = max([releases[index], *waits])
                    for machine, time in choices[index]:
                        end = max(ready, free[machine]) + time
                        following.add((_with(free, machine, end), _with(ends, index, end)))
        states = following
    return set(map(scorer(data), {ends for _, ends in states}))


def optimum(data):
    return min(all_values(data))
