from itertools import islice, pairwise, takewhile

import pytest

from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from py_solvers.search.workers import Worker
from py_solvers.specialists.bounds.backlog import backlog_bounds
from py_solvers.specialists.bounds.slot_prices import slot_price_bounds
from py_solvers.specialists.job_shop.gap_filling import gap_filling
from py_solvers.specialists.job_shop.job_by_job import job_by_job
from py_solvers.specialists.job_shop.methods import start
from tests.engine.test_learning import REGULAR, tiny_shop
from tests.exhaustive.disjunctive import optimum
from tests.generators import job_shop, open_shop, seeded
from tests.solving import assert_engines_agree, run_out, searched, watched

SUMS = ("weighted_completion", "weighted_tardiness", "late_jobs", "total_penalty")


@pytest.mark.parametrize("objective", REGULAR)
def test_annealing_reaches_the_optimum_of_tiny_shops(objective):
    for rng in seeded(40, objective):
        data = tiny_shop(rng, objective)
        best = optimum(data)
        assert watched(data, best, "local_search", 3_000_000).value == pytest.approx(float(best)), (
            data
        )


@pytest.mark.parametrize("objective", REGULAR)
def test_each_bound_is_true(objective):
    for rng in seeded(60, f"bounds {objective}"):
        data = tiny_shop(rng, objective)
        search = start(Shop(instance_from_dict(data)), Settings())
        if not search.shop.objective.is_maximum:
            run_out(search, backlog_bounds(search))
            if data["problem"] == "job_shop":
                run_out(search, slot_price_bounds(search))
        assert search.bound * search.shop.objective.unit <= optimum(data), data


def test_gap_filling_alone_reaches_the_optimum():
    for rng in seeded(200):
        data = tiny_shop(rng, rng.choice(REGULAR))
        for job in data["jobs"]:
            job.pop("after", None)
        search = start(Shop(instance_from_dict(data)), Settings())
        for _ in takewhile(
            lambda now: now.work < 1_000_000, search.run(Worker(gap_filling(search)))
        ):
            pass
        assert search.value * search.shop.objective.unit == optimum(data), data


@pytest.mark.parametrize("annealer", [gap_filling, job_by_job])
def test_filled_gaps_never_overlap_and_each_offer_is_a_gain(annealer):
    offers = 0
    for rng in seeded(150, "gaps"):
        draw, objective = rng.choice([job_shop, open_shop]), rng.choice(SUMS)
        data = draw(rng, jobs=(2, 9), machines=(2, 5), features=["releases"], objective=objective)
        search = start(Shop(instance_from_dict(data)), Settings())
        search.value, offer = search.magnitude, search.offer_starts

        def checked_offer(starts, finder, search=search, offer=offer):
            assert search.shop.objective.value(completions(search, starts)) < search.value
            offer(starts, finder)

        search.offer_starts = checked_offer
        before = search.successes
        for work in islice(annealer(search), 20):
            search.work += work
        offers += search.successes - before
    assert offers > 200


def completions(search, starts):
    """Of start times in which no job or machine does two things at once, and routes are kept."""
    shop, operations = search.shop, search.operations
    spans = [(start, start + time) for start, time in zip(starts, operations.times, strict=True)]
    routes = [[spans[each] for each in operations.of_job(job)] for job in range(shop.n)]
    if shop.problem == "open_shop":
        routes = [sorted(route) for route in routes]
    queues = [sorted(spans[each] for each in lane) for lane in operations.by_machine]
    for lane in routes + queues:
        assert all(first[1] <= second[0] for first, second in pairwise(lane))
    assert all(route[0][0] >= date for route, date in zip(routes, shop.release, strict=True))
    return [route[-1][1] for route in routes]


def test_compiled_and_interpreted_runs_agree():
    for rng in seeded(15):
        assert_engines_agree(searched(tiny_shop, rng, rng.choice(REGULAR)), "local_search")
