"""News from helpers, which waits until the leader has time to check the best of it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction

from py_solvers.api.catalogue import Subject
from py_solvers.api.crew.letters import opened_plan, without_plan
from py_solvers.api.crew.members import Crew, Member
from py_solvers.api.outcome import checked, checked_plan
from py_solvers.grouping.method import Contest, Standing
from py_solvers.model.errors import CheckError
from py_solvers.search.incumbent import Search
from py_solvers.search.sharing import Foreman, News, Sharer, Values, beats, is_large_gain


class Arrivals:
    def __init__(self, crew: Crew, subject: Subject, sharer: Sharer) -> None:
        self._crew, self._subject, self._sharer = crew, subject, sharer
        self._waiting: dict[Member, News] = {}

    def gather(self) -> None:
        for member, news in self._crew.reports():
            earlier = self._waiting.get(member)
            if earlier and earlier.finder and earlier.values == news.values:
                self._waiting[member] = replace(earlier, bounds=news.bounds)
            else:
                self._waiting[member] = news

    def is_urgent(self) -> bool:
        """Whether some plan that waits would close the gap, or is far better than the leader's."""
        own = self._sharer.news()
        bounds = tuple(bound.value for bound in own.bounds)
        return any(
            not own.values
            or news.values[: len(bounds)] == bounds
            or is_large_gain(own.values[0], news.values[0])
            for news in self._waiting.values()
            if news.finder
        )

    def return_errands(self, foreman: Foreman) -> bool:
        """Whether there were any."""
        returned = sorted(self._crew.errands_back, key=lambda each: each[0].variant)
        self._crew.errands_back = []
        for member, errand, outcome in returned:
            with self._checking(member):
                foreman.take_back(errand, outcome)
        return bool(returned)

    def admit(self) -> list[News]:
        """The best plan that passes the checker, if it beats the leader's, and any new bound."""
        own, admitted = self._sharer.news(), []
        best = own.values
        # Ties go by the order of hiring, never by that of arrival.
        waiting = sorted(self._waiting.items(), key=lambda each: (each[1].values, each[0].variant))
        self._waiting = {}
        for member, news in waiting:
            with self._checking(member):
                if news.finder and beats(news.values, best):
                    opened = opened_plan(news)
                    self._check(opened)
                    _refuse_false_bounds(news, news.values)
                    admitted.append(opened)
                    best = news.values
                elif _has_higher_bound(news, own):
                    _refuse_false_bounds(news, best)
                    admitted.append(without_plan(news))
        return admitted

    @contextmanager
    def _checking(self, member: Member) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self._crew.dismiss(member, f"what it sent failed the check: {error}".rstrip("."))

    def _check(self, news: News) -> None:
        sharer = self._sharer
        if isinstance(sharer, Search):
            values = checked_plan(sharer.shop, news.plan)
            units = [objective.unit for objective in sharer.shop.objectives]
            if values != [value * unit for value, unit in zip(news.values, units, strict=True)]:
                raise CheckError("The plan has another value.")
        else:
            assert isinstance(sharer, Contest)
            standing = Standing(news.plan, news.values[0] * sharer.unit, Fraction(0), list)
            checked(self._subject, standing, "", 0)


def _has_higher_bound(news: News, own: News) -> bool:
    return [bound.value for bound in news.bounds] > [bound.value for bound in own.bounds]


def _refuse_false_bounds(news: News, witness: Values) -> None:
    for level, (bound, value) in enumerate(zip(news.bounds, witness, strict=False)):
        if news.values[:level] == witness[:level] and bound.value > value:
            raise CheckError("A bound is above the value of a checked plan.")
