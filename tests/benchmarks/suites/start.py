"""How soon a link is solved on a first visit and on a return, and what a visit downloads."""

import contextlib
import gzip
import io
import json
import random
import tempfile
import threading
import time
from functools import cache
from pathlib import Path
from statistics import median

from build import ROOT, SITE, find_chromium
from py_solvers import from_arrays
from py_solvers.formats import read_bytes
from py_solvers.formats.link import write_link
from tests.benchmarks.bench import table
from tests.browser.harness import SubPathHandler, serve
from tests.browser.snapshots import wait_for_snapshot

_ROUNDS = 3
_LINES = {"this computer": None, "10 Mbit/s": 10e6 / 8}
_CHUNK = 16_384
_WATCH = """new MutationObserver(() => {
  if (document.querySelector("[data-testid=value]")) window.answered ??= performance.now();
}).observe(document, { childList: true, subtree: true });"""


def run(bench):
    launcher = bench.needed_browser().browser_type
    headings = ("link", "line", "first visit", "return", "return ÷ first", "snapshot stored after")
    row = table("Seconds to the first schedule", *headings, "MB to then", "MB in all")
    for name, link in (("flow shop", _flow_shop), ("job shop", _job_shop), ("board", _real_shop)):
        for line_name, rate in _LINES.items():
            if bench.includes(f"{name}: {line_name}"):
                visits = [_two_visits(launcher, link, seed, rate) for seed in range(_ROUNDS)]
                first, again, *others = map(median, zip(*visits, strict=True))
                row(name, line_name, first, again, again / first, *others)


def _two_visits(launcher, link, seed, rate):
    """With another link each, and with the browser closed in between."""
    line = _Line(rate)
    with serve(SITE, kind=line.handler()) as address, tempfile.TemporaryDirectory() as profile:
        with _tab(launcher, profile) as page:
            first = _seconds_to_answer(page, address + _fragment(link(seed)))
            to_answer = line.bytes
            wait_for_snapshot(page)
            stored = page.evaluate("performance.now()") / 1000
            page.wait_for_function("() => navigator.serviceWorker.controller")
            in_all = line.bytes
        with _tab(launcher, profile) as page:
            again = _seconds_to_answer(page, address + _fragment(link(seed + _ROUNDS)))
    return first, again, stored, to_answer / 1e6, in_all / 1e6


@contextlib.contextmanager
def _tab(launcher, profile):
    flags = ["--disable-gpu", "--disable-quic"]
    with launcher.launch_persistent_context(
        profile, executable_path=find_chromium(), args=flags
    ) as context:
        context.add_init_script(_WATCH)
        page = context.pages[0]
        page.wait_for_timeout(2000)  # for the browser's own start
        yield page


def _seconds_to_answer(page, address):
    page.goto(address, wait_until="commit")
    # Quick polling would take processor time from the worker.
    page.wait_for_function("() => window.answered", polling=100, timeout=120_000)
    return page.evaluate("answered") / 1000


def _fragment(instance):
    return "#" + write_link(instance).removeprefix("#")


def _flow_shop(seed):
    draw = random.Random(seed)
    return from_arrays([[draw.randint(1, 99) for _ in range(4)] for _ in range(8)])


def _job_shop(seed):
    draw = random.Random(seed)
    routes = (draw.sample(range(6), 6) for _ in range(6))
    rows = (" ".join(f"{machine} {draw.randint(1, 99)}" for machine in each) for each in routes)
    return read_bytes("\n".join(["6 6", *rows]).encode()).instance


def _real_shop(seed):
    shop = json.loads((ROOT / "examples/machine-shop.json").read_text(encoding="utf-8"))
    random.Random(seed).shuffle(shop["jobs"])
    return read_bytes(json.dumps(shop).encode()).instance


@cache
def _gzipped(path):
    return gzip.compress(path.read_bytes(), 6)


class _Line:
    """What all downloads share. The browser's own throttle would pass over those of a worker."""

    def __init__(self, rate):
        self.bytes, self._rate, self._free_at, self._lock = 0, rate, 0, threading.Lock()
        for path in filter(Path.is_file, SITE.rglob("*")):
            _gzipped(path)

    def carry(self, size):
        with self._lock:
            self.bytes += size
            self._free_at = max(self._free_at, time.monotonic()) + size / (self._rate or 1e99)
            wait = self._free_at - time.monotonic()
        time.sleep(max(0, wait))

    def handler(self):
        line = self

        class Handler(SubPathHandler):
            """Compresses, and lets the assets be cached, as docs/hosting.md asks."""

            def send_head(self):
                name = self.path.partition("?")[0].split("/", 3)[3] or "index.html"
                content = _gzipped(SITE / name)
                self.send_response(200)
                self.send_header("Content-Type", self.guess_type(name))
                self.send_header("Content-Encoding", "gzip")
                self.send_header("Content-Length", len(content))
                is_asset = name.startswith("assets/")
                self.send_header("Cache-Control", "max-age=31536000" if is_asset else "no-cache")
                self.end_headers()
                return io.BytesIO(content)

            def copyfile(self, source, target):
                while chunk := source.read(_CHUNK):
                    line.carry(len(chunk))
                    target.write(chunk)

        return Handler
