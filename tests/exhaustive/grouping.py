"""Optima of the two grouping problems, by trying everything."""

from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations
from operator import mul


@cache
def latin_squares(m):
    """Every square up to the order of its rounds."""
    squares = [()]
    for first in range(m):
        rows = [row for row in permutations(range(m)) if row[0] == first]
        squares = [
            (*square, row)
            for square in squares
            for row in rows
            if all(a != b for other in square for a, b in zip(row, other, strict=True))
        ]
    return squares


def all_sizes(items, m):
    for cuts in combinations_with_replacement(range(items + 1), m - 1):
        yield [b - a for a, b in zip((0, *cuts), (*cuts, items), strict=True)]


def best_split(data):
    times, m = sorted(data["times"]), len(data["times"])
    sizes = list(all_sizes(data["items"], m))
    if data.get("arrangement") == "rotation":
        squares = [[tuple((machine - turn) % m for machine in range(m)) for turn in range(m)]]
    else:
        # Renaming the batches gives another of the squares, so sorted sizes are enough.
        squares, sizes = latin_squares(m), [each for each in sizes if each == sorted(each)]
    rows = list({row for square in squares for row in square})
    rounds = list(zip(*squares, strict=True))

    def best_with(size):
        length = {row: max(map(mul, map(size.__getitem__, row), times)) for row in rows}
        return min(map(sum, zip(*(map(length.get, each) for each in rounds), strict=True)))

    return Fraction(min(map(best_with, sizes)))


def squared_distances(points):
    exact = [[x if type(x) is int else Fraction(x) for x in point] for point in points]
    return [[sum((x - y) ** 2 for x, y in zip(p, q, strict=True)) for q in exact] for p in exact]


def best_grouping(data):
    matrix = data.get("squared_distances") or squared_distances(data["points"])

    @cache
    def cost(group):
        return sum((Fraction(matrix[a][b]) for a, b in combinations(group, 2)), 0) / Fraction(
            len(group)
        )

    @cache
    def best(items, groups):
        if groups == 1:
            return cost(items)
        first, *rest = items
        return min(
            cost((first, *mates)) + best(tuple(i for i in rest if i not in mates), groups - 1)
            for count in range(len(items) - groups + 1)
            for mates in combinations(rest, count)
        )

    return best(tuple(range(len(matrix))), data["groups"])
