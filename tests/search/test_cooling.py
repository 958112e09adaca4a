"""Coolings that know how much of the limit has passed."""

import pytest

from py_solvers.search.toolkit.cooling import STAGES, Deadline, LastCooling, allowance, new_cooling
from py_solvers.search.toolkit.randomness import seeded
from py_solvers.wasm import Workspace


def stages(cooling, pace, shares, trials=1):
    random, seen = seeded(Workspace(), 0), []
    for spent in shares:
        pace.follow(spent)
        for _ in range(trials):
            allowance(cooling, random)
        seen.append(cooling.stage)
    return seen


@pytest.fixture
def cooling():
    """Left to itself, it has 100 trials in each stage."""
    return new_cooling(Workspace(), 100 * STAGES, 10, 1000)


def test_the_last_cooling_fills_the_time_after_the_first_fifth(cooling):
    shares = [None, 0.1, 0.2, 0.61, 0.999, None, None]
    assert stages(cooling, LastCooling(cooling, 10, 40), shares, 101) == [1, 2, 1, 21, 40, 41, 42]


def test_more_time_brings_another_last_cooling(cooling):
    shares = [0.5, 0.999, 0.01, 0.2, 0.999]
    assert stages(cooling, LastCooling(cooling, 10), shares) == [1, 64, 65 % STAGES, 1, 64]


def test_a_deadline_hurries_a_cycle_to_its_end(cooling):
    assert stages(cooling, Deadline(cooling, 0.7, 8), [0.1, 0.4, 0.699, 0.71]) == [1, 32, 64, 1]


@pytest.mark.parametrize(("spent", "stage"), [(None, 16), (0.1, 2)])
def test_a_distant_deadline_stretches_a_cycle_only_so_far(cooling, spent, stage):
    assert stages(cooling, Deadline(cooling, 0.7, 8), [spent], 1600) == [stage]
