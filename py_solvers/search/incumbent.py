"""One search: the best plan and the best lower bound, which its workers share and improve."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from py_solvers.model.shop import Shop
from py_solvers.model.timing import Plan, plan_value
from py_solvers.search.method import Progress, Settings
from py_solvers.search.rounding import DIGITS, RoundedCopy
from py_solvers.search.sharing import Bound, News, claim
from py_solvers.search.workers import Worker, take_turns, turn_after
from py_solvers.wasm import SAFE_MAGNITUDE, Workspace

_LONGEST_INTERPRETED_TURN = 60_000


@dataclass(frozen=True)
class Credit:
    """A method's name, and how a sentence calls it: "Iterated greedy (Ruiz & Stützle 2007)"."""

    name: str
    title: str


_GIVEN = Credit("given", "The starting solution")


class Search:
    """`magnitude` is at least as large as any number that the search's kernels will meet."""

    def __init__(self, shop: Shop, settings: Settings, magnitude: int) -> None:
        self.shop = shop
        self.settings = settings
        self.post = claim(settings.post, self)
        self.overflows = magnitude >= SAFE_MAGNITUDE
        self.notes: list[str] = []  # sentences that open the explanation
        self.work = 0
        self.successes = 0
        self.plan = Plan()
        self.value = 0
        self.bound = 0
        self._finder: Credit | None = None
        self._keeps_next_offer = True
        self._prover: Credit | None = None
        self._bound_reason = ""
        self._engine_note = self._rounding_note = ""

    @cached_property
    def space(self) -> Workspace:
        space = None if self.overflows else self.settings.new_workspace()
        if space is None:
            cause = "the numbers could pass 64 bits" if self.overflows else "wasmtime did not start"
            self._engine_note = f"The search ran as plain Python, far more slowly, because {cause}."
        return space or Workspace()

    @property
    def turn(self) -> int:
        """How much work to do before yielding. It never depends on the clock or the host."""
        if self.overflows:
            return turn_after(self.work, _LONGEST_INTERPRETED_TURN)
        return turn_after(self.work)

    def offer(self, plan: Plan, finder: Credit, value: int | None = None) -> None:
        """Keep the plan if it is the best so far."""
        if value is None:
            value = plan_value(self.shop, plan)
        if self._keeps_next_offer or value < self.value:
            self._keeps_next_offer = False
            self.plan, self.value, self._finder = plan, value, finder
            self.successes += 1

    def offer_start(self) -> None:
        if self.settings.start is not None:
            self.offer(self.settings.start, _GIVEN)

    def prove(self, bound: int, reason: str, prover: Credit | None = None) -> None:
        """Keep the bound if it is the best so far. `reason` is a sentence on why it holds."""
        if not self._bound_reason or bound > self.bound:
            self.bound, self._bound_reason, self._prover = bound, reason, prover
            self.successes += 1

    def news(self) -> News:
        bound = Bound(self.bound, self._bound_reason, self._prover)
        return News((self.value,), (bound,) if bound.reason else (), self.plan, self._finder)

    def take(self, news: News) -> None:
        if news.finder:
            self.offer(news.plan, news.finder, int(news.values[0]))
        for bound in news.bounds:
            self.prove(*bound)

    def progress(self) -> Progress:
        assert self._finder is not None, "a search starts from a plan"
        decisive = self._prover if self.bound == self.value else None
        method = (decisive or self._finder).name
        return Progress(
            self.plan,
            self.value,
            self.bound,
            self._explain,
            self.work,
            method,
            found_by=self._finder.title,
            bound_reason=self._bound_reason,
            overflows=self.overflows,
        )

    def run(self, *workers: Worker) -> Iterator[Progress]:
        """Give the workers turns until the bound meets the value, or all have finished."""
        self.offer_start()
        yield self.progress()
        if self.overflows and self.bound < self.value:
            yield from self._search_rounded_copy()
        for _ in take_turns(self, workers, lambda: self.bound < self.value):
            yield self.progress()

    def run_alone(self, turns: Iterator[int]) -> Iterator[Progress]:
        """Run a heuristic whose plan replaces the current one, which only stands in until then."""
        yield self.progress()
        self._keeps_next_offer = True
        for work in turns:
            self.work += work
            yield self.progress()

    def _search_rounded_copy(self) -> Iterator[Progress]:
        """In compiled code, until the copy is solved. Only the last digits are then left to do."""
        settings = replace(self.settings, start=self.plan, solve=None)
        for digits in DIGITS if self.settings.solve else ():
            assert self.settings.solve
            copy = RoundedCopy(self.shop, digits)
            steps = self.settings.solve(copy.shop, settings)
            if not (first := next(steps)).overflows:
                break
        else:
            return
        before, self._rounding_note = None, copy.note()
        for found in chain([first], steps):
            self.work += found.work - (before.work if before else 0)
            if not before or found.plan is not before.plan:
                title = found.found_by or "An exact rule"
                self.offer(found.plan, Credit(found.method or "search", title))
            if not before or found.bound > before.bound:
                self.prove(*copy.true_bound(found.bound, found.bound_reason))
            before = found
            self.post.wants_help = True
            while self.post.inbox:
                self.take(self.post.inbox.pop(0))
            yield self.progress()
            if self.bound == self.value:
                return
        self._rounding_note += " Once the copy was solved, it went on with all the digits."

    def _explain(self) -> list[str]:
        assert self._finder is not None
        value, bound = map(self.shop.value_text, (self.value, self.bound))
        if self.bound == self.value:
            verdict = "The schedule reaches that bound, so it is optimal."
        else:
            verdict = f"The best possible value therefore lies between {bound} and {value}."
        found = f"{self._finder.title} found this schedule, whose value is {value}."
        if self._finder is _GIVEN:
            found = f"This is the starting solution, whose value is {value}."
        note = self._rounding_note or self._engine_note
        return [*self.notes, found, self._bound_reason, verdict, *filter(None, [note])]
