import pytest

from py_solvers.api.run import Run
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.shop import Shop
from py_solvers.rules.dispatch import start_from_dispatch
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Settings
from py_solvers.specialists.bounds.bottleneck import bottleneck_bounds
from tests import generators
from tests.exhaustive import flow_shop
from tests.exhaustive.real import best_values
from tests.generators import FEATURES, seeded, shop_of, some_of
from tests.solving import run_out

OBJECTIVES = ("total_tardiness", "weighted_tardiness")


def with_stages(rng, **options):
    data = generators.flow_shop(rng, jobs=(1, 4), machines=(2, 2), **options)
    return generators.with_units(data, rng.sample([1, 2], 2))


def bound_and_value(data):
    search = Search(Shop(instance_from_dict(data)), Settings(), 0)
    start_from_dispatch(search)
    run_out(search, bottleneck_bounds(search))
    return search.bound * search.shop.objective.unit, search.value * search.shop.objective.unit


@pytest.mark.parametrize(
    "draw", [generators.flow_shop, generators.job_shop, generators.open_shop, with_stages]
)
def test_the_bound_and_the_value_enclose_the_optimum(draw):
    for rng in seeded(200):
        data = draw(rng, features=some_of(rng, FEATURES), objective=rng.choice(OBJECTIVES))
        bound, value = bound_and_value(data)
        best = flow_shop.optimum(data) if draw is generators.flow_shop else best_values(data)[0]
        assert bound <= best <= value, data


def test_it_is_exact_where_only_one_machine_has_work():
    for rng in seeded(100):
        data = generators.flow_shop(rng, machines=(1, 1), objective=rng.choice(OBJECTIVES))
        data["machines"] += ["Idle"]
        for job in data["jobs"]:
            job["times"].append(0)
        assert bound_and_value(data) == (flow_shop.optimum(data),) * 2, data


def test_the_search_proves_a_large_shop_with_a_clear_bottleneck():
    (rng,) = seeded(1)
    rows = [[1, rng.randint(2, 20), 1] for _ in range(40)]
    due, weight = ([rng.randint(1, most) for _ in rows] for most in (400, 5))
    run = Run(shop_of(rows, objective="weighted_tardiness", due=due, weight=weight), None)
    while run.progress.work < 200_000_000 and run.step():
        pass
    assert run.result().status == "optimal"
