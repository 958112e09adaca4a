"""Each store with a cap on its size is shrunk until it fills, and the optimum must still come out.

The stacks of the trees have room for every child of every node. `assert_tree_is_exact` fills them,
by a cutoff that prunes nothing.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pytest

from py_solvers import evaluate, solve
from py_solvers.api.run import Run
from py_solvers.api.standing import shown_numbers
from py_solvers.grouping.clusters import proof
from py_solvers.search.toolkit import memory
from py_solvers.specialists.flow_shop import scoring
from py_solvers.specialists.flow_shop.cost_search import beam_search as cost_beam
from py_solvers.specialists.flow_shop.cost_search import prefix
from py_solvers.specialists.flow_shop.makespan_search import beam_search as makespan_beam
from py_solvers.specialists.job_shop.tabu import elite, mover
from py_solvers.specialists.parallel.completion import lagrangian, relaxation
from py_solvers.specialists.parallel.makespan import knapsacks
from py_solvers.specialists.stages import preferred
from py_solvers.specialists.tardiness import branch_and_bound as tardiness_tree
from py_solvers.specialists.tardiness import core, table
from py_solvers.wasm import compiled_workspace
from tests.exhaustive.grouping import best_grouping
from tests.generators import seeded, shop_of, uniform_job_shop, uniform_shop, with_units
from tests.grouping.test_clusters import random_points
from tests.solving import ENOUGH_WORK
from tests.specialists.parallel.shops import identical_shop, unrelated_shop


class Store(NamedTuple):
    caps: list  # module, name and shrunken value
    record: type
    is_full: Callable
    draw: Callable
    method: str
    proves: bool = True


def two_stages(rng, jobs=9):
    rows = [[rng.randint(20, 99), rng.randint(10, 30)] for _ in range(jobs)]
    return with_units(shop_of(rows), [3, 1])


def prefixes(draw, method="branch_and_bound"):
    caps = [(memory, "_MOST_WORDS", 40), (memory, "_MOST_BUCKET_BITS", 1)]

    def is_full(store):
        return store.used > 1 and store.used + 3 + store.m > store.capacity

    return Store(caps, memory.Memory, is_full, draw, method)


STORES = {
    "prefixes of a flow shop": prefixes(lambda rng: uniform_shop(rng, 9, 3, "weighted_tardiness")),
    "prefixes of two stages": prefixes(two_stages, "preferred_schedules"),
    "prefixes of parallel machines": prefixes(
        lambda rng: unrelated_shop(rng, 8, 2, "weighted_tardiness")
    ),
    "loads of identical machines": prefixes(
        lambda rng: identical_shop(rng, 14, 3, "weighted_completion"), "machine_loads"
    ),
    "tails of one machine": Store(
        [(tardiness_tree, "_MEMORY_WORDS", 8), (core, "_MOST_COLUMNS_PER_JOB", 2)],
        tardiness_tree.Dive,
        lambda store: store.visited > 3 * store.slots and all(store.seen[:][::2]),
        lambda rng: uniform_shop(rng, 14, 1, "weighted_tardiness"),
        "branch_and_bound",
    ),
    "time-indexed table": Store(
        [(core, "_MOST_CELLS", 400)],
        table.Table,
        lambda store: store.grain > 1 and store.forward.is_filled,
        lambda rng: uniform_shop(rng, 14, 1, "weighted_tardiness"),
        "search",
    ),
    "knapsacks": Store(
        [(knapsacks, "_MOST_CELLS", 5)],
        knapsacks.Knapsacks,
        lambda store: store.grain > 1 and any(store.table[:]),
        lambda rng: unrelated_shop(rng, 24, 5, "makespan"),
        "branch_and_bound",
    ),
    "priced loads": Store(
        [(lagrangian, "_MOST_LOADS", 1)],
        relaxation.Relaxation,
        lambda store: store.grid > 1 and any(store.decisions[:]),
        lambda rng: unrelated_shop(rng, 10, 3, "weighted_completion"),
        "lagrangian",
    ),
    "beam for the makespan": Store(
        [(makespan_beam, "_MOST_WORDS", 250)],
        makespan_beam.Beam,
        lambda store: store.size == store.capacity > 1,
        lambda rng: uniform_shop(rng, 7, 4, "makespan"),
        "beam_search",
        proves=False,
    ),
    "beam for sums": Store(
        [(cost_beam, "_MOST_WORDS", 1_000)],
        cost_beam.Beam,
        lambda store: store.size == store.width == 32,
        lambda rng: uniform_shop(rng, 7, 3, "total_completion"),
        "beam_search",
        proves=False,
    ),
    "elite schedules": Store(
        [(elite, "_MOST_WORDS", 1)],
        elite.Elite,
        lambda store: store.members == store.largest_size and store.refusals > 0,
        lambda rng: uniform_job_shop(rng, 5, 5, "makespan"),
        "tabu_search",
        proves=False,
    ),
    "tabu moves": Store(
        [(mover, "_TABLE_SIZE", 1), (mover, "_LEAST_WIDTH", 2)],
        mover.Mover,
        lambda store: store.width == 2 and store.banned[len(store.banned) - 1] > 0,
        lambda rng: uniform_job_shop(rng, 5, 5, "makespan"),
        "tabu_search",
        proves=False,
    ),
}


def spied_workspace(kind, made):
    """Adds each record of this kind to `made`."""
    space = compiled_workspace()
    store = space.record

    def record(plain):
        stored = store(plain)
        made.extend([stored] if type(plain) is kind else [])
        return stored

    space.record = record
    return space


@pytest.mark.parametrize("name", STORES)
def test_the_optimum_comes_out_of_a_full_store(name, monkeypatch):
    store = STORES[name]
    shops = [store.draw(rng) for rng in seeded(10, name)]
    optima = [solve(data, time_limit=None).value for data in shops]
    for cap in store.caps:
        monkeypatch.setattr(*cap)
    filled = 0
    for data, optimum in zip(shops, optima, strict=True):
        made, was_full = [], False
        work = ENOUGH_WORK if store.proves else 5_000_000
        run = Run(data, None, 0, store.method, work, partial(spied_workspace, store.record, made))
        while run.step():
            assert run.bound <= optimum, data
            was_full = was_full or any(map(store.is_full, made))
        assert run.result().value == optimum, data
        assert run.status == "optimal" or not store.proves, data
        filled += was_full
    assert filled >= 3


@pytest.mark.parametrize(
    ("draw", "method"),
    [
        (lambda rng: uniform_shop(rng, memory.MOST_JOBS, 2, "late_jobs"), "branch_and_bound"),
        (lambda rng: unrelated_shop(rng, memory.MOST_JOBS, 2, "late_jobs"), "branch_and_bound"),
        (
            lambda rng: uniform_shop(rng, prefix.MOST_ASSIGNED + 1, 2, "total_tardiness"),
            "branch_and_bound",
        ),
        (lambda rng: two_stages(rng, preferred._MOST_REMEMBERED), "preferred_schedules"),
    ],
)
def test_caps_that_kernels_compile_in_are_met_at_their_true_size(draw, method):
    """A word of bits for the jobs placed, and the table that assigns the free jobs."""
    for rng in seeded(3):
        data = draw(rng)
        tree, best = (
            solve(data, method=each, time_limit=None, work_limit=10_000_000)
            for each in (method, "local_search")
        )
        assert tree.bound <= best.value


@pytest.mark.parametrize("items", [7, 8])
def test_clusters_up_to_the_size_of_the_tree_and_past_it(items, monkeypatch):
    monkeypatch.setattr(proof, "MOST_ITEMS", 7)
    for rng in seeded(10):
        data = {**random_points(rng, items, 2), "groups": 2}
        result, best = solve(data, time_limit=None, work_limit=5_000_000), best_grouping(data)
        assert result.bound <= result.value == shown_numbers(best, best)[0], data
        assert result.status == "optimal" or items > 7


def test_more_sequences_than_one_batch_holds(monkeypatch):
    monkeypatch.setattr(scoring, "_WORDS_AT_ONCE", 15)
    (rng,) = seeded(1)
    data = uniform_shop(rng, 5, 3, "weighted_tardiness")
    sequences = [rng.sample(range(5), 5) for _ in range(10)]
    values = [evaluate(data, sequence).value for sequence in sequences]
    assert evaluate(data, sequences=sequences).tolist() == values
