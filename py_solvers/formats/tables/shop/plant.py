"""The machines, resources and calendar, as the tables add to them."""

from collections.abc import Iterable, Mapping
from typing import Any

from py_solvers.formats.choices import ChoiceError
from py_solvers.formats.tables.inquiry import Inquiry
from py_solvers.formats.tables.roles.grid import Column
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.values.numbers import parse_number
from py_solvers.formats.tables.vocabulary import says
from py_solvers.formats.wording import listed
from py_solvers.model.errors import quote, suggestion

Record = dict[str, Any]
_NEARLY = 0.8


class Plant:
    """Names are matched whatever their case and spacing, except in a marked table."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry = inquiry
        self.machines: dict[str, Record] = {}
        self.resources: dict[str, Record] = {}
        self.calendar: Record = {}
        # The machines in the order of their own table, which may add idle ones to a job shop.
        self.order: list[str] = []
        self.takes_idle_machines = False
        # Resources that no table has listed, with the most that one operation takes, and where.
        self._unlisted: dict[str, tuple[int, Column, int]] = {}
        self._needed: set[str] = set()
        # Where each was listed.
        self._places: dict[str, tuple[Column, int]] = {}

    def needed(self, needs: Mapping[str, int], column: Column, index: int) -> dict[str, int]:
        """The needs, under the names by which their resources are known."""
        found = {}
        for text, amount in needs.items():
            name = self._spelt(text, self.resources, column)
            if name is None or name in self._unlisted:
                name = name or text
                self.resources.setdefault(name, {"name": name})
                if amount > self._unlisted.get(name, (0,))[0]:
                    self._unlisted[name] = amount, column, index
            found[name] = amount
            self._needed.add(name)
        return found

    def listed(self, column: Column, index: int) -> Record | None:
        """What a row of machines or resources is about; None if the work does not use it."""
        text, is_marked = column.cells[index], column.block.version > 0
        name = self._spelt(text, self.machines, column)
        is_machine = column.role == "step_machine"
        if not is_marked:
            resource = self._spelt(text, self.resources, column)
            is_machine = name is not None or (is_machine and resource is None)
        if not is_machine:
            name = self._spelt(text, self.resources, column) or text
            self._unlisted.pop(name, None)
            self._places.setdefault(name, (column, index))
            return self.resources.setdefault(name, {"name": name})
        if name is None and not (is_marked and self.takes_idle_machines):
            return self._stranger(column, index)
        self.order.append(name or text)
        self._places.setdefault(name or text, (column, index))
        return self.machines.setdefault(name or text, {"name": text})

    def named(self, column: Column, index: int) -> Record | None:
        """The machine or resource that a cell names; None if the work does not use it."""
        kinds = [self.machines, self.resources]
        if column.role == "resource":
            kinds.reverse()
        for records in kinds[:1] if column.block.version else kinds:
            if (name := self._spelt(column.cells[index], records, column)) is not None:
                return records[name]
        return self._stranger(column, index)

    def means_all(self, column: Column, index: int) -> bool:
        text = column.cells[index]
        is_name = text in self.machines or text in self.resources
        return not is_name and (text == "*" or says(text, "any"))

    def _spelt(self, text: str, records: Mapping[str, Record], column: Column) -> str | None:
        if text in records:
            return text
        if column.block.version:
            return None
        # A heading such as "Saw (min)" is the machine Saw.
        forms = (loose(text).lstrip("0"), loose(text))
        return next((n for n in records if loose(n.partition(" (")[0]).lstrip("0") in forms), None)

    def _stranger(self, column: Column, index: int) -> Record | None:
        """A name that is nearly that of a machine with no row of its own is a slip."""
        text, own = column.cells[index], set(map(loose, column.texts))
        missing = [name for name in (*self.machines, *self.resources) if loose(name) not in own]
        is_lost = not any(
            self._spelt(t, self.machines | self.resources, column) for t in column.filled
        )
        hint = suggestion(text, missing, _NEARLY)
        if (hint and loose(text).rstrip("0123456789") == loose(text)) or is_lost:
            doubt = f"No work is done by {quote(text)}.{hint}"
            choices = {"skip": "leave out the rows of names that no work uses"}
            column.answer(f"unused:{column.block.name}", doubt, choices, index)
        column.block.leave_out(f"the row of {quote(text)}", "no work uses it")
        return None

    def needs_calendar(self, column: Column, index: int) -> None:
        if "start" not in (self.inquiry.options.calendar or {}):
            prompt = ChoiceError(
                "Shifts and holidays need a calendar: a start, and the unit of the times.",
                "calendar",
                advice="Give one, as in --start 2027-03-01T08:00 --unit hours.",
            )
            raise column.placed(prompt, index)

    def settle_resources(self) -> None:
        """One that no table lists is a single one, unless some work takes more."""
        for name, (column, index) in self._places.items():
            if name in self.resources and not (self._needed or self.order or column.block.version):
                doubt = f"No work needs {quote(name)} or the others. Name them in a column Needs."
                choices = {"skip": "plan without them"}
                column.answer(f"unused:{column.block.name}", doubt, choices, index)
        has_list = len(self._unlisted) < len(self.resources)
        for name, (most, column, index) in self._unlisted.items():
            key, record = f"count:{name}", self.resources[name]
            is_amount = column.heading == name
            if "count" in record or not (
                most > 1 or is_amount or has_list or self.inquiry.given(key)
            ):
                continue
            hint = suggestion(name, self.resources.keys() - self._unlisted.keys(), _NEARLY)
            doubt = f"No table says how many of {quote(name)} there are.{hint}"
            choices = {str(count): f"{count} in all" for count in range(most, most + 3)}
            record["count"] = parse_number(column.answer(key, doubt, choices, index, is_open=True))
        if single := [quote(n) for n in self._unlisted if "count" not in self.resources[n]]:
            self.inquiry.say(f"There is taken to be one of each of {listed(single)}.")

    def add_machines(self, machines: Iterable[str | Record]) -> None:
        for machine in machines:
            record = {"name": machine} if isinstance(machine, str) else machine
            self.machines[record["name"]] = record
