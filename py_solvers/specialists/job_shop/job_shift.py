"""A move of a whole job along a list of operations, which two annealers make."""

from py_solvers.search.toolkit.arrays import move_item
from py_solvers.search.toolkit.randomness import Random, below, either_way
from py_solvers.wasm import Array


def shift_job(order: Array, jobs: Array, job: int, random: Random) -> None:
    """Move each of a job's operations some way along the list, but none past another."""
    count = len(order)
    distance, direction = 1 + below(random, count // 4 + 1), either_way(random)
    limit = count - 1 if direction > 0 else 0
    for position in range(limit, -1 if direction > 0 else count, -direction):
        operation = order[position]
        if jobs[operation] == job:
            target = position + direction * min(distance, abs(limit - position))
            move_item(order, position, target, False)
            limit = target - direction
