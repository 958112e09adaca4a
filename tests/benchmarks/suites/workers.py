"""Two workers for half the time against one. By the clock, it needs two idle cores."""

from concurrent.futures import ThreadPoolExecutor
from math import sqrt
from statistics import fmean, stdev

from tests.benchmarks.bench import percent_above, table
from tests.benchmarks.families import families
from tests.benchmarks.hosts import natively

# For each instance: the more its values vary, the more. With 10 s, all take about nine minutes.
SEEDS = {
    "factories": 4,
    "job shop 20 × 10, ΣwT": 4,
    "flow shop 60 × 10, ΣwT": 3,
    "job-blocking": 3,
    "flow-changeovers": 2,
    "parallel-changeovers": 2,
}


def run(bench):
    limit, first_seed, means = bench.time_limit, bench.options["seed"], []
    row = table(
        f"Two workers for {limit / 2:g} s, in percent above one for {limit:g} s",
        *("family", "pairs", "value", "standard error", "bound", "values of one", "of two"),
    )
    for family, texts in families(bench).items():
        seeds = range(first_seed, first_seed + SEEDS.get(family, 1))
        cases = [(text, seed) for text in texts for seed in seeds]
        one, two = _solved(bench, cases, 1), _solved(bench, cases, 2)
        values, bounds = (
            [percent_above(b[name], a[name]) for a, b in zip(one, two, strict=True)]
            for name in ("value", "bound")
        )
        means.append(fmean(values))
        error = stdev(values) / sqrt(len(values))
        listed = (" ".join(str(got["value"]) for got in runs) for runs in (one, two))
        row(family, len(cases), means[-1], error, fmean(bounds), *listed)
    row("mean", "", fmean(means), *[""] * 4)


def _solved(bench, cases, workers):
    def solve(case):
        options = {"seed": case[1], "time_limit": bench.time_limit / workers, "workers": workers}
        return natively("side_by_side", text=case[0], by_cpu=bench.counts_cpu_time, **options)

    # Both cores are busy in either case, so that neither gains from an idle neighbour.
    with ThreadPoolExecutor(1 if bench.counts_cpu_time else 2 // workers) as pool:
        return list(pool.map(solve, cases))
