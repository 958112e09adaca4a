"""The board's tables and their columns, read off the table of fields."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from py_solvers.formats.sheets.shape import Column, Sheet, Table
from py_solvers.model.field_kinds import SHOP_PROBLEMS, Field, Kind
from py_solvers.model.fields import FIELDS, fields_of

INFO = "info:"  # before its heading, as the role of a column of text
STEP_HEADING = "Step"  # in a step's `info`: the number that the shop knows it by
# A job's lists with an entry per gap stand in the row of the operation before the gap.
GAP_FIELDS = ("lags", "start_lags", "stop_lags", "max_wait")

Record = dict[str, str]  # a row's texts by role

_TITLES = {
    "job.name": "Order",
    "job.after": "After orders",
    "job.lags": "Wait after",
    "job.start_lags": "Start lag",
    "job.stop_lags": "Stop lag",
    "job.max_wait": "Longest wait",
    "job.pause": "May pause",
    "step.name": "Operation",
    "step.pause": "May pause",
    "machine.name": "Machine",
    "machine.count": "Units",
    "resource.name": "Resource",
    "row.job": "Order",
}
_WHEN = "A number, or a date such as 23/12/2026 14:30"
_HOW = {
    Kind.FLAG: "Yes or no",
    Kind.DURATION: "A number, or with a calendar 1:30 or 90 min",
    Kind.START: _WHEN,
    Kind.END: _WHEN,
    Kind.NEEDS: "As in Welders; Cranes: 2",
    Kind.JOB_NAMES: "Their names, with commas",
    Kind.PENALTY: "As in 2T + T^2, or 10 at 1; 12 at 4",
    Kind.DAYS: "As in mon-fri",
    Kind.HOURS: "As in 6-14, 14:30-22",
    Kind.HOLIDAYS: "Dates, with commas",
}


class Spec(NamedTuple):
    """A column. One that is not `fixed` stays out of sight until it is wanted."""

    role: str
    title: str
    kind: Kind
    help: str
    fixed: bool = False
    problems: tuple[str, ...] = SHOP_PROBLEMS


def of_orders(text: str) -> str:
    """The board calls a job an order."""
    return re.sub(r"\b([Aa]) job", r"\1n job", text).replace("job", "order")


def _spec(field: Field, *, fixed: bool = False, kind: Kind | None = None) -> Spec:
    kind = kind or field.kind
    title = _TITLES.get(field.key) or field.heading or field.name.replace("_", " ").capitalize()
    help = ". ".join(filter(None, (of_orders(field.help), _HOW.get(kind))))
    problems = FIELDS["job.route"].problems if field.owner == "step" else field.problems
    return Spec(field.name, title, kind, help, fixed, problems)


def _specs(owner: str, fixed: Iterable[str], elsewhere: Iterable[str]) -> list[Spec]:
    left_out = {"info", *elsewhere}
    fields = (field for name, field in fields_of(owner).items() if name not in left_out)
    return [_spec(field, fixed=field.name in fixed) for field in fields]


def _key(role: str, title: str, help: str, kind: Kind = Kind.NAME) -> Spec:
    return Spec(role, title, kind, ". ".join(filter(None, (help, _HOW.get(kind)))), fixed=True)


def _closures(noun: str) -> list[Spec]:
    return [
        _key("name", noun, f"The {noun.lower()} that is away, with all its units"),
        _key("from", "From", "When it closes", Kind.START),
        _key("to", "Until", "When it opens again; a day counts to its end", Kind.END),
    ]


_STEP = _key("step", "Step", "Its number. An order takes its steps from the lowest up")
_ROWS = [
    _spec(FIELDS["row.job"], fixed=True),
    _STEP,
    _spec(FIELDS["row.machine"], fixed=True),
    _key("unit", "Unit", "Which of the machine's units, from 1", Kind.COUNT),
    *(_spec(FIELDS[f"row.{name}"], fixed=True) for name in ("start", "end")),
]
_TABLES = {
    "orders": [
        *_specs("job", ("name", "due"), ("times", "route", *GAP_FIELDS)),
        _spec(FIELDS["job.max_wait"], kind=Kind.DURATION),
    ],
    "operations": [
        _key("job", "Order", "The order that it belongs to"),
        _STEP,
        _key("machine", "Machine", "Several, as in Lathe; Mill, are a choice. None, if sent out"),
        _key("time", "Time", "For one piece; one for each machine, as in 5; 7", Kind.DURATION),
        *_specs("step", (), ("on", "time")),
        *(_spec(FIELDS[f"job.{name}"], kind=Kind.DURATION) for name in GAP_FIELDS),
    ],
    "machines": _specs("machine", ("name", "count"), ("down", "changeovers")),
    "downtime": _closures("Machine"),
    "changeovers": [
        _key("name", "Machine", "The machine that is changed over"),
        _key("from", "From", "The family before; * is any"),
        _key("to", "To", "The family after; * is any"),
        _key("time", "Time", "How long it takes", Kind.DURATION),
    ],
    "resources": _specs("resource", ("name", "count"), ("down",)),
    "absences": _closures("Resource"),
    "fixed": _ROWS,
    "previous": _ROWS,
}
TABLES = {name: {spec.role: spec for spec in specs} for name, specs in _TABLES.items()}


def table_of(sheet: Sheet, name: str) -> Table:
    """The sheet's own columns and rows are its orders."""
    if name == "orders":
        return Table(columns=sheet["columns"], rows=sheet["rows"])
    return sheet["shop"]["tables"][name]


def placed_records(sheet: Sheet, name: str) -> dict[int, Record]:
    """By their rows' places. Blank rows are left out."""
    table = table_of(sheet, name)
    roles = [column["role"] for column in table["columns"]]
    rows = enumerate(table["rows"])
    return {at: dict(zip(roles, row, strict=True)) for at, row in rows if "".join(row).strip()}


def records_of(sheet: Sheet, name: str) -> list[Record]:
    return list(placed_records(sheet, name).values())


def as_table(name: str, records: list[Record], kept: Iterable[Column] = ()) -> Table:
    """With the `kept` columns first, and then those that are fixed or that some record fills."""
    specs = TABLES[name]
    filled = dict.fromkeys(role for record in records for role, text in record.items() if text)
    wanted = [role for role, spec in specs.items() if spec.fixed or role in filled]
    roles = list(dict.fromkeys([*(column["role"] for column in kept), *wanted, *filled]))
    return Table(
        columns=[Column(role=role, title=_title(specs, role)) for role in roles],
        rows=[[record.get(role, "") for role in roles] for record in records],
    )


def with_records(sheet: Sheet, changed: Mapping[str, list[Record]]) -> Sheet:
    """The sheet with other rows in some of its tables."""
    tables = {
        name: as_table(name, records, table_of(sheet, name)["columns"])
        for name, records in changed.items()
    }
    orders = tables.pop("orders", table_of(sheet, "orders"))
    shop = sheet["shop"].copy()
    shop["tables"] = shop["tables"] | tables
    return sheet | {"columns": orders["columns"], "rows": orders["rows"], "shop": shop}


def _title(specs: Mapping[str, Spec], role: str) -> str:
    return specs[role].title if role in specs else role.removeprefix(INFO)
