"""When work can be done, looked up tick by tick."""

from functools import cache
from math import inf


def has_shifts(owner):
    return any(owner.get(field) for field in ("days", "hours", "holidays"))


class OpenTicks:
    """The time in which all the `owners`, machines and resources, are open.

    Tick t runs from t to t + 1. Nothing starts after the shop's horizon: that is `inf`.
    """

    def __init__(self, shop, owners):
        self._shop = shop
        self._tick = 1 if shop.tick == 1 else shop.tick  # an int is far quicker
        self._down = [shop.window(pair) for owner in owners for pair in owner.get("down", ())]
        self._in_shifts = list(filter(has_shifts, owners))
        self.is_open, self.end, self.start = map(cache, (self._is_open, self._end, self._start))
        self._goes_on = cache(self._goes_on)

    def _is_open(self, tick):
        if any(since <= tick < to for since, to in self._down):
            return False
        time = tick * self._tick
        return all(self._shop.clock.is_on_shift(owner, time) for owner in self._in_shifts)

    def _end(self, start, work):
        """The first time by which so much open time has passed."""
        while work:
            if start > self._shop.horizon:
                return inf
            work -= self.is_open(start)
            start += 1
        return start

    def _start(self, earliest, work, may_pause):
        """The first time from `earliest` on at which the work may begin."""
        while earliest <= self._shop.horizon:
            if not work or (self.is_open(earliest) and (may_pause or self._fits(earliest, work))):
                return earliest
            earliest += 1
        return inf

    def _fits(self, start, work):
        return all(map(self._goes_on, range(start + 1, start + work)))

    def _goes_on(self, tick):
        """Whether work runs on into this tick without a pause."""
        clock = self._shop.clock
        return self.is_open(tick) and not (clock and clock.closes_at(tick * self._tick))
