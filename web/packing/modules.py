"""Every module that the page could have: its source, its bytecode, and what it imports."""

import dis
import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import decode_source
from inspect import CO_HAS_DOCSTRING, iscode
from modulefinder import ModuleFinder
from types import CodeType

# Only functions that we never call import these: for help, tests, the network and other formats.
_NEVER = frozenset(
    """_aix_support _osx_support _pydatetime _pydecimal _pyrepl argparse asyncio.windows_events
    concurrent.futures.interpreter concurrent.futures.process doctest email getopt getpass http
    importlib.metadata multiprocessing optparse pdb platform plistlib py_compile pydoc statistics
    sysconfig tarfile unittest urllib.request webbrowser""".split()  # noqa: SIM905
)
_IMPORT = dis.opmap["IMPORT_NAME"]
_COMMENTS_AND_DOCSTRINGS = re.compile(r'^(?:#.*\n+)+|^r?"""[\s\S]*?"""', re.MULTILINE)


def _without_docstrings(code: CodeType) -> CodeType:
    """Those of the module and its functions."""
    kept = [_without_docstrings(each) if iscode(each) else each for each in code.co_consts]
    is_documented_module = code.co_name == "<module>" and code.co_names[:1] == ("__doc__",)
    if is_documented_module or code.co_flags & CO_HAS_DOCSTRING:
        kept[0] = ""
    return code.replace(co_consts=tuple(kept))


class Modules:
    def __init__(self, files: dict[str, bytes]) -> None:
        self.files = files
        self.paths = {
            path.removesuffix(".py").removesuffix("/__init__").replace("/", "."): path
            for path in sorted(files)
            if path.endswith(".py")
        }
        self.code = cache(self._compile)
        self._imports = cache(lambda name: set(self._imported_by(name, self.code(name))))

    def within(self, package: str) -> list[str]:
        return [name for name in self.paths if f"{name}.".startswith(f"{package}.")]

    def source(self, name: str) -> str:
        return decode_source(self.files[self.paths[name]])

    def notices(self, name: str) -> list[str]:
        """The copyright notices in a module's source, which its bytecode lacks."""
        found = _COMMENTS_AND_DOCSTRINGS.findall(self.source(name))
        return [text.strip() for text in found if "copyright" in text.lower()]

    def reached_from(self, names: list[str], apart: Iterable[str]) -> set[str]:
        """These, and all that any line of them leads to, outside the packages `apart`."""
        reached, waiting = set(names), list(names)
        never = tuple(f"{name}." for name in (*apart, *_NEVER))
        while waiting:
            for name in self._imports(waiting.pop()) & self.paths.keys() - reached:
                if not f"{name}.".startswith(never):
                    reached.add(name)
                    waiting.append(name)
        return reached

    def _compile(self, name: str) -> CodeType:
        # Level 2 drops docstrings, which Pyodide reads, and assertions, which we want.
        level = 0 if name.startswith(("py_solvers", "pyodide", "_pyodide")) else 2
        code = compile(
            self.source(name), self.paths[name], "exec", dont_inherit=True, optimize=level
        )
        return _without_docstrings(code) if name.startswith("py_solvers") else code

    def _imported_by(self, name: str, code: CodeType) -> Iterator[str]:
        """Some of these are no modules, as `from a import b` gives `a.b`."""
        package = self.paths[name].split("/")[:-1]
        found = ModuleFinder().scan_opcodes(code) if _IMPORT in code.co_code[::2] else ()
        for kind, details in found:
            if kind != "store":
                *levels, members, module = details
                above = package[: len(package) + 1 - levels[0]] if levels else []
                steps = [*above, *filter(None, module.split("."))]
                yield from (".".join(steps[:count]) for count in range(1, len(steps) + 1))
                yield from (".".join([*steps, member]) for member in members or ())
        for inner in code.co_consts:
            if iscode(inner):
                yield from self._imported_by(name, inner)
