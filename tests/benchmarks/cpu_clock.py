"""Workers as if each had a core to itself, on a busy computer. Linux only.

The processes take turns, and each one's clock is its own CPU time. A reply is held back until the
leader's clock shows the time at which it would have come. So starting, compiling and every
exchange cost what they do on idle cores.
"""

import time
from collections import deque
from pathlib import Path
from types import SimpleNamespace

from py_solvers.api import run
from py_solvers.api.crew import hiring, leader, pacing, processes

_skipped = [0.0]  # what the leader's clock shows beyond its CPU time


def install():
    run.perf_counter = pacing.perf_counter = _clock
    leader.time = SimpleNamespace(perf_counter=_clock, sleep=_skip)
    processes._PROGRAM = "import time; time.perf_counter = time.thread_time" + processes._PROGRAM
    hiring.ProcessLink = lambda: _LinkInTurns(processes.ProcessLink())


def _clock():
    return time.thread_time() + _skipped[0]


def _skip(seconds):
    _skipped[0] += seconds


class _LinkInTurns:
    def __init__(self, link):
        self._link, self._replies = link, deque()
        self._free_at = self._used = 0.0
        self.close = link.close

    def send(self, letter):
        sent, began = _clock(), time.thread_time()
        self._link.send(letter)
        while (reply := self._link.receive()) is None:
            time.sleep(0.01)
        _skip(began - time.thread_time())  # waiting was no work
        used = int(Path(f"/proc/{self._link.process.pid}/schedstat").read_text().split()[0]) / 1e9
        self._free_at, self._used = max(self._free_at, sent) + used - self._used, used
        self._replies.append((self._free_at, reply))

    def receive(self):
        has_come = self._replies and self._replies[0][0] <= _clock()
        return self._replies.popleft()[1] if has_come else None
