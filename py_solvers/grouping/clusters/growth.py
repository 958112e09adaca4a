"""A bound for a node on any matrix: the best way to share out how many items each group gains.

A group that gains a items adds at least its a shortest links to unplaced items, and the least that
a unplaced items can have between them.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from py_solvers.grouping.method import PYTHON_STEP
from py_solvers.search.toolkit.arrays import fill, insert_sorted
from py_solvers.wasm import Array, Record, Workspace

_UNREACHED = 2**61


class Growth(Record):
    among: Array  # by first unplaced item and count: a bound on that many items' pairwise distances
    shortest: Array
    least: Array  # by the count of items given out: the least cost of the groups so far
    costs: Array


def new_growth(space: Workspace, n: int) -> Growth:
    return space.record(Growth(space.zeros(n * n), *(space.zeros(n + 1) for _ in range(3))))


def tabulate(growth: Growth, distances: Sequence[int], n: int) -> Iterator[int]:
    """Each of a items is at best with its a − 1 nearest, which counts every pair twice."""
    for first in range(1, n):
        rows = (sorted(distances[item * n + first : (item + 1) * n]) for item in range(first, n))
        columns = enumerate(zip(*map(accumulate, rows), strict=True), 1)
        bounds = [sum(sorted(column)[:count]) // 2 for count, column in columns]
        growth.among[first * n + 1 : first * n + 1 + len(bounds)] = bounds
        yield 4 * PYTHON_STEP * (n - first) ** 2


def growth_bound(
    growth: Growth, links: Array, sizes: Array, pairs: Array, n: int, k: int, placed: int
) -> int:
    left, least, costs = n - placed, growth.least, growth.costs
    fill(least, 1, left, _UNREACHED)
    least[0] = 0
    for group in range(k):
        for count in range(left):
            insert_sorted(growth.shortest, count, links[(placed + count) * k + group])
        size, total = sizes[group], pairs[group]
        costs[0] = total // size if size else _UNREACHED
        for gained in range(1, left + 1):
            total += growth.shortest[gained - 1]
            costs[gained] = (total + growth.among[placed * n + gained]) // (size + gained)
        for given in range(left, left - 1 if group == k - 1 else -1, -1):
            best = _UNREACHED
            for gained in range(given + 1):
                best = min(best, least[given - gained] + costs[gained])
            least[given] = best
    return least[left]
