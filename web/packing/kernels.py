"""Kernels are translated from their source, so the page gets that much of it."""

from collections.abc import Iterator
from inspect import isclass, isfunction
from types import FunctionType, ModuleType

from py_solvers.wasm import KernelError, Record
from py_solvers.wasm.source import source_of


def kernels_only(module: ModuleType, source: str) -> str:
    """The source with all else blanked, so that each line keeps its number."""
    lines, kept = source.split("\n"), {}
    for record, function in _functions(module):
        try:
            tree = source_of(function).tree
        except (KernelError, NameError):
            continue
        if record:
            kept[record.__firstlineno__] = f"class {record.__name__}:"
        kept |= {number: lines[number - 1] for number in range(tree.lineno, tree.end_lineno + 1)}
    return "\n".join(kept.get(number, "") for number in range(1, max(kept, default=0) + 1))


def _functions(module: ModuleType) -> Iterator[tuple[type | None, FunctionType]]:
    records = [each for each in vars(module).values() if isclass(each) and issubclass(each, Record)]
    for record in (None, *records):
        for member in list(vars(record or module).values()):
            if isfunction(member) and member.__code__.co_filename == module.__file__:
                yield record, member
