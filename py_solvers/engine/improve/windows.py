"""Searches side by side improve one large plan together, each in another window of its list."""

from collections.abc import Callable, Iterator
from functools import cached_property
from random import Random

from py_solvers.engine.construct.starts import following, ideal_starts
from py_solvers.engine.improve.patches import Patcher, Stretch, Window, patched
from py_solvers.engine.improve.walkers import step_lookback
from py_solvers.engine.search import EngineSearch
from py_solvers.model.form import Layout
from py_solvers.model.objectives import Cost
from py_solvers.model.timing import Plan
from py_solvers.search.incumbent import Credit
from py_solvers.search.sharing import is_large_gain

_CREDIT = Credit("engine", "Annealing in separate windows of time, whose gains were added up,")
_FEWEST_CHAINS = 1_200  # with fewer, annealing on the whole list does better
_NARROWEST, _WIDEST = 120, 400
_FIRST_WORK = 50_000_000  # in one window
_MOST_EFFORT = 8  # times that
_CHAINS_PER_FURTHER_PART = 10_000  # of one errand, so that merging it costs little beside it
# In stages: a window that ends worse was too hot for its work, and the next ones begin cooler.
_COOLER, _WARMER, _LAST_FIRST_STAGE = 6, 2, 40
_SMALL_GAIN = 2_000  # a lap must gain one part in so many for each effort


def with_windows(
    search: EngineSearch, turns: Iterator[int], is_opening: Callable[[], bool]
) -> Iterator[int]:
    """The turns of the walk on the whole list. In a crew they give way to windows that pay."""
    if not _suits_windows(search):
        yield from turns
        return
    foreman = search.post.foreman = WindowForeman(search, is_opening)
    for work in turns:
        yield work
        while window := foreman.next_window():
            yield from foreman.patcher.turns(window)
            foreman.take_back(window, foreman.patcher.patch(window))


def _suits_windows(search: EngineSearch) -> bool:
    """A maximum is not made up of gains here and there, and a shift is annealed with a toll."""
    return (
        len(search.builder.chain_jobs) >= _FEWEST_CHAINS
        and search.form.layout is not Layout.OPEN
        and search.shop.objective.cost is not Cost.SHIFT
        and not (search.goals[0].is_maximum or search.overflows)
    )


class WindowForeman:
    """Goes through the list in laps. Windows get more work as gains shrink, and at last end.

    The list is never sorted anew, so a patch fits its places unless another plan has taken over.
    """

    def __init__(self, search: EngineSearch, is_opening: Callable[[], bool]) -> None:
        self._search, self._is_opening = search, is_opening
        self._chains = len(search.builder.chain_jobs)
        self._whole, self._tallies = Stretch([], []), [0]
        self._followed: Plan | None = None
        self._places = _Places(self._chains, Random(search.settings.seed))
        self._lap_places = self._lap_gain = 0
        self._effort, self._first_stage = 1, 0
        self._ended_at: int | None = None  # the value at which laps no longer paid

    @cached_property
    def patcher(self) -> Patcher:
        return Patcher(self._search)

    def hand_out(self) -> Window | None:
        """Only once the first search has a window itself, or none might be left for it."""
        return self.next_window() if self._places.taken else None

    def next_window(self) -> Window | None:
        search = self._search
        if search.post.searches < 2 or search.level or not search.has_plan or self._is_opening():
            return None
        if self._ended_at is not None:
            if not is_large_gain(self._ended_at, search.value):
                return None
            self._ended_at, self._effort = None, 1
        if self._followed is not search.plan:
            self._follow(search.plan)
        parts = 1 + self._chains // _CHAINS_PER_FURTHER_PART
        # Each search has one window in work, and the next in hand.
        places = self._places.take(min(parts * _WIDEST, self._chains // (2 * search.post.searches)))
        work = parts * self._effort * _FIRST_WORK
        return places and Window(work, self._whole, places, parts, self._first_stage)

    def carry_out(self, window: Window) -> Stretch | None:
        if self._is_opening():
            return None
        for work in self.patcher.turns(window):
            self._search.work += work
        return self.patcher.patch(window)

    def take_back(self, window: Window, patch: Stretch | None) -> None:
        search, places = self._search, window.places
        self._places.taken.remove(places)
        if patch is None or window.whole.chains[places] != self._whole.chains[places]:
            return
        merged = patched(search.builder, self._whole, places, patch)
        tallies, plan = self._built(merged)
        step = _COOLER if tallies > self._tallies else -_WARMER
        self._first_stage = max(0, min(self._first_stage + step, _LAST_FIRST_STAGE))
        if tallies <= self._tallies:
            self._lap_gain += self._tallies[1] - tallies[1]
            self._whole, self._tallies = merged, tallies
            search.offer_built(tallies, plan, _CREDIT)
            self._followed = plan if search.plan is plan else self._followed
        self._lap_places += len(patch.chains)
        if self._lap_places >= self._chains:
            self._end_lap()

    def _follow(self, plan: Plan) -> None:
        search = self._search
        chains, wishes = following(
            search.builder, plan, ideal_starts(search.earliest, search.goals)
        )
        self._whole, self._followed = Stretch(chains, wishes or ()), plan
        self._tallies = self._built(self._whole)[0]
        self._lap_places = self._lap_gain = 0

    def _built(self, whole: Stretch) -> tuple[list[int], Plan]:
        return self._search.builder.build(*whole, step_lookback(self._search.builder))

    def _end_lap(self) -> None:
        if _SMALL_GAIN * self._lap_gain <= self._effort * abs(self._search.value):
            if self._effort == _MOST_EFFORT:
                self._ended_at = self._search.value
            self._effort = min(_MOST_EFFORT, 2 * self._effort)
        self._lap_places = self._lap_gain = 0


class _Places:
    """Gives out windows from the front of the list to its back, and then again."""

    def __init__(self, count: int, random: Random) -> None:
        self.taken: list[slice] = []
        self._count, self._random, self._next = count, random, 0

    def take(self, widest: int) -> slice | None:
        """Widths vary, so that the borders differ from lap to lap."""
        spare = max(_NARROWEST, widest - _NARROWEST)
        width = _NARROWEST + int(spare * max(self._random.random(), self._random.random()))
        borders = sorted(border for each in self.taken for border in (each.start, each.stop))
        free = list(zip([0, *borders[1::2]], [*borders[::2], self._count], strict=True))
        for low in (self._next, 0):
            for start, stop in free:
                if stop - (first := max(low, start)) >= _NARROWEST:
                    self._next = first + width if stop - first - width >= _NARROWEST else stop
                    self.taken.append(slice(first, self._next))
                    return self.taken[-1]
        return None
