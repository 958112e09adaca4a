"""Numbers with too many digits are searched on a rounded copy, and the bound stays true."""

from decimal import Context, Decimal
from fractions import Fraction
from itertools import permutations

import pytest

from py_solvers import solve
from py_solvers.api.run import Run
from py_solvers.model.fields import LAG_FIELDS
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.precedence import topological_order
from py_solvers.model.shop import Shop
from py_solvers.model.timing import sequence_value
from py_solvers.search.grids import Grid, grid_for
from py_solvers.search.rounding import RoundedCopy
from tests.generators import flow_shop, seeded, uniform_job_shop
from tests.solving import assert_proves
from tests.soundness.draws import TINY

OBJECTIVES = """makespan total_completion weighted_completion total_tardiness weighted_tardiness
late_jobs max_lateness total_penalty max_penalty completion_spread""".split()  # noqa: SIM905
SHOPS = ["flow shop", "one machine", "job and open shops", "stages", "parallel"]


def divided(data, divisor, digits=15):
    """As a spreadsheet would divide every time and weight. Overlaps are left out."""

    def scale(number):
        return number and Context(digits).divide(Decimal(str(number)), divisor)

    for job in data["jobs"]:
        for field in {"release", "due", "weight"} & set(job):
            job[field] = scale(job[field])
        if "route" in job:
            job["route"] = [[machine, scale(time)] for machine, time in job["route"]]
        else:
            job["times"] = list(map(scale, job["times"]))
        for field in set(LAG_FIELDS) & set(job):
            job[field] = [scale(lag and abs(lag)) for lag in job[field]]
        if set(LAG_FIELDS) & set(job):
            job["lags"] = [lag or 0 for lag in job.get("lags", [0] * (len(job["times"]) - 1))]
        for point in job.get("penalty", {}).get("points", ()):
            point[0] = scale(point[0])
    return data


def test_minutes_in_hours_are_recognised():
    hours = [Fraction("0.0833333333333333"), Fraction("1.18333333333333"), Fraction("0.2")]
    assert grid_for(hours, 7) == Grid(Fraction(1, 60), True)
    assert grid_for([Fraction("3.14159265358979"), Fraction(200)], 7).step == Fraction(1, 10**4)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_what_any_order_scores_on_the_copy_is_a_bound_on_its_true_value(objective):
    for rng in seeded(60, objective):
        features = ["releases", "lags", "skips"]
        data = flow_shop(rng, jobs=(1, 4), features=features, objective=objective)
        if rng.random() < 0.7:
            divided(data, rng.choice([60, 7, Decimal("3.14159265")]))
        shop = Shop(instance_from_dict(data))
        copy = RoundedCopy(shop, rng.choice([1, 2, 3, 7]))
        for order in permutations(topological_order(shop.predecessors)):
            bound, _ = copy.true_bound(sequence_value(copy.shop, order), "")
            assert bound <= sequence_value(shop, order), data


@pytest.mark.parametrize("family", SHOPS)
def test_small_shops_are_still_proven_to_the_last_digit(family):
    draw, optimum = TINY[family]
    for rng in seeded(25, family):
        data = divided(draw(rng), rng.choice([60, Decimal("3.14159265")]), rng.choice([15, 20]))
        assert_proves(data, optimum(data))


def test_hours_are_searched_like_minutes():
    def shop():
        return uniform_job_shop(next(seeded(1)), 12, 8, "total_completion")

    minutes = solve(shop(), time_limit=None, work_limit=3e7)
    run = Run(divided(shop(), 60), None, work_limit=3e7)
    while run.advance():
        pass
    hours = run.result()
    assert 60 * hours.value == pytest.approx(minutes.value, rel=0.02)
    assert 60 * hours.bound == pytest.approx(minutes.bound, rel=0.02)
    assert "multiples of 1/60" in hours.explanation[-1]
