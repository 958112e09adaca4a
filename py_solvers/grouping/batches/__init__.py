"""Splitting identical items into batches that move in lockstep (Arthanari 1974, 3.2)."""

from collections.abc import Iterator

from py_solvers.grouping.batches import exact, local_search, rules
from py_solvers.grouping.batches.bound import REASON, rounds_bound
from py_solvers.grouping.batches.line import Line
from py_solvers.grouping.method import Contest, GroupingMethod, Standing
from py_solvers.model.instance import BatchInstance
from py_solvers.search.conditions import too_many
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable, Settings
from py_solvers.search.workers import Worker


def _check_latin(instance: BatchInstance) -> Inapplicable | None:
    if instance.arrangement == "latin":
        return None
    return Inapplicable("it tries other Latin squares, and the arrangement is rotation")


def _check_exact(instance: BatchInstance) -> Inapplicable | None:
    refusal = too_many(len(instance.machines), exact.MOST_MACHINES, "machines")
    return refusal or _check_latin(instance)


def _start(line: Line, method: Credit) -> Contest:
    sizes, square = line.even_sizes(), line.rotation()
    finder = Credit(method.name, "Rotating even batches")
    contest = Contest(line.unit, line.split(sizes, square), line.value(sizes, square), finder)
    contest.prove(rounds_bound(line), REASON)
    return contest


def _run_exact(instance: BatchInstance, _: Settings) -> Iterator[Standing]:
    line = Line(instance)
    contest = _start(line, exact.CREDIT)
    return contest.run(Worker(exact.exhaust(line, contest)))


def _run_local_search(instance: BatchInstance, settings: Settings) -> Iterator[Standing]:
    line = Line(instance)
    contest = _start(line, local_search.CREDIT)
    return contest.run(
        Worker(local_search.improve(line, contest, settings.seed)), post=settings.post
    )


METHODS = (
    GroupingMethod(
        "even_batches",
        "Even batches, where they never keep the slowest machine waiting",
        "Arthanari 1974",
        BatchInstance.problem,
        rules.check_even,
        rules.run_even,
    ),
    GroupingMethod(
        "rotation",
        "Even batches in rotation, the larger ones next to each other",
        "Arthanari 1974",
        BatchInstance.problem,
        rules.check_rotation,
        rules.run_rotation,
    ),
    GroupingMethod(
        exact.CREDIT.name,
        "Every Latin square and all batch sizes, for up to five machines",
        "after Arthanari 1974",
        BatchInstance.problem,
        _check_exact,
        _run_exact,
    ),
    GroupingMethod(
        local_search.CREDIT.name,
        "Local search over Latin squares and batch sizes",
        "after Arthanari 1974",
        BatchInstance.problem,
        _check_latin,
        _run_local_search,
    ),
)
