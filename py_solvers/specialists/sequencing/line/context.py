"""What the workers on a line share."""

from collections.abc import Sequence
from functools import cached_property

from py_solvers.engine.search import EngineSearch
from py_solvers.search.incumbent import Credit
from py_solvers.specialists.sequencing.line.track import Track, load_track
from py_solvers.specialists.sequencing.orders import offer_sequence

_SAMPLE = 4_000


class Line:
    """Minimises the *span*, or latest delivery, which is the objective's value plus `offset`."""

    def __init__(self, search: EngineSearch) -> None:
        self.search = search
        self.delivery, self.offset = search.shop.objective.as_deliveries(search.horizon)
        self.longest = search.horizon + max(self.delivery)  # no span is longer

    @cached_property
    def track(self) -> Track:
        return load_track(self.search.space, self.search.form, self.delivery, self.search.horizon)

    @cached_property
    def roughness(self) -> int:
        """How far an operation's time and changeover lie from the usual, in 256ths."""
        track, size = self.track, self.track.n * self.track.m
        times = track.times[: min(size, _SAMPLE * track.m)]
        jobs = range(0, track.n, 1 + track.n // 40)
        rows, columns = track.rows[:], track.columns[:]
        cells = [rows[a] + columns[b] for a in jobs for b in jobs if a != b] or [0]
        table = [track.changeovers[cell : cell + track.m] for cell in cells]
        spreads = [_spread(times[k :: track.m]) for k in range(track.m)]
        return (sum(spreads) + sum(map(_spread, zip(*table, strict=True)))) // track.m

    def offer(self, jobs: Sequence[int], span: int, finder: Credit) -> None:
        offer_sequence(self.search, jobs, finder, span - self.offset)


def _spread(numbers: Sequence[int]) -> int:
    count, total = len(numbers), sum(numbers)
    return 256 * sum(abs(count * number - total) for number in numbers) // count**2
