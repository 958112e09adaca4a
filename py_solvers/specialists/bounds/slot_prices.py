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
from py_solvers.search.toolkit.arrays import fill
from py_solvers.search.toolkit.costs import Costs, cost_magnitude, job_cost, load_costs
from py_solvers.wasm import SAFE_MAGNITUDE, Array, Record, Records

_MOST_SLOTS = 4_096
_CELLS_PER_PASS = 700_000
_SCALE_BITS = 20  # a cost of 1 is worth up to 2 to this power in prices
_DEMAND_BITS = 10
_FIRST_PACE = 1 << 14  # in 2¹⁶ths of the step that would close the gap
_LAST_PACE = 8
_PATIENCE = 8
_MEMORY = 4  # passes over which the excess is averaged
_LEAST_SLOTS_PER_OPERATION = 8


class Step(Record):
    """An operation on a job's route, or one of its choices of machine."""

    machine: int
    length: int  # in slots
    time: int
    delay: int  # slots since the step before began


class Market(Record):
    costs: Costs
    steps: Records[Step]
    first_steps: Array
    first_slots: Array
    units: Array
    prices: Array
    direction: Array
    running: Array  # each machine's prices, summed up to each slot
    demand: Array  # changes in the number of jobs on a machine, slot by slot
    excess: Array  # demand over capacity, averaged over the passes
    paid: Array  # for each step of the current job, the least paid if it starts by each slot
    n: int
    m: int
    slots: int
    slot_ticks: int
    scale: int
    blur: int
    has_choices: bool
    target: int = 0
    best: int = 0
    total: int = 0
    job: int = 0
    pace: int = _FIRST_PACE
    failures: int = 0


def slot_price_bounds(search: Search) -> Iterator[int]:
    """A worker, for fixed routes or parallel machines. It ends when the prices have settled."""
    shop = search.shop
    market = _new_market(search)
    while market is not None and market.pace >= _LAST_PACE:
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


def trade(market: Market, budget: int) -> int:
    work = 0
    while work < budget and market.pace >= _LAST_PACE:
        if market.job < market.n:
            if market.has_choices:
                work += _choose_machine(market, market.job)
            else:
                work += _choose_times(market, market.job)
            market.job += 1
        else:
            _judge_prices(market)
            _move_prices(market)
            work += 8 * market.m * market.slots
    return work


def _choose_machine(market: Market, job: int) -> int:
    slots, running = market.slots, market.running
    release = min(slots, market.first_slots[job])
    least, first, last, work = -1, 0, 0, 0
    for step in market.steps[market.first_steps[job] : market.first_steps[job + 1]]:
        lane, length, time = step.machine * (slots + 1), step.length, step.time
        for slot in range(release, slots + 1):
            pay = market.scale * job_cost(market.costs, job, slot * market.slot_ticks + time)
            work += 5
            if 0 <= least <= pay:
                break
            end = lane + min(slots, slot + length)
            pay += running[end] - running[lane + slot]
            if least < 0 or pay < least:
                least, first, last = pay, lane + slot, end
    market.total += least
    market.demand[first] += 1
    market.demand[last] -= 1
    return work


def _choose_times(market: Market, job: int) -> int:
    first = market.first_steps[job]
    count = market.first_steps[job + 1] - first
    slots, paid, running = market.slots, market.paid, market.running
    release = min(slots, market.first_slots[job])
    earliest = release
    for index in range(count):
        step, row = market.steps[first + index], index * (slots + 1)
        lane, length, delay = step.machine * (slots + 1), step.length, step.delay
        earliest = min(slots, earliest + delay)
        for slot in range(earliest, slots + 1):
            pay = running[lane + min(slots, slot + length)] - running[lane + slot]
            if index:
                pay += paid[row - slots - 1 + (slot - delay if slot < slots else slots)]
            if index == count - 1:
                end = slot * market.slot_ticks + step.time
                pay += market.scale * job_cost(market.costs, job, end)
            paid[row + slot] = min(pay, paid[row + slot - 1]) if slot > earliest else pay
        if earliest:
            paid[row + earliest - 1] = -1
    market.total += paid[count * (slots + 1) - 1]
    _book(market, first, count)
    return 4 * count * (slots + 1 - release)


def _book(market: Market, first: int, count: int) -> None:
    """Trace the job's cheapest times backwards, and add them to the demand."""
    slot = slots = market.slots
    for index in range(count - 1, -1, -1):
        step, row = market.steps[first + index], index * (slots + 1)
        while slot and market.paid[row + slot - 1] == market.paid[row + slot]:
            slot -= 1
        lane = step.machine * (slots + 1)
        market.demand[lane + slot] += 1
        market.demand[lane + min(slots, slot + step.length)] -= 1
        if slot < slots:
            slot -= step.delay


def _judge_prices(market: Market) -> None:
    """Each run of failures shortens the steps, and lets the prices take on finer detail."""
    market.failures += 1
    if market.total > market.best:
        market.best, market.failures = market.total, 0
    elif market.failures >= _PATIENCE:
        market.failures, market.pace = 0, market.pace * 13 // 16
        market.blur = max(1, market.blur * 11 // 16)
    for machine in range(market.m):
        users = 0
        for cell in range(machine * (market.slots + 1), (machine + 1) * (market.slots + 1) - 1):
            users += market.demand[cell]
            over = (users - market.units[machine]) << _DEMAND_BITS
            if over < 0 and market.prices[cell] == 0:
                over = 0
            market.excess[cell] += (over - market.excess[cell]) // _MEMORY
    fill(market.demand, 0, market.m * (market.slots + 1), 0)


def _blur_excess(market: Market) -> int:
    """Smooth the excess into `direction`, and return their product.

    Jobs shun a price on single slots at no cost, so only broad changes make headway at first.
    """
    product = 1
    for machine in range(market.m):
        lane, level = machine * (market.slots + 1), 0
        for cell in range(lane, lane + market.slots):
            level += ((market.excess[cell] << 12) - level) // market.blur
            market.direction[cell] = level
            product += (level >> 12) * (level >> 12) >> _DEMAND_BITS
        level = 0
        for cell in range(lane + market.slots - 1, lane - 1, -1):
            level += (market.direction[cell] - level) // market.blur
            market.direction[cell] = level >> 12
    return product


def _move_prices(market: Market) -> None:
    slots = market.slots
    gap = max(0, market.target - market.total)
    stride = min(
        market.target << 4, min(gap, 4 * market.target) * market.pace // _blur_excess(market)
    )
    market.total = market.job = 0
    for machine in range(market.m):
        lane = machine * (slots + 1)
        for cell in range(lane, lane + slots):
            moved = market.prices[cell] + (stride * min(1 << 17, market.direction[cell]) >> 16)
            market.prices[cell] = max(0, min(market.target, moved))
            market.running[cell + 1] = market.running[cell] + market.prices[cell]
        market.total -= market.units[machine] * market.running[lane + slots]
