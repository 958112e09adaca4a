"""Prices on the time of machines and resources, and each job's cheapest way through them.

Whatever the prices, what the jobs pay, less the price of all capacity, is a lower bound (Luh &
Hoitomt 1993).

A price holds for one bucket of a track's open time. A job's *delay* is how many buckets a step
starts after it could with the shop to itself. A step pays as if it began at the start of its
delay, but at the lower of each price and the next, so that no start within the delay pays less.
"""

from py_solvers.engine.calendars import Calendars
from py_solvers.engine.goals import Charge
from py_solvers.model.form import ALWAYS_OPEN
from py_solvers.search.toolkit.costs import Curves
from py_solvers.wasm import Array, Record, Records

SHARE_BITS = 8  # use is counted in 256ths of a bucket
FIRST_PACE, LAST_PACE = 1 << 13, 16  # in 2¹⁶ths of the step that would close the gap


class Bucket(Record):
    price: int
    best_price: int
    low: int  # what a step pays for it
    before: int  # and for all the track's buckets before it
    free: int  # the capacity that fixed steps leave
    demand: int
    excess: int  # of demand over capacity, as a running mean
    direction: int


class Claim(Record):
    """A way's use of a track, whose buckets are `first` to `last`. The last is free of charge."""

    first: int
    last: int
    calendar: int
    amount: int


class Way(Record):
    first_claim: int
    stop_claim: int
    time: int
    extra: int  # whole buckets by which it is longer than the step's quickest way


class Step(Record):
    first_way: int
    stop_way: int
    head: int


class Job(Record):
    first_step: int
    stop_step: int
    end: int  # with no delay
    least_end: int
    most_delay: int


class Market(Record):
    jobs: Records[Job]
    steps: Records[Step]
    ways: Records[Way]
    claims: Records[Claim]
    buckets: Records[Bucket]
    tracks: Records[Claim]
    charges: Records[Charge]  # by job
    curves: Curves
    calendars: Calendars
    paid: Array  # for each delay and step of one job, the least paid once that step is done
    taken: Array  # and the way that it takes, and the delay at which it starts
    width_bits: int  # of a bucket
    scale: int  # a cost of 1 is worth so much
    blur: int  # over how much time the excess is smoothed
    target: int = 0
    best: int = 0
    total: int = 0
    job: int = 0
    pace: int = FIRST_PACE
    passes: int = 0
    failures: int = 0
    work: int = 0


def post_prices(market: Market) -> None:
    market.total = 0
    for track in market.tracks:
        before = 0
        for index in range(track.first, track.last):
            bucket = market.buckets[index]
            bucket.low = min(bucket.price, market.buckets[index + min(1, market.width_bits)].price)
            bucket.before, before, bucket.demand = before, before + bucket.low, 0
            market.total += -bucket.price * bucket.free >> SHARE_BITS
        market.buckets[track.last].before = before
    market.work += 20 * len(market.buckets)


def plan_job(market: Market, index: int) -> None:
    job, charge, paid, taken = market.jobs[index], market.charges[index], market.paid, market.taken
    count, least, best_delay = job.stop_step - job.first_step, -1, 0
    for delay in range(job.most_delay + 1):
        end = max(job.least_end, job.end + (delay << market.width_bits))
        cost = market.scale * charge.cost(market.curves, end)
        if 0 <= least <= cost:
            break
        for number in range(count):
            step, cell = market.steps[job.first_step + number], delay * count + number
            best, choice = paid[cell - count] if delay else -1, taken[cell - count] if delay else 0
            for option in range(step.first_way, step.stop_way):
                way = market.ways[option]
                begun = delay - way.extra
                pay = 0 if number == 0 or begun < 0 else paid[begun * count + number - 1]
                if begun >= 0 and pay >= 0 and not 0 <= best <= pay:
                    pay += _payment(market, way, step.head + (begun << market.width_bits))
                    if not 0 <= best <= pay:
                        best, choice = pay, (begun << 32) + option
            paid[cell], taken[cell] = best, choice
            market.work += 8 * (step.stop_way - step.first_way)
        if not 0 <= least <= cost + paid[delay * count + count - 1]:
            least, best_delay = cost + paid[delay * count + count - 1], delay
    market.total += least
    for number in range(count - 1, -1, -1):
        step, choice = market.steps[job.first_step + number], taken[best_delay * count + number]
        best_delay = choice >> 32
        start = step.head + (best_delay << market.width_bits)
        _add_demand(market, market.ways[choice & 0xFFFFFFFF], start)


def _payment(market: Market, way: Way, start: int) -> int:
    pay = 0
    for claim in market.claims[way.first_claim : way.stop_claim]:
        since = (
            start
            if claim.calendar == ALWAYS_OPEN
            else market.calendars.open_before(claim.calendar, start)
        )
        rounding = min(1, market.width_bits)
        pay += claim.amount * max(
            0, _paid_by(market, claim, since + way.time) - _paid_by(market, claim, since) - rounding
        )
    return pay


def _paid_by(market: Market, claim: Claim, open_time: int) -> int:
    bucket = market.buckets[min(claim.last, claim.first + (open_time >> market.width_bits))]
    return bucket.before + (
        bucket.low * (open_time & ((1 << market.width_bits) - 1)) >> market.width_bits
    )


def _add_demand(market: Market, way: Way, start: int) -> None:
    """It goes to the buckets whose prices were paid."""
    bits = market.width_bits
    for claim in market.claims[way.first_claim : way.stop_claim]:
        since = market.calendars.open_before(claim.calendar, start)
        for place in range(
            since >> bits, min(claim.last - claim.first, ((since + way.time - 1) >> bits) + 1)
        ):
            overlap = min(since + way.time, (place + 1) << bits) - max(since, place << bits)
            share = claim.amount * (overlap << SHARE_BITS >> bits)
            bucket = market.buckets[claim.first + place]
            later = market.buckets[claim.first + place + min(1, bits)]
            moved = (
                share >> 1 if later.price == bucket.price else share * (later.price < bucket.price)
            )
            bucket.demand += share - moved
            later.demand += moved
            market.work += 6
