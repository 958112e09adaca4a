"""Clustering for the least within-group sum of squares (Arthanari 1974, 3.3)."""

from collections.abc import Iterator
from functools import partial

from py_solvers.grouping.clusters import local_search, neighbours, one_dimension, proof
from py_solvers.grouping.clusters.cloud import Cloud
from py_solvers.grouping.clusters.euclidean import is_euclidean
from py_solvers.grouping.method import Contest, GroupingMethod, Partition, Standing, always
from py_solvers.model.instance import ClusterInstance
from py_solvers.search.conditions import too_many
from py_solvers.search.incumbent import Credit
from py_solvers.search.method import Inapplicable, Settings
from py_solvers.search.workers import LoneWorker, Worker
from py_solvers.wasm import Workspace

_FIRST_CUT = "Cutting the items into equal parts"
# Up to this many items a proof is likely, and gets most of the work.
_FEW_ITEMS = 80


def _start(cloud: Cloud, method: str) -> Contest:
    labels = cloud.first_labels()
    contest = Contest(
        cloud.unit, Partition(labels), cloud.value(labels), Credit(method, _FIRST_CUT)
    )
    if cloud.k == 1:
        contest.prove(contest.value, "There is only one way to form one group.")
    return contest


def _space(contest: Contest, settings: Settings) -> Workspace:
    space = settings.new_workspace()
    if space is None:
        contest.notes = [
            "The search ran as plain Python, far more slowly, because wasmtime did not start."
        ]
    return space or Workspace()


def _check_line(instance: ClusterInstance) -> Inapplicable | None:
    if not instance.points:
        return Inapplicable("it needs points, and this instance has a matrix")
    if len(instance.points[0]) > 1:
        return Inapplicable(f"it needs one coordinate, and points have {len(instance.points[0])}")
    if instance.groups * (len(instance.items) - instance.groups) > one_dimension.MOST_CELLS:
        return Inapplicable(f"its table would pass {one_dimension.MOST_CELLS:,} cells")
    return None


def _run_line(instance: ClusterInstance, settings: Settings) -> Iterator[Standing]:
    """Beside a long table, k-means and the samples keep an answer ready for an early stop."""
    cloud = Cloud(instance)
    contest = _start(cloud, one_dimension.CREDIT.name)
    workers: list[Worker] = [LoneWorker(one_dimension.cut_line(cloud, contest), 32)]
    if cloud.n > proof.MOST_ITEMS:
        space = _space(contest, settings)
        workers.append(Worker(local_search.improve(cloud, contest, space, settings.seed), 2))
        workers.append(LoneWorker(_samples(cloud, contest, space)))
    return contest.run(*workers, post=settings.post)


def _check_tree(instance: ClusterInstance) -> Inapplicable | None:
    return too_many(len(instance.items), proof.MOST_ITEMS, "items")


def _run_search(instance: ClusterInstance, settings: Settings, exact: bool) -> Iterator[Standing]:
    cloud = Cloud(instance)
    contest = _start(cloud, (proof.PLAIN if exact else local_search.CREDIT).name)
    space = _space(contest, settings)
    workers = [Worker(local_search.improve(cloud, contest, space, settings.seed), 2)]
    if cloud.n**2 * max(1, len(cloud.axes)) <= neighbours.MOST_DISTANCES:
        workers.append(LoneWorker(neighbours.raise_bound(cloud, contest), 4))
    if exact:
        workers.append(
            LoneWorker(_proof(cloud, contest, space), 16 if cloud.n <= _FEW_ITEMS else 4)
        )
    if cloud.axes:
        workers.append(LoneWorker(_samples(cloud, contest, space), 2 if exact else 6))
    return contest.run(*workers, post=settings.post)


def _proof(cloud: Cloud, contest: Contest, space: Workspace) -> Iterator[int]:
    euclidean = (yield from is_euclidean(cloud.matrix)) if cloud.matrix else True
    yield from proof.Explorer(cloud, contest, space).prove(euclidean)


def _samples(cloud: Cloud, contest: Contest, space: Workspace) -> Iterator[int]:
    if cloud.k < proof.MOST_ITEMS:
        yield from proof.Explorer(cloud, contest, space).sample()


METHODS = (
    GroupingMethod(
        one_dimension.CREDIT.name,
        "Dynamic programming for points on a line",
        "Fisher 1958",
        ClusterInstance.problem,
        _check_line,
        _run_line,
    ),
    GroupingMethod(
        proof.PLAIN.name,
        "Exact clustering of points or of any matrix, started from k-means",
        "Arthanari 1974; Brusco 2006",
        ClusterInstance.problem,
        _check_tree,
        partial(_run_search, exact=True),
    ),
    GroupingMethod(
        local_search.CREDIT.name,
        "k-means with restarts, beside a lower bound",
        "Hartigan 1975; Fränti 2000",
        ClusterInstance.problem,
        always,
        partial(_run_search, exact=False),
    ),
)
