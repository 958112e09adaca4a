"""What jobs wait for, the chain that holds up the costliest, and the walks through open time."""

from itertools import pairwise

from py_solvers.formats.display.layers import layers_of
from py_solvers.model.booked_path import booked_path
from py_solvers.model.form import OpenTime
from py_solvers.model.occupancy import Occupancy
from py_solvers.model.result import bookings_in
from py_solvers.model.waits import waits_in
from py_solvers.model.windows import closed_spans, first_fit, span_before, time_after
from tests.booked import booked
from tests.generators import seeded


def occupancy_of(*given):
    shop, result = booked(*given)
    return Occupancy(shop, bookings_in(shop, result))


def waited(occupancy, job):
    time = occupancy.shop.time
    return [(*wait[:3], time(wait.start), time(wait.end)) for wait in waits_in(occupancy, job)]


def two_jobs(first, second, a=None, b=None):
    machines = [{"name": "A", **(a or {})}, {"name": "B", **(b or {})}]
    jobs = [{"name": "P", **first}, {"name": "Q", **second}]
    return {"problem": "job_shop", "machines": machines, "jobs": jobs}


def test_a_job_waits_for_people_closures_and_machines():
    assert waited(occupancy_of(), 1) == [
        (0, "resource", "Turners", 1, 2),
        (0, "closed", "Turners", 4, 5),
        (1, "closed", "Mill", 6, 9),
    ]
    assert waited(occupancy_of(), 2) == [(1, "machine", "Booth", 4, 8)]


def test_the_other_causes():
    route = [{"on": {"A": 1}, "release": 3}, ["A", 1], {"on": {"B": 3}, "pause": False}]
    shop = two_jobs(
        {"route": [["A", 2]]},
        {"route": route, "after": ["P"], "lags": [2, 0]},
        {"changeovers": {"P": {"Q": 3}}},
        {"down": [[11, 12]]},
    )
    occupancy = occupancy_of(shop, "P 0 A 0 2; Q 0 A 5 6 change=3; Q 1 A 8 9; Q 2 B 13 16")
    assert waited(occupancy, 1) == [
        (0, "release", None, 0, 3),
        (0, "changeover", "A", 3, 5),
        (1, "lag", None, 6, 8),
        (2, "closed", "B", 9, 12),
        (2, "choice", None, 12, 13),
    ]
    assert booked_path(occupancy) == [3]


def test_the_critical_path_crosses_a_closure():
    assert booked_path(occupancy_of()) == [0, 3, 4, 5, 1, 6, 7]


def test_the_critical_path_follows_blocking_and_no_wait():
    first = {"route": [["A", 1], {"on": {"B": 1}, "release": 4}]}
    shop = two_jobs(first, {"route": [["A", 5]]}, {"blocking": True})
    assert booked_path(occupancy_of(shop, "P 0 A 0 1 leaves=4; P 1 B 4 5; Q 0 A 4 9")) == [1, 0, 2]
    shop = two_jobs(first | {"max_wait": 0}, {"route": [["A", 5]]})
    assert booked_path(occupancy_of(shop, "P 0 A 3 4; P 1 B 4 5; Q 0 A 4 9")) == [1, 0, 2]


def test_the_layers_of_a_chart():
    layers = layers_of(occupancy_of())
    assert (layers.closed, layers.now, layers.fixed) == ([("Mill", [(6, 9)])], 1, [0])
    assert layers.changeovers == [(4, 4.5, 6), (7, 9.5, 11)]
    assert (layers.blocked, layers.pauses) == ([(1, 4, 8)], [(2, 4, 5)])
    assert layers.resources == [("Turners", 1, [(0, 6, 1)], [(4, 5)])]


def test_the_walks_agree_with_counting_ticks():
    for rng in seeded(300):
        edges = sorted(rng.sample(range(12), 2 * rng.randint(1, 3)))
        windows = list(zip(edges[::2], edges[1::2], strict=True))
        first = rng.randrange(len(windows))
        calendar = rng.choice([
            OpenTime(tuple(windows), first, edges[-1] - windows[first][0] + rng.randint(1, 3)),
            OpenTime((*windows, (13, None))),
            OpenTime(tuple(windows)),
        ])  # fmt: skip
        is_open = [b > a for a, b in pairwise(map(calendar.before, range(81)))]
        low, high = sorted(rng.sample(range(60), 2))
        amount = rng.randint(1, 5)
        closed = [tick for span in closed_spans(calendar, low, high) for tick in range(*span)]
        assert closed == [tick for tick in range(low, high) if not is_open[tick]]
        fits = (tick for tick in range(low, high) if all(is_open[tick : tick + amount]))
        assert first_fit(calendar, low, high, amount) == next(fits, high)
        worked = [tick for tick in range(low, high) if is_open[tick]]
        if len(worked) >= amount:
            assert time_after(calendar, low, amount, high) == worked[amount - 1] + 1
            assert span_before(calendar, high, amount, low) == (worked[-amount], worked[-1] + 1)
