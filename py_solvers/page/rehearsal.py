"""Does ahead of a snapshot what the first requests of every visit would otherwise repeat."""

import gc
from collections.abc import Iterable
from importlib import import_module

from py_solvers.api.solve import solve
from py_solvers.formats.reader import read_bytes
from py_solvers.wasm.hosts import let_go_of_browser

# Enough for the searches to translate the kernels of their first moments.
_WORK = 10_000_000
# The examples have no textbook job shop that needs a search.
_JOB_SHOP = b"4 4\n0 5 1 9 2 2 3 7\n1 8 3 1 0 6 2 3\n2 2 0 7 3 9 1 4\n3 6 1 4 2 8 0 5"


def rehearse(modules: Iterable[str], examples: Iterable[bytes]) -> None:
    for name in modules:
        import_module(name)
    for example in (*examples, _JOB_SHOP):
        solve(read_bytes(example).instance, time_limit=None, work_limit=_WORK)
    gc.collect()
    let_go_of_browser()
    # Later collections then pass over all of this.
    gc.freeze()
