"""The files that `--output`, `--gantt` and `convert` write."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from py_solvers.formats import Reading
from py_solvers.formats.export import export
from py_solvers.model.errors import InputError
from py_solvers.model.numbers import dump_json
from py_solvers.model.result import Result
from py_solvers.terminal.png import png_bytes, require_renderer

CHARTS = {".svg": "chart_svg", ".png": "chart_png"}
RESULTS = {".csv": "schedule_csv", ".xlsx": "schedule_xlsx", ".json": "result_json", **CHARTS}
INSTANCES = {".json": "instance_json", ".csv": "instance_csv", ".xlsx": "instance_xlsx"}
TEMPLATES = {".xlsx": "template_xlsx"}
_NOT_CHARTS = (".jpg", ".jpeg", ".pdf", ".csv", ".tsv", ".json", ".txt", ".xlsx")


class Output(NamedTuple):
    path: Path
    kind: str


def planned(name: str, kinds: dict[str, str], inputs: list[str]) -> Output:
    """Refuses a path that cannot take its file, before any time is spent on solving."""
    path = Path(name)
    suffix = path.suffix.lower()
    with _writing(path):
        existed = path.exists()
        if existed and any(Path(other).exists() and path.samefile(other) for other in inputs):
            raise InputError(f'Writing "{path}" would overwrite an input file.')
        # A chart may go to a pipe or a device, whose name says nothing.
        if kinds is CHARTS and suffix not in (*_NOT_CHARTS, *CHARTS):
            suffix = ".svg"
        if suffix not in kinds:
            raise InputError(f'The name "{path}" should end in one of {", ".join(kinds)}.')
        if suffix == ".png":
            require_renderer()
        # Opening a named pipe just to close it would end the input of whoever reads it.
        if not path.is_fifo():
            path.open("a").close()
        if not existed:
            path.resolve().unlink()
    return Output(path, kinds[suffix])


def write_output(output: Output, reading: Reading, result: Result | None = None) -> None:
    path, kind = output
    source = kind.replace("png", "svg")
    shop, axes, dialect = reading.instance, reading.axes, reading.dialect
    content = export(source, shop, result, name=path.name, axes=axes, dialect=dialect).content
    if kind != source:
        content = png_bytes(content.decode())
    write_bytes(path, content)


def write_bytes(path: Path, content: bytes) -> None:
    with _writing(path):
        path.write_bytes(content)


def write_reading(name: str, reading: Reading, inputs: list[str]) -> None:
    """The options that the file was read with, for `--reading`."""
    path = planned(name, {Path(name).suffix.lower(): "reading"}, inputs).path
    write_bytes(path, f"{dump_json(reading.saved)}\n".encode())


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f'Cannot write "{path}": {cause}.') from None
