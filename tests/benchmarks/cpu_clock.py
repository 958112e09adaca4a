"""Workers as if each had a core to itself, on a busy computer. Linux only.

The processes take turns, and each one's clock is its own CPU time. A reply is held back until the
leader's clock shows the time at which it would have come. So starting, compiling and every
exchange cost what they do on idle cores.
"""

import time
from collections import deque
from pathlib import Path
from types import SimpleNamespace

_skipped = [0.0]  # what the leader's clock shows beyond its CPU time


def install():
    """Before the package is imported."""
    time.perf_counter = lambda: time.thread_time() + _skipped[0]
    from py_solvers.api.crew import hiring, leader, processes

    leader.time = SimpleNamespace(perf_counter=time.perf_counter, sleep=_skip)
    processes._PROGRAM = "import time; time.perf_counter = time.thread_time" + processes._PROGRAM
    hiring.ProcessLink = lambda: _LinkInTurns(processes.ProcessLink())


def _skip(seconds):
    _skipped[0] += seconds


class _LinkInTurns:
    def __init__(self, link):
        self._link, self._replies = link, deque()
        self._free_at = self._used = 0.0
        self.close = link.close

    def send(self, letter):
        sent, began = time.perf_counter(), time.thread_time()
        self._link.send(letter)
        while (reply := self._link.receive()) is None:
            time.sleep(0.01)
        _skip(began - time.thread_time())  # waiting was no work
        used = int(Path(f"/proc/{self._link.process.pid}/schedstat").read_text().split()[0]) / 1e9
        self._free_at, self._used = max(self._free_at, sent) + used - self._used, used
        self._replies.append((self._free_at, reply))

    def receive(self):
        has_come = self._replies and self._replies[0][0] <= time.perf_counter()
        return self._replies.popleft()[1] if has_come else None
