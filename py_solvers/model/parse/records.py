"""Reads an object's fields as the table describes them, and the objects that hold no others."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from py_solvers.model.errors import quote
from py_solvers.model.field_kinds import REQUIRED, Field, Kind
from py_solvers.model.fields import FIELDS
from py_solvers.model.instance import Machine, Resource, Step
from py_solvers.model.numbers import Number, exact_number
from py_solvers.model.parse.place import Place
from py_solvers.model.parse.values import ValueReader, refuse_strangers

_Named = TypeVar("_Named", Machine, Resource)


class RecordReader(ValueReader):
    def __init__(self, problem: str) -> None:
        super().__init__(problem)
        self.fields: dict[str, dict[str, Field]] = {}
        self._required: dict[str, set[str]] = {}
        for field in FIELDS.values():
            fields = self.fields.setdefault(field.owner, {})
            required = self._required.setdefault(field.owner, set())
            if problem in field.problems:
                fields[field.name] = field
                if field.default is REQUIRED:
                    required.add(field.name)
        self.readers |= {
            Kind.RESOURCES: self._resources,
            Kind.MACHINES: self._machines,
            Kind.ROUTE: self._route,
        }

    def record(
        self, owner: str, data: Mapping[Any, Any], place_of: Callable[[str, str], Place]
    ) -> dict[str, Any]:
        """The attributes that `data` gives. `place_of` takes a field's name and its label."""
        fields, required = self.fields[owner], self._required[owner]
        in_table_order = owner == "instance" or not required <= data.keys()
        values: dict[str, Any] = {}
        for name in fields if in_table_order else data:
            value = data.get(name)
            if value is not None or name in required:
                field = fields[name]
                read: Any = self.readers[field.kind](place_of(name, field.label), value, field)
                if field.is_dated:
                    values[f"{name}_at"], read = read
                values[name] = read
        return values

    def part(self, owner: str, data: Mapping[Any, Any], place: Place, whose: str) -> dict[str, Any]:
        """The same for an object in a list, where each label ends "of `whose`"."""
        return self.record(
            owner,
            data,
            lambda name, label: Place(*place[:4], f"{label or quote(name)} of {whose}"),
        )

    def _resources(self, place: Place, value: object, field: Field) -> tuple[Resource, ...]:
        resources = self._named(Resource, "resource", place, place.entries(value, field.limit))
        self.resources = {resource.name: resource.count for resource in resources}
        return resources

    def _machines(self, place: Place, value: object, field: Field) -> tuple[Machine, ...]:
        listed = place.entries if self.problem == "job_shop" else place.some
        machines = self._named(Machine, "machine", place, listed(value, field.limit))
        self.machines = {machine.name: machine.count for machine in machines}
        return machines

    def _named(
        self, new: type[_Named], owner: str, place: Place, listed: Any
    ) -> tuple[_Named, ...]:
        entries = [entry if isinstance(entry, Mapping) else {"name": entry} for entry in listed]
        names = place.unique_names([entry.get("name") for entry in entries], owner)
        records = []
        for position, (name, entry) in enumerate(zip(names, entries, strict=True)):
            place.refuse_unknown(entry, self.fields[owner], f"the {owner} {quote(name)}")
            records.append(new(**self.part(owner, entry, place.at(position, ""), quote(name))))
        return tuple(records)

    def _route(
        self, place: Place, value: object, field: Field
    ) -> tuple[tuple[str, Number] | Step, ...]:
        entries = place.some(value, field.limit)
        if set(map(type, entries)) <= {list, tuple}:
            try:
                route = tuple([(machine, exact_number(time)) for machine, time in entries])
                if all([time >= 0 and machine in self.machines for machine, time in route]):  # noqa: C419
                    return route
            except (ValueError, TypeError):
                pass  # The slower reading below says what is wrong.
        return tuple(
            (self._step if isinstance(entry, dict | Mapping) else self._pair)(place, index, entry)
            for index, entry in enumerate(entries)
        )

    def _pair(self, route: Place, index: int, entry: Any) -> tuple[str, Number] | Step:
        place = route.at(index, f"step {index + 1}")
        machine, time = place.exactly(entry, 2, "a machine and a time")
        machine = place.part("the machine of").name(machine)
        refuse_strangers(place, [machine], self.machines, "machine")
        return machine, place.part("the time of").duration(time)

    def _usual_step(self, entry: Any) -> tuple[str, Number] | Step | None:
        """Machines and a setup, quickly. None leaves the rest, and every fault, to `_step`."""
        on = entry.get("on")
        if type(on) is not dict or len(entry) != 1 + ("setup" in entry):
            return None
        try:
            setup, *times = map(exact_number, (entry.get("setup", 0), *on.values()))
        except ValueError:
            return None
        if not times or min(setup, *times) < 0 or not on.keys() <= self.machines.keys():
            return None
        choices = tuple(zip(on, times, strict=True))
        return Step(choices, None, setup) if setup or len(choices) > 1 else choices[0]

    def _step(self, route: Place, index: int, entry: Any) -> tuple[str, Number] | Step:
        if (usual := self._usual_step(entry)) is not None:
            return usual
        whose = f"step {index + 1}"
        place = route.at(index, whose)
        place.refuse_unknown(entry, self.fields["step"], whose)
        step = Step(**self.part("step", entry, place, whose))
        if bool(step.on) == (step.time is not None):
            raise place.error(
                'needs either "on", as in {"on": {"Lathe": 5}}, or "time" if it takes no machine'
                + (", but has both" if step.on else "")
            )
        return step.on[0] if len(step.on) == 1 and step == Step(step.on) else step
