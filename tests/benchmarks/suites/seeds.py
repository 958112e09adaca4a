"""What more workers can be expected to gain: the best of so many single runs, each with a seed."""

from math import comb
from statistics import fmean
from time import process_time

from py_solvers.api.run import Run
from tests.benchmarks.bench import table
from tests.benchmarks.families import families, instance_of

RUNS = 64
LONGER = 8


def run(bench):
    limit = bench.time_limit
    row = table(
        f"Percent below the mean of {RUNS} runs of {limit:g} s of CPU time",
        *(
            "family",
            "best of 2",
            "best of 8",
            f"best of {RUNS}",
            f"one run, {LONGER} times as long",
        ),
    )
    for family, (text, _) in families(bench).items():
        instance = instance_of(text)
        longer = _value(instance, RUNS, LONGER * limit)  # which also compiles the kernels
        values = sorted(_value(instance, seed, limit) for seed in range(RUNS))
        expected = [*(expected_best(values, count) for count in (2, 8, RUNS)), longer]
        row(family, *(100 * (1 - value / fmean(values)) for value in expected))


def expected_best(values, count):
    """The mean, over all ways to choose `count` of the sorted values, of the least."""
    ways = [comb(len(values) - 1 - place, count - 1) for place in range(len(values))]
    return sum(way * value for way, value in zip(ways, values, strict=True)) / sum(ways)


def _value(instance, seed, seconds):
    began = process_time()
    search = Run(instance, None, seed)
    while process_time() - began < seconds and search.step():
        pass
    return search.value
