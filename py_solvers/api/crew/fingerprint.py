"""Tells whether another computer has the very same py-solvers."""

from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from importlib.resources import files
from importlib.resources.abc import Traversable


@cache
def fingerprint() -> str:
    """Of the sources. Other code may count in other units, and its bounds would be false here."""
    digest = sha256()
    for source in _sources(files("py_solvers")):
        digest.update(source.replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _sources(folder: Traversable) -> Iterator[bytes]:
    """The folder may lie in a zip."""
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.is_dir():
            yield from _sources(entry)
        elif entry.name.endswith(".py"):
            yield entry.read_bytes()
