"""A link whose threads do the talking, so that a slow helper never holds up the leader."""

from queue import Empty, SimpleQueue

from py_solvers.api.crew.links import LostError

END = b""  # no letter is empty


class ThreadedLink:
    """A subclass's threads empty `_letters` until `END`, and fill `_replies`."""

    def __init__(self) -> None:
        self._letters: SimpleQueue[bytes] = SimpleQueue()
        self._replies: SimpleQueue[bytes | LostError] = SimpleQueue()

    def send(self, letter: bytes) -> None:
        self._letters.put(letter)

    def receive(self) -> bytes | None:
        try:
            reply = self._replies.get_nowait()
        except Empty:
            return None
        if isinstance(reply, LostError):
            raise reply
        return reply

    def close(self) -> None:
        self._letters.put(END)
