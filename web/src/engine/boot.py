"""The first Python that the worker runs: it imports from the parts that web/packing/ makes.

The parts lie in Python's own memory and not in files, so a snapshot holds them too.
"""

import json
import marshal
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from compression import zstd


class PartNeeded(BaseException):
    """Has the page fetch a part and send its request again. No handler may catch it on its way."""


class Importer:
    """A finder and loader. Its paths are as in a wheel, with `x.pyc` for the bytecode of `x.py`."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self._part_of: dict[str, str] = {}

    def install(self, packed: Any) -> None:
        """`packed` is a JavaScript array."""
        files, elsewhere = marshal.loads(zstd.decompress(packed.to_bytes()))
        self.files |= files
        self._part_of |= elsewhere

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if path := self._path_of(name):
            spec = ModuleSpec(name, self, origin=path, is_package=path.endswith("/__init__.py"))
            spec.has_location = True
            return spec
        if name in self._part_of:
            raise PartNeeded(self._part_of[name])
        return None

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        exec(marshal.loads(self.files[f"{module.__file__}c"]), vars(module))

    def get_source(self, name: str) -> str | None:
        source = self.files.get(self._path_of(name))
        return source.decode() if source else None

    def get_data(self, path: str) -> bytes:
        return self.files[path]

    def _path_of(self, name: str) -> str:
        paths = (name.replace(".", "/") + ending for ending in (".py", "/__init__.py"))
        return next((path for path in paths if f"{path}c" in self.files), "")


importer = Importer()
sys.meta_path.insert(0, importer)


def new_session() -> Callable[..., str]:
    """The bridge's `handle`, which also says when it lacks a part."""
    from py_solvers.page.bridge import Session

    session = Session()

    def handle(*request: Any) -> str:
        try:
            return session.handle(*request)
        except PartNeeded as missing:
            return json.dumps({"needs": str(missing)})

    return handle


def rehearse() -> None:
    from py_solvers.page import rehearsal

    own = (path for path in importer.files if path.startswith("py_solvers/"))
    stems = (path.removesuffix(".pyc") for path in own if path.endswith(".pyc"))
    rehearsal.rehearse(
        [stem.removesuffix("/__init__").replace("/", ".") for stem in stems],
        [data for path, data in importer.files.items() if path.startswith("examples/")],
    )
