"""How the market's prices move: up where demand passes capacity, in ever shorter steps."""

from py_solvers.engine.bounds.market import FIRST_PACE, LAST_PACE, Market, plan_job, post_prices

_PATIENCE = 8
_LEAST_FIRST_BLUR = 8  # buckets
_DROP = 15  # a fall by twice the gain that a step aims at shows that it was too long
_MEMORY = 4  # passes over which the excess is averaged
_MOST_EXCESS = 1 << 17
_MEAN_BITS = 6


def trade(market: Market, budget: int) -> int:
    market.work = 0
    while market.work < budget and market.pace >= LAST_PACE:
        if market.job == 0:
            post_prices(market)
        plan_job(market, market.job)
        market.job += 1
        if market.job == len(market.jobs):
            _move_prices(market)
            market.job, market.passes = 0, market.passes + 1
    return market.work


def _judge_prices(market: Market) -> None:
    """Each run of failures shortens the steps, and lets the prices take on finer detail."""
    market.failures += 1
    if market.total > market.best or market.passes == 0:
        market.best, market.failures = market.total, 0
        market.pace = min(FIRST_PACE, market.pace + (market.pace >> 3))
        for bucket in market.buckets:
            bucket.best_price = bucket.price
    elif market.total < market.best - ((market.target - market.best) * market.pace >> _DROP):
        market.pace = max(LAST_PACE, market.pace * 7 // 8)
    if market.failures >= _PATIENCE:
        market.failures, market.pace = 0, market.pace * 13 // 16
        market.blur = max(1, market.blur * 11 // 16)


def _blur_excess(market: Market) -> int:
    """Smooth the excess into the direction, and return their product.

    Jobs shun a price on single buckets at no cost, so only broad changes make headway at first.
    """
    product, blur = 1, (market.blur >> market.width_bits) + 1
    for track in market.tracks:
        level = 0
        for bucket in market.buckets[track.first : track.last]:
            over = min(_MOST_EXCESS, bucket.demand - bucket.free)
            over = max(-_MOST_EXCESS if bucket.price else 0, over)
            bucket.excess += ((over << _MEAN_BITS) - bucket.excess) // _MEMORY
            level += (bucket.excess - level) // blur
            bucket.direction = level
            product += (level >> _MEAN_BITS) * (level >> _MEAN_BITS)
        level = 0
        for index in range(track.last - 1, track.first - 1, -1):
            level += (market.buckets[index].direction - level) // blur
            market.buckets[index].direction = level
    return product


def _move_prices(market: Market) -> None:
    _judge_prices(market)
    gap = min(market.target, max(0, market.target - market.total))
    stride = min(market.target, gap * market.pace // _blur_excess(market) >> 4)
    for track in market.tracks:
        for bucket in market.buckets[track.first : track.last]:
            moved = bucket.price + (stride * bucket.direction >> 10)
            bucket.price = max(0, min(market.target, moved))


def refine(coarse: Market, fine: Market) -> None:
    """Start from the best prices of a market whose buckets are wider."""
    fine.blur = max(coarse.blur, _LEAST_FIRST_BLUR << fine.width_bits)
    fine.pace = max(coarse.pace, 16 * LAST_PACE)
    halvings = coarse.width_bits - fine.width_bits
    for index in range(len(fine.tracks)):
        old, new = coarse.tracks[index], fine.tracks[index]
        for place in range(new.last - new.first):
            source = coarse.buckets[min(old.last, old.first + (place >> halvings))]
            fine.buckets[new.first + place].price = source.best_price >> halvings
