"""The helpers of one search, as their leader sees them."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from py_solvers.api.catalogue import Subject
from py_solvers.api.crew.letters import (
    Brief,
    Failure,
    Report,
    Request,
    seal,
    sealed_plan,
    unseal,
    without_plan,
)
from py_solvers.api.crew.links import Hiring, Link, LostError
from py_solvers.model.shop import Shop
from py_solvers.search.method import Settings
from py_solvers.search.sharing import Errand, News, Values, beats


class Member:
    def __init__(self, link: Link, variant: int) -> None:
        self.link, self.variant = link, variant
        self.owed = deque([Request(News(), 0)])  # what awaits a reply; at first, the brief
        self.has_begun = False
        self.known: Values = ()  # the best plan that it has, or has been sent
        self.next_plan = 0.0  # when it may be sent another, by the clock of the `Pace`


class Crew:
    def __init__(self) -> None:
        self.members: list[Member] = []
        self.causes: list[str] = []  # of each loss
        self.begun = 0  # the most that have been at work together
        self.errands_back: list[tuple[Member, Errand, object]] = []  # each with its outcome
        self._hired = 0
        self._sealed = News()

    def hire(
        self, hiring: Hiring, count: int, subject: Subject, settings: Settings, method: str | None
    ) -> None:
        instance = seal(subject.instance if isinstance(subject, Shop) else subject)
        for _ in range(count):
            try:
                link = hiring.open_link()
            except LostError as error:
                self.causes.append(str(error))
                continue
            self._hired += 1
            self.members.append(Member(link, self._hired))
            link.send(seal(Brief(instance, settings.seed, method, settings.start, self._hired)))

    def ask(self, member: Member, request: Request) -> None:
        news = request.news
        if news.finder and beats(news.values, member.known):
            if self._sealed.values != news.values:
                self._sealed = sealed_plan(news)
            news, member.known = replace(self._sealed, bounds=news.bounds), news.values
        else:
            news = without_plan(news)
        member.owed.append(request)
        member.link.send(seal(replace(request, news=news)))

    def reports(self) -> Iterator[tuple[Member, News]]:
        """All that has come, with the plans still sealed."""
        for member in list(self.members):
            try:
                while member in self.members and (letter := member.link.receive()) is not None:
                    yield member, self._read(member, unseal(letter))
            except LostError as error:
                self.dismiss(member, str(error))

    def _read(self, member: Member, reply: Report | Failure) -> News:
        if isinstance(reply, Failure):
            raise LostError(f"it failed with {reply.cause}")
        if errand := member.owed.popleft().errand:
            self.errands_back.append((member, errand, reply.outcome))
        if not member.has_begun:
            member.has_begun = True
            self.begun = max(self.begun, sum(each.has_begun for each in self.members))
        if beats(reply.news.values, member.known):
            member.known = reply.news.values
        if reply.has_ended:
            self.dismiss(member)
        return reply.news

    def dismiss(self, member: Member, cause: str = "") -> None:
        if member in self.members:
            self.members.remove(member)
            member.link.close()
            self.errands_back += ((member, it.errand, None) for it in member.owed if it.errand)
        if cause:
            self.causes.append(cause)

    def close(self) -> None:
        for member in list(self.members):
            self.dismiss(member)

    def sentences(self) -> list[str]:
        said = []
        if self.begun:
            said.append(f"{self.begun + 1} searches ran side by side, and shared what they found.")
        if self.causes:
            lost = "One worker was" if len(self.causes) == 1 else f"{len(self.causes)} workers were"
            causes = "; ".join(dict.fromkeys(self.causes))
            said.append(f"{lost} lost ({causes}), and the search went on with the rest.")
        return said
