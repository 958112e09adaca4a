"""Helpers as processes on this computer.

Each is a fresh Python that imports only this package. So it starts alike on every system, and
the caller's script needs no `__main__` guard.
"""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO

from py_solvers.api.crew.desk import Desk
from py_solvers.api.crew.links import LostError
from py_solvers.api.crew.threaded import ThreadedLink

_LENGTH_BYTES = 8
# The channel is set aside before any import, so that nothing printed can get into it.
_PROGRAM = f"""
import os, sys
replies = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.path[:] = sys.argv[1:]
from {__name__} import serve
serve(replies)
"""


class ProcessLink(ThreadedLink):
    def __init__(self) -> None:
        super().__init__()
        if getattr(sys, "frozen", False) or not sys.executable:
            raise LostError("this program has no Python to start")
        try:
            # In a group of its own, it leaves Ctrl-C to the leader.
            self.process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise LostError(f"its process did not start: {error.strerror}") from None
        try:
            Thread(target=self._listen, daemon=True).start()
            Thread(target=self._write, daemon=True).start()
        except RuntimeError:
            self.close()
            raise LostError("no thread could start") from None

    def close(self) -> None:
        self.process.kill()
        super().close()

    def _listen(self) -> None:
        assert self.process.stdout
        _read(self.process.stdout, self._replies.put)
        self._replies.put(LostError("its process ended"))

    def _write(self) -> None:
        assert self.process.stdin
        with suppress(OSError), self.process.stdin as stream:
            while letter := self._letters.get():
                _put(stream, letter)
        self.process.wait()


def serve(replies: IO[bytes]) -> None:
    """The helper's side. It ends at once when the leader is gone, however that came about."""
    letters: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        _read(sys.stdin.buffer, letters.put)
        os._exit(0)

    Thread(target=listen, daemon=True).start()
    desk = Desk()
    try:
        while letter := letters.get():
            _put(replies, desk.answer(letter))
    finally:
        os._exit(0)  # Python cannot shut down while a thread is reading its input


def _put(stream: IO[bytes], letter: bytes) -> None:
    stream.write(len(letter).to_bytes(_LENGTH_BYTES))
    stream.write(letter)
    stream.flush()


def _read(stream: IO[bytes], deliver: Callable[[bytes], None]) -> None:
    """Until the stream ends. A letter that was cut short is dropped."""
    with suppress(OSError), stream:
        while len(head := stream.read(_LENGTH_BYTES)) == _LENGTH_BYTES:
            letter = stream.read(length := int.from_bytes(head))
            if len(letter) == length:
                deliver(letter)
