"""Any shop as marked tables, one for each kind of record: as sheets, or one below the other."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any, NamedTuple

from py_solvers.formats.export.writers import Cell, Sheet, Table, xlsx_bytes
from py_solvers.formats.tables.values.dates import is_whole_day
from py_solvers.formats.tables.values.names import MARK, write_name, write_names
from py_solvers.formats.tables.values.penalty_text import write_penalty
from py_solvers.formats.tables.values.words import write_needs
from py_solvers.model.fields import LAG_FIELDS

Data = Mapping[str, Any]

SETTINGS = ("name", "problem", "objective", "groups", "arrangement")
GAP_HEADINGS = {
    "lags": "Lag",
    "start_lags": "Start lag",
    "stop_lags": "Stop lag",
    "max_wait": "Max wait",
}
# By role: the heading. A role is the record's field of the same name, unless _FIELDS has another.
_JOB = {
    "quantity": "Quantity", "release": "Release", "due": "Due", "deadline": "Hard deadline",
    "weight": "Weight", "early_weight": "Early weight", "penalty": "Penalty", "after": "After",
    "family": "Family", "max_wait": "Max wait", "needs": "Needs", "pause": "May pause",
}  # fmt: skip
_STEP = {
    "setup": "Setup", "step_name": "Name", "release": "Release", "family": "Family",
    "needs": "Needs", "pause": "May pause", "lags": "Lag", "max_wait": "Max wait",
}  # fmt: skip
_CLOSABLE = {"count": "Count", "days": "Days", "hours": "Hours", "holidays": "Holidays"}
_MACHINE = _CLOSABLE | {"set_for": "Set for", "blocking": "Blocking", "needs": "Needs"}
_FIELDS = {"step_name": "name"}
_ROUTED = ("flow_shop", "job_shop")


def _moment(value: Any) -> Cell:
    """A real date where it reads back as it was written, so that a spreadsheet can work with it."""
    if is_whole_day(value):
        return date.fromisoformat(value)
    return (
        datetime.fromisoformat(value) if isinstance(value, str) and value[10:-5] == "T" else value
    )


def _hours(periods: Iterable[Sequence[str]]) -> str:
    return " ".join(map("-".join, periods))


_WRITERS: dict[str, Callable[[Any], Cell]] = {
    **dict.fromkeys(("family", "set_for", "step_name"), write_name),
    **dict.fromkeys(("pause", "blocking"), lambda flag: "yes" if flag else "no"),
    **dict.fromkeys(("days", "holidays"), " ".join),
    "after": write_names,
    "penalty": write_penalty,
    "needs": write_needs,
    "hours": _hours,
}
_DATED = ("release", "due", "deadline", "start", "end")


class Column(NamedTuple):
    heading: str
    role: str
    cells: Sequence[Any]
    # A table without it would lose nothing.
    is_optional: bool = True


def shop_workbook(data: Data, *, is_whole: bool = False, last: Sequence[Sheet] = ()) -> bytes:
    """`is_whole` also writes the sheets and columns that the shop has no use for."""
    sheets = [Sheet("Settings", settings_rows(data, 2, is_whole=is_whole), None)]
    for title, columns in _tables(data, is_whole):
        dated = [
            c._replace(cells=[*map(_moment, c.cells)]) if c.role in _DATED else c for c in columns
        ]
        sheets.append(Sheet(title, _rows(dated)))
    return xlsx_bytes([*sheets, *last])


def shop_rows(data: Data) -> Table:
    rows = settings_rows(data, 2)
    for title, columns in _tables(data, is_whole=False):
        rows += [[], [f"[{title}]"], *_rows(columns)]
    return rows


def settings_rows(
    data: Data, version: int, lists: Iterable[list[Cell]] = (), *, is_whole: bool = False
) -> Table:
    rows: Table = [[MARK, version]]
    for key in filter(data.__contains__, SETTINGS):
        rows.append([key.title(), write_name(data[key]) if key == "name" else data[key]])
    calendar = data.get("calendar", {})
    lines: dict[str, Cell] = {"then": " ".join(data.get("then", ()))}
    lines |= {key: calendar.get(key) for key in ("start", "unit")}
    lines |= {key: _WRITERS[key](calendar.get(key, ())) for key in ("days", "hours", "holidays")}
    lines["now"] = data.get("now")
    rows += lists
    return rows + [[key.title(), line or None] for key, line in lines.items() if line or is_whole]


def _rows(columns: list[Column]) -> Table:
    header: list[Cell] = [f"{column.heading} [{column.role}]" for column in columns]
    return [header, *map(list, zip(*(column.cells for column in columns), strict=True))]


def _tables(data: Data, is_whole: bool) -> Iterator[tuple[str, list[Column]]]:
    machines = [{"name": m} if isinstance(m, str) else m for m in data["machines"]]
    resources, is_routed = data.get("resources", []), data["problem"] == "job_shop"
    tables = {
        "Jobs": _jobs(data, machines),
        **({"Operations": _operations(data["jobs"])} if is_routed else {}),
        "Machines": [_names("Machine", "step_machine", machines), *_fields(machines, _MACHINE)],
        "Resources": [_names("Resource", "resource", resources), *_fields(resources, _CLOSABLE)],
        "Downtime": _downtime(machines, resources),
        "Changeovers": _changeovers(machines),
        "Fixed": _plan(data.get("fixed", [])),
        "Previous": _plan(data.get("previous", [])),
    }
    for title, columns in tables.items():
        used = [c for c in columns if not c.is_optional or any(x is not None for x in c.cells)]
        says_more = len(used) > 1 or title == "Resources" or (title == "Machines" and is_routed)
        if is_whole or (columns[0].cells and says_more):
            yield title, columns if is_whole else used


def _names(heading: str, role: str, records: Iterable[Data], key: str = "name") -> Column:
    names = (record.get(key) for record in records)
    return Column(heading, role, [name and write_name(name) for name in names], is_optional=False)


def _fields(records: Sequence[Data], headings: Mapping[str, str]) -> Iterator[Column]:
    for role, heading in headings.items():
        values, write = (r.get(_FIELDS.get(role, role)) for r in records), _WRITERS.get(role)
        yield Column(heading, role, [write(v) if write and v is not None else v for v in values])


def _info(records: Sequence[Data]) -> Iterator[Column]:
    """Where records order their headings differently, each order gets columns of its own."""
    orders = list(dict.fromkeys(tuple(record.get("info", ())) for record in records))
    merged = _common_order(orders)
    for order in orders if merged is None else [merged]:
        own = [r.get("info", {}) for r in records]
        own = [info if merged is not None or tuple(info) == order else {} for info in own]
        for heading in order:
            cells = [write_name(info[heading]) if heading in info else None for info in own]
            yield Column(write_name(heading), "info", cells)


def _common_order(orders: Iterable[Iterable[str]]) -> list[str] | None:
    graph: TopologicalSorter[str] = TopologicalSorter()
    for order in orders:
        for earlier, name in pairwise([None, *order]):
            graph.add(name or "", *([earlier] if earlier else []))
    try:
        return list(graph.static_order())
    except CycleError:
        return None


def _jobs(data: Data, machines: list[Data]) -> list[Column]:
    jobs, columns = data["jobs"], [_names("Job", "job", data["jobs"])]
    for at, machine in enumerate(machines if data["problem"] != "job_shop" else ()):
        times = [job["times"][at] for job in jobs]
        columns.append(Column(write_name(machine["name"]), "machine", times, is_optional=False))
    for kind in (*LAG_FIELDS, "max_wait") if data["problem"] == "flow_shop" else ():
        lists = [job[kind] if isinstance(job.get(kind), list) else None for job in jobs]
        for gap in range(len(machines) - 1 if any(lists) or kind == "lags" else 0):
            columns.append(
                Column(f"{GAP_HEADINGS[kind]} {gap + 1}", kind, [x and x[gap] for x in lists])
            )
    single = [
        {k: v for k, v in job.items() if k != "max_wait" or type(v) is not list} for job in jobs
    ]
    fields = {k: v for k, v in _JOB.items() if k != "max_wait" or data["problem"] in _ROUTED}
    return [*columns, *_fields(single, fields), *_info(jobs)]


def _operations(jobs: Sequence[Data]) -> list[Column]:
    """A row for each machine that can do a step. The step's fields stand in the first."""
    rows: list[dict[str, Any]] = []
    for job in jobs:
        for at, step in enumerate(job["route"]):
            record = step if isinstance(step, dict) else {"on": dict([step])}
            gaps = {k: [*job[k], None][at] for k in GAP_HEADINGS if isinstance(job.get(k), list)}
            choices = record.get("on") or {None: record["time"]}
            for place, (machine, time) in enumerate(choices.items()):
                own = {"setup": record.get("setup")} if place else record | gaps
                rows.append(own | {"job": job["name"], "step": at + 1, "on": machine, "time": time})
    return [
        _names("Job", "job", rows, "job"),
        Column("Step", "step", [row["step"] for row in rows]),
        _names("Machine", "step_machine", rows, "on"),
        Column("Time per piece", "step_time", [row["time"] for row in rows]),
        *_fields(rows, _STEP),
        *_info(rows),
    ]


def _downtime(machines: list[Data], resources: list[Data]) -> list[Column]:
    rows = [
        {kind: record["name"], "start": start, "end": end}
        for kind, records in (("machine", machines), ("resource", resources))
        for record in records
        for start, end in record.get("down", ())
    ]
    return [
        _names("Machine", "step_machine", rows, "machine"),
        _names("Resource", "resource", rows, "resource")._replace(is_optional=True),
        *_fields(rows, {"start": "From", "end": "To"}),
    ]


def _changeovers(machines: list[Data]) -> list[Column]:
    """A matrix, unless its rows order the families differently: then a list."""
    rows = [
        {"machine": machine["name"], "from": family, "times": times}
        for machine in machines
        for family, times in machine.get("changeovers", {}).items()
    ]
    families = _common_order(dict.fromkeys(tuple(row["times"]) for row in rows))
    if families:
        times = [
            Column(write_name(f), "changeover", [r["times"].get(f) for r in rows]) for f in families
        ]
    else:
        pairs = ((row, pair) for row in rows for pair in row["times"].items() or [(None, None)])
        rows = [row | {"to": family, "time": time} for row, (family, time) in pairs]
        cells = [row["time"] for row in rows]
        times = [_names("To", "to_family", rows, "to"), Column("Time", "changeover", cells, False)]
    return [
        _names("Machine", "step_machine", rows, "machine"),
        _names("From", "from_family", rows, "from"),
        *times,
    ]


def _plan(rows: Sequence[Data]) -> list[Column]:
    return [
        _names("Job", "job", rows, "job"),
        Column("Step", "step", [row["step"] + 1 for row in rows]),
        _names("Machine", "step_machine", rows, "machine"),
        Column("Unit", "unit", [row["unit"] + 1 for row in rows]),
        *_fields(rows, {"start": "Start", "end": "End"}),
    ]
