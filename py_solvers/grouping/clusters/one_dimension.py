"""Points on a line: the best groups are stretches, found by dynamic programming (Fisher 1958).

The last stretch starts no earlier as points are added, so each row of the table is filled by
halving. Minimising the sum of squares is maximising the sum of (a stretch's total)² / its size.
"""

from array import array
from collections.abc import Generator, Iterator, Sequence
from itertools import accumulate
from math import gcd

from py_solvers.grouping.clusters.cloud import Cloud
from py_solvers.grouping.method import PYTHON_STEP, Contest, Partition
from py_solvers.search.incumbent import Credit

MOST_CELLS = 20_000_000
CREDIT = Credit("one_dimension", "Dynamic programming (Fisher 1958)")
_REASON = (
    "On a line the best groups are unbroken stretches, and dynamic programming over all the ways "
    "to cut it (Fisher 1958) ruled out every value below {bound}."
)
_STEPS_PER_TURN = 10_000

Quotient = tuple[int, int]  # top and bottom, which is quicker than a Fraction


def cut_line(cloud: Cloud, contest: Contest) -> Iterator[int]:
    order = sorted(range(cloud.n), key=cloud.axes[0].__getitem__)
    totals = list(accumulate(map(cloud.axes[0].__getitem__, order), initial=0))
    spare = cloud.n - cloud.k
    gains = [(totals[size] ** 2, size) for size in range(1, spare + 2)]
    table: list[Sequence[int]] = []
    for group in range(1, cloud.k):
        lowest = spare if group == cloud.k - 1 else 0
        gains, starts = yield from _next_row(gains, totals[group : group + spare + 2], lowest)
        table.append(starts)
    labels, end = [0] * cloud.n, spare
    for group in range(cloud.k - 1, 0, -1):
        start = table[group - 1][end]
        for item in order[group + start : group + end + 1]:
            labels[item] = group
        end = start
    value = cloud.value(labels)
    contest.offer(Partition(labels), value, CREDIT)
    contest.prove(value, _REASON, CREDIT)
    yield 1


def _next_row(
    gains: list[Quotient], totals: list[int], lowest: int
) -> Generator[int, None, tuple[list[Quotient], Sequence[int]]]:
    """Rows are indexed by how many more points than groups they cover, from `lowest` up."""
    last = len(gains) - 1
    row, starts = gains.copy(), array("i", [0]) * len(gains)
    pending, steps = [(lowest, last, 0, last)], 0
    while pending:
        low, high, earliest, latest = pending.pop()
        end = (low + high) // 2
        top, bottom, total = -1, 1, totals[end + 1]
        for start in range(earliest, min(end, latest) + 1):
            (above, below), size = gains[start], end + 1 - start
            above, below = above * size + (total - totals[start]) ** 2 * below, below * size
            if above * bottom > top * below:
                top, bottom, starts[end] = above, below, start
        common = gcd(top, bottom)
        row[end] = top // common, bottom // common
        if low < end:
            pending.append((low, end - 1, earliest, starts[end]))
        if end < high:
            pending.append((end + 1, high, starts[end], latest))
        steps += 4 + min(end, latest) - earliest
        if steps >= _STEPS_PER_TURN or not pending:
            yield 2 * PYTHON_STEP * steps
            steps = 0
    return row, starts
