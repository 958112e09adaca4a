"""Earliness and tardiness round one due date."""

from itertools import islice

from py_solvers.api.catalogue import survey
from py_solvers.model.parse import instance_from_dict
from py_solvers.specialists.sequencing.due_date.enumeration import all_sides
from py_solvers.specialists.sequencing.due_date.relaxation import convex_bounds, new_split
from py_solvers.specialists.sequencing.due_date.sides import new_sides
from py_solvers.specialists.sequencing.due_date.walk import annealing
from tests.exhaustive.sequences import best_just_in_time
from tests.generators import seeded
from tests.solving import assert_engines_agree, assert_proves, searched
from tests.specialists.sequencing.shops import in_units, just_in_time, new_search, work_until

METHOD = "early_or_late"


def test_the_bound_holds_and_each_search_alone_finds_the_optimum():
    for index, rng in enumerate(seeded(75)):
        data = just_in_time(rng)
        search, optimum = new_search(data), best_just_in_time(data)
        best, split = in_units(search, optimum), new_split(search, new_sides(search))
        list(islice(convex_bounds(search, split), 30))
        assert search.bound <= best, data
        search.value += 1
        if index % 3:
            list(all_sides(search))
            assert search.bound == best, data
        else:
            turns = annealing(search, split, iter(()))
            work_until(search, turns, lambda s=search, b=best: s.value <= b)
        assert search.value == best, data
        if index % 2:
            assert_proves(data, optimum, METHOD)


def test_compiled_and_interpreted_kernels_agree():
    data = searched(just_in_time, next(seeded(1)), (26, 26))
    assert_engines_agree(data, METHOD, 2_100_000)


def test_different_due_dates_are_left_to_the_engine():
    data = just_in_time(next(seeded(1)), (3, 3))
    data["jobs"] = [job | {"due": 5} for job in data["jobs"]]
    assert survey(instance_from_dict(data)).chosen == METHOD
    data["jobs"][0]["due"] = 6
    assert survey(instance_from_dict(data)).chosen == "engine"
