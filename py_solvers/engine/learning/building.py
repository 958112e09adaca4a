"""Builds the whole network of a form, in pieces or at once."""

from collections import deque
from collections.abc import Iterator, Sequence

from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Goal, Subject
from py_solvers.engine.learning.encoding import Encoding
from py_solvers.engine.learning.sharing import Sharing
from py_solvers.engine.learning.sizes import pooled_machines


def begin_encoding(
    earliest: Earliest, horizon: int, goals: Sequence[Goal]
) -> tuple[Encoding, Iterator[None]]:
    """The encoding is whole once the iterator has been run through."""
    terms = {(term.subject, term.sign) for goal in goals for term in goal.terms}
    encoding = Encoding(
        earliest, horizon, pooled_machines(earliest.form), (Subject.COMPLETION, -1) in terms
    )
    return encoding, Sharing(encoding, (Subject.CHANGEOVER, 1) in terms).add()


def encode(earliest: Earliest, horizon: int, goals: Sequence[Goal]) -> Encoding:
    encoding, rest = begin_encoding(earliest, horizon, goals)
    deque(rest, 0)
    return encoding
