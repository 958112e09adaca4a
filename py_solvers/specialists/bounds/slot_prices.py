"""A lower bound on any sum of job costs, from prices on machine time (Hoitomt et al. 1993).

With a price on each slot of each machine, every job picks its own cheapest times as if it were
alone. What the jobs pay, less the price of all capacity, is a bound whatever the prices are. They
rise where demand passes capacity. Times are rounded down to whole slots, and the last slot stands
for all later time, at no price: both only relax the problem.

This is for textbook shops. The engine's `market` also prices resources, closed time and choices
within routes, but on textbook job shops it takes more work and settles a little lower.
"""

from collections.abc import Iterator
from itertools import accumulate

from py_solvers.model.shop import Shop
from py_solvers.model.timing import time_plan
from py_solvers.search.bounds.visits import earliest_times
from py_solvers.search.incumbent import Search
from py_solvers.search.toolkit.costs import cost_magnitude, load_costs
from py_solvers.specialists.bounds.slot_market import LAST_PACE, Market, Step, trade
from py_solvers.wasm import SAFE_MAGNITUDE

_MOST_SLOTS = 4_096
_CELLS_PER_PASS = 700_000
_SCALE_BITS = 20  # a cost of 1 is worth up to 2 to this power in prices
_LEAST_SLOTS_PER_OPERATION = 8


def slot_price_bounds(search: Search) -> Iterator[int]:
    """A worker, for fixed routes or parallel machines. It ends when the prices have settled."""
    shop = search.shop
    market = _new_market(search)
    while market is not None and market.pace >= LAST_PACE:
        market.target = search.value * market.scale
        work = search.space.run(trade, market, search.turn)
        bound = -(-market.best // market.scale)
        reason = (
            "Putting a price on each machine's time, and letting each job choose its own times "
            f"(a Lagrangian relaxation), shows that no schedule beats {shop.value_text(bound)}."
        )
        search.prove(bound, reason)
        yield work


def _new_market(search: Search) -> Market | None:
    """None if the slots would be too coarse to tell anything, or the numbers too large."""
    shop, space = search.shop, search.space
    has_choices = shop.problem == "parallel"
    routes, units = _pooled(shop) if has_choices else (shop.steps, shop.units)
    operations = sum(map(len, routes))
    span = max(time_plan(shop, search.plan).completions) + 1
    slot_ticks = -(-span // max(1, min(_MOST_SLOTS, _CELLS_PER_PASS // operations)))
    slots = -(-span // slot_ticks)
    largest = cost_magnitude(shop) + search.value * slots * (operations + sum(shop.units))
    scale = min(1 << _SCALE_BITS, SAFE_MAGNITUDE // largest, (1 << 36) // (search.value + 1))
    mean_time = sum(time for steps in routes for _, time in steps) // operations
    if scale == 0 or slot_ticks > max(1, mean_time // _LEAST_SLOTS_PER_OPERATION):
        return None
    starts = earliest_times(shop)[0] if has_choices else shop.release
    cells = len(units) * (slots + 1)
    prices, direction, running, demand, excess = (space.zeros(cells) for _ in range(5))
    return space.record(
        Market(
            load_costs(space, shop),
            space.records(Step, _slotted_steps(shop, routes, slot_ticks)),
            space.array(accumulate(map(len, routes), initial=0)),
            space.array(start // slot_ticks for start in starts),
            space.array(units),
            prices,
            direction,
            running,
            demand,
            excess,
            space.zeros(max(map(len, shop.steps)) * (slots + 1)),
            shop.n,
            len(units),
            slots,
            slot_ticks,
            scale,
            max(1, slots // 4),
            has_choices,
        )
    )


def _pooled(shop: Shop) -> tuple[list[list[tuple[int, int]]], list[int]]:
    """Each job's choices and each machine's units. Identical machines share one price."""
    if not shop.has_identical_machines:
        return shop.steps, shop.units
    return [choices[:1] for choices in shop.steps], [shop.m]


def _slotted_steps(
    shop: Shop, routes: list[list[tuple[int, int]]], slot_ticks: int
) -> Iterator[tuple[int, int, int, int]]:
    for job, route in enumerate(routes):
        delay = 0
        for step, (machine, time) in enumerate(route):
            if step and shop.has_lags:
                delay += shop.lags[job][step - 1]
            yield machine, time // slot_ticks, time, delay // slot_ticks
            delay = time
