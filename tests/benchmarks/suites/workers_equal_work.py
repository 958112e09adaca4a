"""Two workers against one with the same work in all, in one process. A busy computer will do."""

from statistics import fmean
from time import process_time
from unittest.mock import patch

from py_solvers.api.crew import pacing
from py_solvers.api.crew.leader import LeadingRun
from py_solvers.api.run import Run
from tests.api.crew.simulated import finished, simulated
from tests.benchmarks.bench import percent_above, table
from tests.benchmarks.families import families, instance_of

ROUNDS = 25  # as many exchanges as two workers have in five seconds


def run(bench):
    row = table(
        f"Percent above one worker with the work of {bench.time_limit:g} s of CPU time",
        *("family", "one with half the work", "two with half each", "bound of two"),
    )
    rows = []
    for family, texts in families(bench).items():
        figures = [_compared(instance_of(text), bench) for text in texts]
        rows.append([fmean(column) for column in zip(*figures, strict=True)])
        row(family, *rows[-1])
    row("mean", *(fmean(column) for column in zip(*rows, strict=True)))


def _compared(instance, bench):
    seed = bench.options["seed"]
    alone, began, history = Run(instance, None, seed), process_time(), []
    while process_time() - began < bench.time_limit and alone.step():
        history.append((alone.progress.work, alone.value))
    half = alone.progress.work // 2
    halfway = next(value for work, value in history if work >= half)
    with patch.object(pacing, "round_work", lambda _: half // ROUNDS):
        two = finished(LeadingRun(simulated(2), instance, None, seed, work_limit=half))
    return (
        percent_above(halfway, alone.value),
        percent_above(two.value, alone.value),
        percent_above(two.bound, alone.bound),
    )
