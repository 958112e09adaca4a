"""Instances and results as files to hand on."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from py_solvers.formats.charts.chart import chart_svg
from py_solvers.formats.display.figures import no_schedule_text
from py_solvers.formats.export.instance_table import instance_file
from py_solvers.formats.export.schedule import result_sheets, result_table
from py_solvers.formats.export.template import template_workbook
from py_solvers.formats.export.writers import csv_bytes, xlsx_bytes
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import InputError, quote
from py_solvers.model.instance import Instance
from py_solvers.model.numbers import dump_json
from py_solvers.model.result import Result

KINDS = (
    "schedule_csv",
    "schedule_xlsx",
    "chart_svg",
    "result_json",
    "instance_json",
    "instance_csv",
    "instance_xlsx",
    "template_xlsx",
)
_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "svg": "image/svg+xml",
    "json": "application/json",
}
_NOT_IN_FILE_NAMES = re.compile(r"[^\w ,()+-]+")
_LONGEST_STEM = 60


class File(NamedTuple):
    name: str
    media_type: str
    content: bytes


@collector_paused()
def export(
    kind: str,
    instance: Instance,
    result: Result | None = None,
    *,
    name: str | None = None,
    axes: Sequence[str] = (),
    dialect: str = "comma",
) -> File:
    """One of the `KINDS`. `name` is the file's, if already chosen; `axes` label a scatter plot.

    The `dialect` of CSV is "comma", or "semicolon" with decimal commas.
    """
    if kind not in KINDS:
        raise InputError(f"There is no export {quote(kind)}. Choose from {', '.join(KINDS)}.")
    subject, suffix = kind.split("_")
    name = name or f"{_stem(instance, subject)}.{suffix}"
    if kind == "instance_json":
        content = _instance_json(instance).encode()
    elif subject == "instance":
        content = instance_file(instance, name, workbook=suffix == "xlsx", dialect=dialect)
    elif subject == "template":
        content = template_workbook(instance)
    elif result is None:
        raise InputError(f"There is no {subject} to save yet. Solve the instance first.")
    elif subject == "schedule" and result.value is None:
        raise InputError(f"There is no schedule to save: {no_schedule_text(result)}.")
    elif kind == "schedule_csv":
        content = csv_bytes(result_table(instance, result), dialect)
    elif kind == "schedule_xlsx":
        content = xlsx_bytes(result_sheets(instance, result))
    elif kind == "chart_svg":
        content = chart_svg(instance, result, axes).encode()
    else:
        content = f"{result.to_json()}\n".encode()
    return File(name, _MEDIA_TYPES[suffix], content)


def _stem(instance: Instance, subject: str) -> str:
    title = " ".join(_NOT_IN_FILE_NAMES.sub(" ", instance.name)[:_LONGEST_STEM].split())
    return (
        (title or subject) if subject in ("instance", "template") else f"{title} {subject}".strip()
    )


def _instance_json(instance: Instance) -> str:
    """A line per field, and per job or point."""
    members = []
    for key, value in instance.to_dict().items():
        if key in ("jobs", "points", "squared_distances"):
            entries = ",\n".join(f"    {dump_json(entry)}" for entry in value)
            members.append(f'  "{key}": [\n{entries}\n  ]')
        else:
            members.append(f'  "{key}": {dump_json(value)}')
    return "{\n" + ",\n".join(members) + "\n}\n"
