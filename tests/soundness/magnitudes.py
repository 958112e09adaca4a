"""Shops whose numbers are as large as they can be while the search stays in compiled code."""

from contextlib import suppress
from copy import deepcopy
from unittest.mock import patch

from py_solvers.api.run import Run
from py_solvers.model.fields import LAG_FIELDS
from py_solvers.search.incumbent import Search
from py_solvers.wasm import SAFE_MAGNITUDE


def at_the_brink(rng, data):
    """Grow one kind of number, in all jobs or in one, to within a tenth of the limit."""
    chosen = range(len(data["jobs"])) if rng.random() < 0.7 else [0]
    grown = _grown(data, rng.choice(_GROWTHS), chosen) or _grown(data, _all_times, chosen)
    return grown or data


def _grown(data, grow, chosen):
    """None if these numbers do not count, or no search runs."""

    def grown(bits):
        copy = deepcopy(data)
        for index in chosen:
            grow(copy["jobs"][index], int(2**bits), index % 2)
        return copy

    low, high = 0, 64
    for _ in range(9):
        middle = (low + high) / 2
        low, high = (middle, high) if _magnitude(grown(middle)) < SAFE_MAGNITUDE else (low, middle)
    return grown(low) if high < 64 else None


def _magnitude(data):
    """The most that any search declares on starting."""
    declared, begin = [0], Search.__init__

    def spy(search, shop, settings, magnitude):
        declared.append(magnitude)
        if magnitude >= SAFE_MAGNITUDE:
            raise OverflowError
        begin(search, shop, settings, magnitude)

    with patch.object(Search, "__init__", spy), suppress(OverflowError):
        Run(data, None)
    return max(declared)


def _all_times(job, factor, odd):
    """`odd` keeps the factor from becoming the tick. Times only grow, so lags stay legal."""
    if any(field in job for field in LAG_FIELDS):
        job["release"] = job.get("release", 0) * factor + odd
        odd = 0
    elif "release" in job:
        job["release"] *= factor
    if "route" in job:
        job["route"] = [[machine, time * factor + odd] for machine, time in job["route"]]
    for field in {"times", *LAG_FIELDS} & set(job):
        job[field] = [time and time * factor + odd for time in job[field]]
    if "due" in job:
        job["due"] *= factor


def _release(job, factor, odd):
    if "release" in job:
        job["release"] += factor


def _early_due(job, factor, odd):
    if "due" in job:
        job["due"] -= factor


def _late_due(job, factor, odd):
    if "due" in job and not odd:
        job["due"] += factor


def _costs(job, factor, odd):
    job["weight"] = int(job.get("weight", 1)) * factor + odd
    penalty = job.get("penalty", {})
    if "polynomial" in penalty:
        penalty["polynomial"] = [int(each) * factor for each in penalty["polynomial"]]
    if "points" in penalty:
        penalty["points"] = [[tardiness, cost * factor] for tardiness, cost in penalty["points"]]


_GROWTHS = (_all_times, _all_times, _all_times, _costs, _costs, _release, _early_due, _late_due)
