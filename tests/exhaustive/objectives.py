"""The objectives, from their definitions."""

from fractions import Fraction
from functools import cache, partial
from itertools import combinations, pairwise


def exact(number):
    return number if type(number) is int else _as_written(str(number))


_as_written = cache(Fraction)


def penalty(job, tardiness):
    curve = job.get("penalty") or {"polynomial": [job.get("weight", 1)]}
    if "polynomial" in curve:
        terms = enumerate(curve["polynomial"], 1)
        return sum(exact(factor) * tardiness**power for power, factor in terms)
    points = [(exact(x), exact(y)) for x, y in curve["points"]]
    return sum(
        Fraction(high - low, right - left) * max(0, min(tardiness, right) - left)
        for (left, low), (right, high) in pairwise(points)
    )


def _job_cost(objective, job, end):
    """None for a job that does not count."""
    weight = exact(job.get("weight", 1)) if objective.startswith("weighted") else 1
    if objective.endswith("completion"):
        return weight * end
    if job.get("due") is None:
        return None
    lateness = end - exact(job["due"])
    if objective == "max_lateness":
        return lateness
    if objective.endswith("late_jobs"):
        return weight * (lateness > 0)
    if objective.endswith("tardiness"):
        return weight * max(0, lateness)
    return penalty(job, max(0, lateness))


def scorer(data):
    """From each job's end to the value. It remembers costs, as a search meets each many times."""
    objective, jobs = data.get("objective", "makespan"), data["jobs"]
    if objective == "makespan":
        return max
    if objective == "completion_spread":
        return lambda ends: sum(abs(a - b) for a, b in combinations(ends, 2))
    costs = [cache(partial(_job_cost, objective, job)) for job in jobs]
    combine = max if objective.startswith("max") else sum

    def value(ends):
        paid = [cost(end) for cost, end in zip(costs, ends, strict=True)]
        return combine(each for each in paid if each is not None)

    return value


def objective_value(data, completions):
    """`completions[j]` is the end of `data["jobs"][j]`."""
    return scorer(data)(completions)
