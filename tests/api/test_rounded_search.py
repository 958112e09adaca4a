"""A real shop in hours of 15 digits is searched in compiled code, and timed exactly."""

from copy import deepcopy
from decimal import Context
from fractions import Fraction

import pytest

from py_solvers import solve
from py_solvers.api.run import Run
from tests.generators import seeded, uniform_job_shop
from tests.soundness.real.shops import FIELDS, PROBLEMS, tiny_shop
from tests.soundness.real.times import map_times

WITHOUT_DATES = [name for name in FIELDS if name not in ("calendar", "shifts", "dates")]


def in_hours(data):
    data = deepcopy(data)
    map_times(data, lambda time: Context(15).divide(*(Fraction(time) / 60).as_integer_ratio()))
    return data


def test_hours_are_searched_like_minutes():
    data = uniform_job_shop(next(seeded(1)), 12, 8, "total_completion")
    for job in data["jobs"]:
        job["route"] = [{"on": dict([step])} for step in job["route"]]
    data["machines"][0] = {"name": "M1", "down": [[125, 190]], "changeovers": {"*": {"*": 7}}}
    minutes, hours = (
        solve(each, time_limit=None, work_limit=5e7) for each in (data, in_hours(data))
    )
    assert 60 * hours.value == pytest.approx(minutes.value, rel=0.05)
    assert "rounded up to multiples of 0.0000" in " ".join(hours.explanation)


def test_every_plan_from_the_copy_passes_the_checker():
    copies = 0
    for rng in seeded(30):
        data = tiny_shop(rng, rng.choice(PROBLEMS), rng.sample(WITHOUT_DATES, 5), 6)
        if any(job.get(kind) for job in data["jobs"] for kind in ("start_lags", "stop_lags")):
            continue  # in hours these may overlap by a hair too much, which is refused
        run, revision = Run(in_hours(data), None, work_limit=300_000), 0
        while run.step():
            if run.revision != revision:
                revision, _ = run.revision, run.result()
        copies += "too many digits" in " ".join(run.result().explanation)
    assert copies >= 5
