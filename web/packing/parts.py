"""Runs in Pyodide at build time: compiles the Python that the page can reach, and parts it.

A module goes into the first part that needs it. Python itself starts from the part `start`, and
`src/engine/boot.py` reads the others.
"""

import io
import marshal
import sys
import zipfile
from collections.abc import Iterable
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from boot import importer
from compression import zstd
from modules import Modules

_NATIVE_CREW = ("cluster", "fingerprint", "hiring", "machine", "processes", "threaded")
_NATIVE_ONLY = (
    "py_solvers.__main__",
    "py_solvers.terminal",
    "py_solvers.wasm.native",
    *(f"py_solvers.api.crew.{name}" for name in _NATIVE_CREW),
)
# What the bridge does not import of these at once, it imports when a request needs it.
_ON_USE = ("py_solvers.formats", "py_solvers.page")
# Python's C code imports these, where no scan can see it.
_UNSEEN = ("_pylong", "_strptime")
# The readers' words, and the examples on which Python rehearses before a snapshot.
_DATA = ("py_solvers/**/*.toml", "examples/*.json", "examples/orders.csv")
# The head of a .pyc that is never compared with its source.
_UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def make_parts(started: Iterable[str], root: str, zips: Iterable[str]) -> dict[str, object]:
    """The parts, not yet compressed, and their notices. Pyodide starts with `started`."""
    modules = Modules(_files_in(Path(root), zips))
    contents = _contents(set(started) & modules.paths.keys(), modules)
    part_of = {name: part for part, names in contents.items() for name in sorted(names)}
    unfrozen = [name for name in contents.pop("start") if sys.modules[name].__spec__.has_location]
    parts = {"start": _as_zip(unfrozen, modules)}
    data = [path for path in sorted(modules.files) if any(map(Path(path).full_match, _DATA))]
    later = {name: part for name, part in part_of.items() if part not in ("start", "solver")}
    extras = {"files": {path: modules.files[path] for path in data}}
    for part, names in contents.items():
        files = _files(names, modules) | extras.get(part, {})
        # Version 2 writes the same bytes for the same content, so a part keeps its address.
        parts[part] = marshal.dumps((files, later if part == "solver" else {}), 2)
    notices = [f"{name}\n\n{text}" for name in sorted(part_of) for text in modules.notices(name)]
    return {"parts": parts, "notices": "\n\n".join(notices)}


def compressed(content: bytes, level: int) -> bytes:
    names = zstd.CompressionParameter
    return zstd.compress(content, options={names.compression_level: level, names.checksum_flag: 1})


def _files_in(root: Path, zips: Iterable[str]) -> dict[str, bytes]:
    own = (path for pattern in ("py_solvers/**/*.py", *_DATA) for path in root.glob(pattern))
    files = {str(path.relative_to(root)): path.read_bytes() for path in own}
    for path in zips:
        with zipfile.ZipFile(path) as archive:
            files |= {name: archive.read(name) for name in archive.namelist()}
    return files


def _contents(started: set[str], modules: Modules) -> dict[str, set[str]]:
    own = [name for name in modules.within("py_solvers") if not name.startswith(_NATIVE_ONLY)]
    for name in own:
        path = modules.paths[name]
        importer.files |= {path: modules.files[path], f"{path}c": marshal.dumps(modules.code(name))}
    importer.files |= {path: data for path, data in modules.files.items() if path.endswith(".toml")}
    for name in ("py_solvers.page.bridge", *(name for name in own if not name.startswith(_ON_USE))):
        import_module(name)
    wanted = {
        "solver": [*started, *_UNSEEN, *(name for name in own if name in sys.modules)],
        "files": own + modules.within("encodings"),
        "workbooks": ["openpyxl"],
    }
    contents = {"start": started}
    for part, names in wanted.items():
        apart = ["py_solvers"] if part == "workbooks" else ["py_solvers", "openpyxl"]
        contents[part] = modules.reached_from(names, apart).difference(*contents.values())
    return contents


def _as_zip(names: Iterable[str], modules: Modules) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in sorted(names):
            # Unlike a bare name, this has a fixed date.
            entry = zipfile.ZipInfo(f"{modules.paths[name]}c")
            archive.writestr(entry, _UNCHECKED + marshal.dumps(modules.code(name)))
    return packed.getvalue()


def _files(names: Iterable[str], modules: Modules) -> dict[str, bytes]:
    from kernels import kernels_only  # which needs the package, and so the importer filled

    files = {}
    for name in sorted(names):
        path = modules.paths[name]
        files[f"{path}c"] = marshal.dumps(modules.code(name))
        if name.startswith("py_solvers"):
            files[path] = kernels_only(import_module(name), modules.source(name)).encode()
    return files
