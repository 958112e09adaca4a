"""The kernels of `slot_prices`: each job's cheapest slots, and how the prices then move."""

from py_solvers.search.toolkit.arrays import fill
from py_solvers.search.toolkit.costs import Costs, job_cost
from py_solvers.wasm import Array, Record, Records

_DEMAND_BITS = 10
_FIRST_PACE = 1 << 14  # in 2¹⁶ths of the step that would close the gap
LAST_PACE = 8
_PATIENCE = 8
_MEMORY = 4  # passes over which the excess is averaged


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


def trade(market: Market, budget: int) -> int:
    work = 0
    while work < budget and market.pace >= LAST_PACE:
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
