"""The one thing that processes, a cluster and the page's workers each have to provide."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn, Protocol

MOST_WORKERS = 256  # each holds one of the 512 connections that a Dask client may have


class LostError(Exception):
    """A helper is gone. The message is a clause that says how."""


class Link(Protocol):
    """To a helper's `Desk`. Letters and replies keep their order, and no call waits for them."""

    def send(self, letter: bytes) -> None: ...

    def receive(self) -> bytes | None:
        """The next reply, if one has come. Raises `LostError` once none can."""

    def close(self) -> None:
        """End the helper, whatever it is doing."""


@dataclass(frozen=True)
class Hiring:
    """Where helpers come from, how many, and after how many seconds of working alone."""

    open_link: Callable[[], Link]
    count: Callable[[int], int]  # given the bytes that one search needs, beyond Python's own
    delay: float = 0.05
    start_seconds: float = 0.5  # what a helper needs before it reads the instance
    is_remote: bool = False
    is_eager: bool = False  # they were asked for, and need not wait for a search to prove long


def _no_link() -> NoReturn:
    raise LostError("there are no helpers")


NOBODY = Hiring(_no_link, lambda _: 0)
