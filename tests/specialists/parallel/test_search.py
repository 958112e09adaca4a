from functools import partial
from itertools import product

import pytest

from py_solvers import InputError, solve
from py_solvers.search.method import Settings
from py_solvers.specialists.parallel import tree
from py_solvers.specialists.parallel.makespan import tree as load_tree
from py_solvers.specialists.parallel.makespan.context import LoadSearch
from py_solvers.specialists.parallel.methods import new_search
from tests.engine.test_learning import REGULAR
from tests.exhaustive.parallel import all_values, optimum
from tests.generators import seeded, shop_of, some_of
from tests.solving import (
    assert_engines_agree,
    assert_proves,
    assert_tree_is_exact,
    searched,
    watched,
)
from tests.specialists.parallel.shops import KINDS, tiny_shop

FEATURES = ("releases", "precedence")


@pytest.mark.parametrize("objective", REGULAR)
def test_tiny_shops_agree_with_exhaustive_search(objective):
    start = partial(new_search, settings=Settings())
    for rng in seeded(40, objective):
        data = tiny_shop(
            rng, objective, jobs=(2, 6), machines=(2, 3), features=some_of(rng, FEATURES)
        )
        values = all_values(data)
        assert_tree_is_exact(data, min(values), max(values), start, tree.new_tree)
        assert_proves(data, min(values), "search")
        watched(data, min(values), "local_search", 500_000)


@pytest.mark.parametrize("objective", REGULAR)
def test_one_machine_is_solved_as_a_flow_shop(objective):
    for rng in seeded(10, objective):
        data = tiny_shop(rng, objective, machines=(1, 1), features=some_of(rng, FEATURES))
        assert_proves(data, optimum(data))
        assert_proves(data, optimum(data), "branch_and_bound")


def greatest_loads(data):
    rows, machines = [job["times"] for job in data["jobs"]], range(len(data["machines"]))
    choices = [[(k, time) for k, time in enumerate(row) if time is not None] for row in rows]
    return {
        max(sum(time for home, time in chosen if home == k) for k in machines)
        for chosen in product(*choices)
    }


@pytest.mark.parametrize("kind", KINDS)
def test_both_trees_on_loads_are_exact(kind):
    start = partial(LoadSearch, settings=Settings())
    for rng in seeded(60, kind):
        data = tiny_shop(rng, "makespan", kind=kind, jobs=(2, 7), machines=(2, 3))
        if rng.random() < 0.3:  # so long that the knapsacks round them
            for job in data["jobs"]:
                job["times"] = [
                    time and 1000 * time + len(job["name"]) + time % 7 for time in job["times"]
                ]
        values = greatest_loads(data)
        for thorough in (False, True):
            new_tree = partial(started_tree, worst=max(values), thorough=thorough)
            assert_tree_is_exact(data, min(values), max(values), start, new_tree)
        assert_proves(data, min(values))
        assert_proves(data, min(values), "branch_and_bound")


def started_tree(search, worst, thorough):
    """A tree is sized for the value at its birth, and this one meets higher cutoffs later."""
    value, search.value = search.value, worst + 1
    made = load_tree.new_tree(search, thorough=thorough)
    search.value = value
    return made


def test_compiled_and_interpreted_runs_agree():
    for rng in seeded(8):
        objective, features = rng.choice(REGULAR), some_of(rng, FEATURES)
        general = searched(
            tiny_shop, rng, objective, jobs=(9, 9), machines=(2, 3), features=features
        )
        loads = searched(tiny_shop, rng, "makespan", jobs=(14, 14), machines=(3, 5))
        for data, method in product((general, loads), ("local_search", "branch_and_bound")):
            assert_engines_agree(data, method, 150_000)


def test_the_tree_states_its_limit():
    with pytest.raises(InputError, match="it takes at most 62 jobs"):
        solve(shop_of([[1, 2]] * 63, "parallel", release=[1] * 63), method="branch_and_bound")
