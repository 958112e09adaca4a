"""When the leader and its helpers exchange news: by the clock, or in rounds of equal work."""

from math import inf
from time import perf_counter

from py_solvers.api.catalogue import Subject
from py_solvers.api.crew.arrivals import Arrivals
from py_solvers.api.crew.letters import Request, without_plan
from py_solvers.api.crew.members import Crew, Member
from py_solvers.search.sharing import Errand, News, Post, beats

_SHORTEST_ROUND = 0.2
_SHORTEST_REQUEST = 0.01
_SEARCH_PER_CHECK = 20  # so that checking arrivals takes a twentieth of the leader's time
_WORK_PER_SECOND = 300_000_000  # roughly
_LOOK_SECONDS = 0.005
_IN_FLIGHT = 2  # a helper has its next request in hand, and never waits for the leader


def round_seconds(check_seconds: float) -> float:
    return max(_SHORTEST_ROUND, check_seconds)


def round_work(check_seconds: float) -> int:
    """`check_seconds` is reckoned from the size of the instance, so this is the same anywhere."""
    return int(_WORK_PER_SECOND * round_seconds(check_seconds))


class Pace:
    """Its clock counts rounds. Letters pass in each, but plans, which cost more, may not."""

    def __init__(self, crew: Crew, subject: Subject, post: Post, check_seconds: float) -> None:
        assert post.sharer
        self._crew, self._post, self._sharer = crew, post, post.sharer
        self._arrivals = Arrivals(crew, subject, post.sharer)
        self._round_seconds = round_seconds(check_seconds)
        self._rounds_per_plan = max(1, _SEARCH_PER_CHECK * check_seconds / self._round_seconds)
        self._now = self._next_intake = 0.0

    def tend(self, work: int, seconds: float, time_limit: float) -> bool:
        """Called between turns. Whether the leader may take another, or has to wait."""
        raise NotImplementedError

    def is_owed(self) -> bool:
        """Whether a helper is still at work, whose report is worth waiting for."""
        self._arrivals.gather()
        return any(member.owed and member.has_begun for member in self._crew.members)

    def admit(self, is_last: bool = False) -> None:
        """Put what has come into the leader's inbox."""
        self._arrivals.gather()
        if self._post.foreman and self._arrivals.return_errands(self._post.foreman):
            self._post.inbox.append(News())  # so that a turn shows what they gained
        is_due = is_last or self._now >= self._next_intake or self._arrivals.is_urgent()
        if is_due and (admitted := self._arrivals.admit()):
            self._post.inbox += admitted
            self._next_intake = self._now + self._rounds_per_plan

    def _errand(self) -> Errand | None:
        return self._post.foreman.hand_out() if self._post.foreman else None

    def _news_for(self, member: Member, errand: Errand | None) -> News:
        news = self._sharer.news()
        if errand or self._now < member.next_plan or not beats(news.values, member.known):
            return without_plan(news)
        member.next_plan = self._now + self._rounds_per_plan
        return news


class ByClock(Pace):
    """Nobody waits for anybody."""

    _next_look = 0.0

    def tend(self, work: int, seconds: float, time_limit: float) -> bool:
        if (moment := perf_counter()) < self._next_look or self._post.inbox:
            return True
        self._next_look, self._now = moment + _LOOK_SECONDS, moment / self._round_seconds
        self.admit()
        if self._post.inbox:
            return True
        at_work = [member for member in self._crew.members if member.has_begun]
        self._post.searches = 1 + len(at_work)
        self._post.spent = _share(seconds, time_limit) if self._crew.members else None
        for member in at_work:
            while len(member.owed) < _IN_FLIGHT:
                begins = seconds + sum(request.seconds for request in member.owed)
                if time_limit - begins < _SHORTEST_REQUEST:
                    break
                self._ask(member, begins, time_limit)
        return True

    def _ask(self, member: Member, begins: float, time_limit: float) -> None:
        errand = self._errand()
        usual = errand.work / _WORK_PER_SECOND if errand else self._round_seconds
        length = min(usual, time_limit - begins)
        spent = _share(begins + length / 2, time_limit)
        self._crew.ask(member, Request(self._news_for(member, errand), length, inf, spent, errand))


class InRounds(Pace):
    """All do the same work and then exchange news, so that the result never depends on speed."""

    def __init__(
        self, crew: Crew, subject: Subject, post: Post, check_seconds: float, work_limit: float
    ) -> None:
        super().__init__(crew, subject, post, check_seconds)
        self._size, self._limit = round_work(check_seconds), work_limit
        self._round_end: float = 0

    def tend(self, work: int, seconds: float, time_limit: float) -> bool:
        if work < self._round_end or self._post.inbox:
            return True
        if self.is_owed() and self._round_end:
            return False
        self.admit()
        if not self._post.inbox:
            self._begin_round(work, knows_end=time_limit == inf)
        return True

    def _begin_round(self, work: int, *, knows_end: bool) -> None:
        """With a time limit too, there is no telling which limit will end the search."""
        members, post = self._crew.members, self._post
        self._now += 1
        post.searches, self._crew.begun = 1 + len(members), max(self._crew.begun, len(members))
        errands = [self._errand() for _ in members]
        size = max((errand.work for errand in errands if errand), default=self._size)
        self._round_end = min(self._limit, work + size)
        post.spent = (work + self._round_end) / (2 * self._limit) if members and knows_end else None
        for member, errand in zip(members, errands, strict=True):
            news = self._news_for(member, errand)
            self._crew.ask(member, Request(news, inf, self._round_end, post.spent, errand))

    def is_owed(self) -> bool:
        self._arrivals.gather()
        return any(member.owed for member in self._crew.members)


def pace_for(
    crew: Crew, subject: Subject, post: Post, check_seconds: float, work_limit: float
) -> Pace:
    if work_limit < inf:
        return InRounds(crew, subject, post, check_seconds, work_limit)
    return ByClock(crew, subject, post, check_seconds)


def _share(part: float, limit: float) -> float | None:
    return part / limit if limit < inf else None
