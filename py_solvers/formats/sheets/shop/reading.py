"""The board's tables as an instance."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from py_solvers.formats.sheets.calendar import read_calendar
from py_solvers.formats.sheets.shape import BoardError, Sheet
from py_solvers.formats.sheets.shop.cells import Names, ValueReader
from py_solvers.formats.sheets.shop.columns import GAP_FIELDS, TABLES
from py_solvers.formats.sheets.shop.routes import RouteReader
from py_solvers.formats.sheets.shop.rows import TableRow, rows_of
from py_solvers.formats.sheets.shop.steps import Labels
from py_solvers.formats.sheets.times import TimeReader
from py_solvers.model.errors import InputError, quote
from py_solvers.model.field_kinds import Kind
from py_solvers.model.instance import FORMAT_VERSION, ShopInstance
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.parse.calendar import parse_calendar

SETTINGS = "settings"  # in place of a table, for a fault in the goals, the calendar or now
_CLOSURES = {"machines": "downtime", "resources": "absences"}


class ReadShop(NamedTuple):
    instance: ShopInstance
    labels: Labels


def read_shop(sheet: Sheet) -> ReadShop:
    """Raises `BoardError`, which points at the cell."""
    return _Reader(sheet).read()


def time_reader(sheet: Sheet) -> TimeReader:
    try:
        calendar = parse_calendar(read_calendar(sheet["calendar"])) if "calendar" in sheet else None
    except InputError as error:
        raise BoardError(error, SETTINGS, 0, 0) from None
    texts = (text for row in sheet["rows"] for text in row)
    return TimeReader(calendar, sheet["shop"].get("dateOrder"), texts)


class _Reader:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._rows = {name: rows_of(sheet, name) for name in TABLES}
        self._orders = self._names("orders", "order")
        self._machines = self._names("machines", "machine")
        self._resources = self._names("resources", "resource")
        self._values = ValueReader(time_reader(sheet), self._orders, self._resources)
        self._steps: dict[str, dict[int, tuple[str, TableRow]]] = {}
        self._previous: list[TableRow] = []

    def read(self) -> ReadShop:
        sheet, shop = self._sheet, self._sheet["shop"]
        try:
            now = self._values.read(Kind.START, shop["now"])
        except InputError as error:
            raise BoardError(error, SETTINGS, 0, 0) from None
        data = {
            "format": FORMAT_VERSION,
            "name": sheet["name"] if sheet["name"].strip() else None,
            "problem": sheet["problem"],
            "objective": sheet["objective"],
            "then": shop["ranked"],
            "calendar": read_calendar(sheet["calendar"]) if "calendar" in sheet else None,
            "resources": list(self._closable("resources", "absences", self._resources).values()),
            "machines": self._machine_list(),
            "jobs": self._jobs(),
            "now": now,
            "fixed": [self._booking(row) for row in self._rows["fixed"]],
            "previous": list(self._previous_rows()),
        }
        try:
            instance = instance_from_dict(data)
        except InputError as error:
            raise self._located(error) from None
        assert isinstance(instance, ShopInstance)
        labels = {
            job: {index: label for index, (label, _) in steps.items()}
            for job, steps in self._steps.items()
        }
        return ReadShop(instance, labels)

    def _names(self, table: str, noun: str) -> Names:
        seen = set()
        for row in self._rows[table]:
            name = row.texts["name"]
            if name in seen or not name.strip():
                raise row.fault("name", f"{quote(name)} stands twice." if name else "It is empty.")
            seen.add(name)
        return Names(noun, (row.texts["name"] for row in self._rows[table]))

    def _closable(self, table: str, closures: str, names: Names) -> dict[str, dict[str, Any]]:
        records = {row.texts["name"]: row.values(self._values) for row in self._rows[table]}
        for row in self._rows[closures]:
            window = row.values(self._values)
            row.require(window, "from", "to")
            down = records[row.read("name", names.one)].setdefault("down", [])
            down.append([window["from"], window["to"]])
        return records

    def _machine_list(self) -> list[dict[str, Any]]:
        machines = self._closable("machines", "downtime", self._machines)
        for row in self._rows["changeovers"]:
            change = row.values(self._values)
            row.require(change, "from", "to", "time")
            table = machines[row.read("name", self._machines.one)].setdefault("changeovers", {})
            table.setdefault(change["from"], {})[change["to"]] = change["time"]
        return list(machines.values())

    def _jobs(self) -> list[dict[str, Any]]:
        if not self._rows["orders"]:
            raise BoardError("There is no order yet. Add one, or drop a file.", "orders", 0, 0)
        operations: dict[str, list[TableRow]] = {name: [] for name in self._orders.exact}
        for row in self._rows["operations"]:
            operations[row.read("job", self._orders.one)].append(row)
        problem, is_numbered = self._sheet["problem"], self._sheet["shop"]["isNumbered"]
        routes = RouteReader(problem, self._machines, self._values, is_numbered)
        jobs = []
        for row in self._rows["orders"]:
            job = row.values(self._values)
            if not operations[job["name"]]:
                message = f"{quote(job['name'])} has no operation yet. Add one under Operations."
                raise row.error("name", message)
            self._steps[job["name"]] = routes.read(job, operations[job["name"]])
            jobs.append(job)
        return jobs

    def _index(self, job: str | None, label: str) -> int | None:
        steps = self._steps.get(job or "", {})
        return next((at for at, (own, _) in steps.items() if own == label.strip()), None)

    def _booking(self, row: TableRow) -> dict[str, Any]:
        job = row.read("job", self._orders.one)
        if (step := self._index(job, row.texts["step"])) is None:
            raise row.fault("step", f"{quote(job)} has no step {quote(row.texts['step'])}.")
        booking = self._timed(row) | {"job": job, "step": step}
        if "machine" in booking:
            booking["machine"] = row.read("machine", self._machines.one)
        return booking

    def _timed(self, row: TableRow) -> dict[str, Any]:
        booking = row.values(self._values)
        row.require(booking, "job", "start")
        return booking | {"unit": booking.get("unit", 1) - 1}

    def _previous_rows(self) -> Iterator[dict[str, Any]]:
        """A row of a step that is gone stays, unless it would pass for another."""
        for row in self._rows["previous"]:
            job, label = row.texts["job"], row.texts["step"].strip()
            step = self._index(job, label)
            if step is None and label.isdecimal() and len(label) < 9 and int(label):
                step = None if int(label) - 1 in self._steps.get(job, {}) else int(label) - 1
            if step is not None:
                self._previous.append(row)
                yield self._timed(row) | {"step": step}

    def _located(self, error: InputError) -> BoardError:
        """One of the model's errors, at the cell that it is about."""
        field, position = error.field or "", error.position
        if error.job is not None:
            order = self._rows["orders"][error.job]
            steps = self._steps[order.texts["name"]]
            if field in ("route", "times", "needs", *GAP_FIELDS) and position in steps:
                row = steps[position or 0][1]
                return row.error(field if field in GAP_FIELDS else _blamed(row, error), error)
            return order.error(field, error)
        rows = self._previous if field == "previous" else self._rows.get(field)
        if not rows or position is None:
            return BoardError(error, field if field in TABLES else SETTINGS, 0, 0)
        row = rows[position]
        for words, table in (
            ("the downtime", _CLOSURES.get(field)),
            ('"changeovers"', "changeovers"),
        ):
            own = [each for each in self._rows.get(table or "", ()) if _is_of(each, row)]
            if words in str(error) and own:
                return own[0].error("to", error)
        return row.error(_blamed(row, error), error)


def _is_of(row: TableRow, owner: TableRow) -> bool:
    return row.texts["name"] == owner.texts.get("name")


def _blamed(row: TableRow, error: InputError) -> str:
    """The filled column that the message speaks of."""
    message = str(error).lower()
    roles = [role for role, text in list(row.texts.items())[1:] if text]
    return next((role for role in reversed(roles) if role.rstrip("s") in message), "time")
