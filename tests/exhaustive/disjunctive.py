"""Every schedule of a job shop or an open shop in which nothing waits without need."""

from tests.exhaustive.objectives import exact, scorer


def _steps(data, job):
    if "route" in job:
        return [(data["machines"].index(machine), exact(time)) for machine, time in job["route"]]
    return [(machine, exact(time)) for machine, time in enumerate(job["times"]) if time is not None]


def all_values(data):
    """The set of values, found by starting the operations in every possible order."""
    jobs = data["jobs"]
    steps = [_steps(data, job) for job in jobs]
    index = {job["name"]: position for position, job in enumerate(jobs)}
    before = [[index[name] for name in job.get("after", ())] for job in jobs]
    choices = None if data["problem"] == "open_shop" else 1

    def put(values, position, value):
        return (*values[:position], value, *values[position + 1 :])

    def following(left, ready, free):
        for job, own in enumerate(left):
            if own and not any(left[other] for other in before[job]):
                earliest = max([ready[job], *(ready[other] for other in before[job])])
                for place, step in enumerate(own[:choices]):
                    machine, time = steps[job][step]
                    end, rest = max(earliest, free[machine]) + time, own[:place] + own[place + 1 :]
                    yield put(left, job, rest), put(ready, job, end), put(free, machine, end)

    left = tuple(tuple(range(len(own))) for own in steps)
    ready = tuple(exact(job.get("release", 0)) for job in jobs)
    states = {(left, ready, (0,) * len(data["machines"]))}
    for _ in range(sum(map(len, steps))):
        states = {later for state in states for later in following(*state)}
    return set(map(scorer(data), {ends for _, ends, _ in states}))


def optimum(data):
    return min(all_values(data))
