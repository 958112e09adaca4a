"""An instance as a table that reads back to the same instance."""

from dataclasses import replace
from typing import Any

from py_solvers.formats.export.shop_tables import (
    GAP_HEADINGS,
    SETTINGS,
    settings_rows,
    shop_rows,
    shop_workbook,
)
from py_solvers.formats.export.writers import Cell, Sheet, Table, csv_bytes, xlsx_bytes
from py_solvers.formats.tables.values.names import write_name, write_names
from py_solvers.formats.tables.values.penalty_text import write_penalty
from py_solvers.model.errors import InputError
from py_solvers.model.fields import COLUMNS, LAG_FIELDS
from py_solvers.model.instance import Instance, ShopInstance

_CLASSIC = ("release", "due", "weight", "penalty", "after")

# Each column's heading and role, and the rows under them.
_Body = tuple[list[tuple[str, str]], Table]


def instance_file(
    instance: Instance, name: str, *, workbook: bool, dialect: str = "comma"
) -> bytes:
    """The plain table if a file called `name` reads back the same, and else the marked one."""

    def written(rows: Table, header: int) -> bytes:
        return (
            xlsx_bytes([Sheet("Instance", rows, header)]) if workbook else csv_bytes(rows, dialect)
        )

    data = instance.to_dict()
    if isinstance(instance, ShopInstance) and not _fits_one_table(data):
        return shop_workbook(data) if workbook else csv_bytes(shop_rows(data), dialect)
    columns, rows = _BODIES.get(instance.problem, _job_rows)(data)
    if _may_be_plain(instance):
        plain = written([[heading for heading, _ in columns], *rows], 0)
        if _reads_back(plain, name, instance):
            return plain
    above = _preamble(data)
    header: list[Cell] = [f"{heading} [{role}]" for heading, role in columns]
    return written([*above, header, *rows], len(above))


def _fits_one_table(data: dict[str, Any]) -> bool:
    """Whether the first version of marked tables, which the release reads too, holds it all."""
    is_flow = data["problem"] == "flow_shop"
    own = {"name", "times", "route", *_CLASSIC, *(LAG_FIELDS if is_flow else ())}
    return (
        data.keys() <= {"format", *SETTINGS, "calendar", "machines", "jobs"}
        and all(
            type(m) is str or (is_flow and len(m) == 2 and "count" in m) for m in data["machines"]
        )
        and all(job.keys() <= own for job in data["jobs"])
        and not any(type(step) is dict for job in data["jobs"] for step in job.get("route", ()))
    )


def _may_be_plain(instance: Instance) -> bool:
    return isinstance(instance, ShopInstance) and instance.problem in ("flow_shop", "job_shop")


def _reads_back(content: bytes, name: str, instance: Instance) -> bool:
    from py_solvers.formats.reader import read_bytes  # which imports this package

    try:
        found = read_bytes(content, name).instance
    except InputError:
        return False
    return instance == (found if instance.name else replace(found, name=""))


def _preamble(data: dict[str, Any]) -> Table:
    lists: Table = [["Items", data["items"]]] if data["problem"] == "batch_split" else []
    if data["problem"] == "job_shop":
        lists.append(["Machines", *map(write_name, data["machines"])])
    return [*settings_rows(data, 1, lists), []]


def _job_rows(data: dict[str, Any]) -> _Body:
    jobs, fields = data["jobs"], _used(data, _CLASSIC)
    lags, gaps = _used(data, LAG_FIELDS), len(data["machines"]) - 1
    columns = [("Job", "job"), *((_stage(machine), "machine") for machine in data["machines"])]
    columns += [(f"{GAP_HEADINGS[kind]} {gap + 1}", kind) for kind in lags for gap in range(gaps)]
    rows: Table = [
        [
            write_name(job["name"]),
            *job["times"],
            *(lag for kind in lags for lag in job.get(kind, [None] * gaps)),
            *(_field(job, field) for field in fields),
        ]
        for job in jobs
    ]
    return columns + [(COLUMNS[field].heading, field) for field in fields], rows


def _stage(machine: str | dict[str, Any]) -> str:
    if isinstance(machine, str):
        return write_name(machine)
    return f"{write_name(machine['name'])} ({machine['count']} units)"


def _operation_rows(data: dict[str, Any]) -> _Body:
    fields = _used(data, _CLASSIC)
    columns = [("Job", "job"), ("Machine", "step_machine"), ("Time", "step_time")]
    rows: Table = [
        [
            write_name(job["name"]),
            write_name(machine),
            time,
            *(None if step else _field(job, field) for field in fields),
        ]
        for job in data["jobs"]
        for step, (machine, time) in enumerate(job["route"])
    ]
    return columns + [(COLUMNS[field].heading, field) for field in fields], rows


def _used(data: dict[str, Any], fields: tuple[str, ...]) -> list[str]:
    return [field for field in fields if any(field in job for job in data["jobs"])]


def _field(job: dict[str, Any], field: str) -> Cell:
    if field not in job:
        default = COLUMNS[field].default
        return default if isinstance(default, int) else None
    if field == "after":
        return write_names(job[field])
    value: Cell = write_penalty(job[field]) if field == "penalty" else job[field]
    return value


def _batch_rows(data: dict[str, Any]) -> _Body:
    pairs = zip(data["machines"], data["times"], strict=True)
    rows: Table = [[write_name(machine), time] for machine, time in pairs]
    return [("Machine", "step_machine"), ("Time per item", "step_time")], rows


def _item_rows(data: dict[str, Any]) -> _Body:
    names = list(map(write_name, data["items"]))
    numbers = data.get("points") or data["squared_distances"]
    if "points" in data:
        columns = [(f"X{axis + 1}", "points") for axis in range(len(numbers[0]))]
    else:
        columns = [(name, "squared_distances") for name in names]
    rows: Table = [[name, *row] for name, row in zip(names, numbers, strict=True)]
    return [("Item", "item"), *columns], rows


_BODIES = {"job_shop": _operation_rows, "batch_split": _batch_rows, "cluster": _item_rows}
