"""Every common order of a flow shop with single machines."""

from tests.exhaustive.objectives import exact, objective_value, scorer


def earliest_start(job, machine, span):
    """`span` is the start and end of the job's last operation, or None if it has had none."""
    if span is None:
        return exact(job.get("release", 0))
    start, end = span
    kinds = (
        ("lags", end),
        ("start_lags", start),
        ("stop_lags", end - exact(job["times"][machine])),
    )
    lags = [(job[kind][machine - 1], since) for kind, since in kinds if kind in job]
    return max((since + exact(lag) for lag, since in lags if lag is not None), default=end)


def _route(job):
    """Each visit's machine, its time, and the least wait before it: at first, from time 0."""
    route, span = [], None
    for machine, time in enumerate(job["times"]):
        if time is not None:
            route.append((machine, exact(time), earliest_start(job, machine, span)))
            span = -exact(time), 0
    return route


def _run_job(route, free):
    """When the machines fall free after this job, and when it ends."""
    free, end = list(free), 0
    for machine, time, wait in route:
        free[machine] = end = max(free[machine], end + wait) + time
    return free, end


def sequence_value(data, order):
    free, completions = [0] * len(data["machines"]), [0] * len(order)
    for index in order:
        free, completions[index] = _run_job(_route(data["jobs"][index]), free)
    return objective_value(data, completions)


def all_values(data):
    """The value of every order that keeps the precedence, by order."""
    jobs, value_of = data["jobs"], scorer(data)
    routes, values, completions = list(map(_route, jobs)), {}, [0] * len(jobs)

    def extend(order, left, names, free):
        if not left:
            values[order] = value_of(completions)
        for place, index in enumerate(left):
            if names.issuperset(jobs[index].get("after", ())):
                later, completions[index] = _run_job(routes[index], free)
                rest = left[:place] + left[place + 1 :]
                extend((*order, index), rest, names | {jobs[index]["name"]}, later)

    extend((), tuple(range(len(jobs))), frozenset(), [0] * len(data["machines"]))
    return values


def optimum(data):
    return min(all_values(data).values())
