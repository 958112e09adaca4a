"""Validation of a shop as a whole: its machines, its objective and the ties between jobs."""

from collections.abc import Mapping, Sequence
from typing import Any

from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.model.field_kinds import Field, Kind
from py_solvers.model.fields import FIELDS, LAG_FIELDS
from py_solvers.model.instance import HEADING_FIELDS, Job, Machine, Row, ShopInstance
from py_solvers.model.limits import MAX_OPERATIONS
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.parse.job import check_needs, parse_job
from py_solvers.model.parse.place import Place
from py_solvers.model.parse.plain_jobs import plain_jobs
from py_solvers.model.parse.records import RecordReader
from py_solvers.model.parse.rows import parse_rows
from py_solvers.model.precedence import find_cycle
from py_solvers.model.usage import values_of

_LONGEST_CYCLE_SHOWN = 40
_SPREAD_TAKES = ("job.release", "job.after", *(f"job.{name}" for name in LAG_FIELDS))


def parse_shop(data: Mapping[Any, Any], problem: str, name: str) -> ShopInstance:
    reader = _ShopReader(problem)
    fields = reader.fields["instance"]
    Place("problem").refuse_unknown(data, (*HEADING_FIELDS, *fields), problem)
    values = reader.record("instance", data, lambda field, label: Place(field, label=label))
    values.setdefault("objective", fields["objective"].default)
    instance = ShopInstance(problem, name=name, **values)
    if instance.resources:
        check_needs(instance)
    _check_objectives(instance)
    return instance


class _ShopReader(RecordReader):
    def __init__(self, problem: str) -> None:
        super().__init__(problem)
        self._jobs: tuple[Job, ...] = ()
        self.readers |= {Kind.JOBS: self._read_jobs, Kind.ROWS: self._read_rows}

    def _read_jobs(self, place: Place, value: object, field: Field) -> tuple[Job, ...]:
        entries = place.some(value, field.limit)
        _check_size(entries, self.problem, len(self.machines))
        jobs = None if self.problem == "job_shop" else plain_jobs(entries, len(self.machines))
        self._jobs = jobs or tuple(parse_job(self, *entry) for entry in enumerate(entries))
        _check_precedence(self._jobs, _index_by_name(self._jobs))
        return self._jobs

    def _read_rows(self, place: Place, value: object, field: Field) -> tuple[Row, ...]:
        so_far = ShopInstance(self.problem, "", tuple(map(Machine, self.machines)), self._jobs)
        return parse_rows(self, so_far, place, value, field)


def _check_size(entries: Sequence[object], problem: str, machines: int) -> None:
    operations = len(entries) * machines
    if problem == "job_shop":
        routes = (entry.get("route") for entry in entries if isinstance(entry, Mapping))
        operations = sum(len(route) for route in routes if isinstance(route, list | tuple))
    if operations > MAX_OPERATIONS:
        raise InputError(
            f"The instance has {operations:,} operations, past the limit of {MAX_OPERATIONS:,}."
        )


def _index_by_name(jobs: Sequence[Job]) -> dict[str, int]:
    indexes: dict[str, int] = {}
    for index, job in enumerate(jobs):
        first = indexes.setdefault(job.name, index)
        if first != index:
            raise Place("name", index, label="the name").error(
                f"{quote(job.name)} is repeated: job {first + 1} has it too"
            )
    return indexes


def _check_precedence(jobs: Sequence[Job], indexes: Mapping[str, int]) -> None:
    if not any(job.after for job in jobs):
        return
    try:
        predecessors = [[indexes[name] for name in job.after] for job in jobs]
    except KeyError as error:
        raise _unknown_predecessor(jobs, error.args[0]) from None
    cycle = find_cycle(predecessors)
    if cycle:
        names = [jobs[index].name for index in (*cycle, cycle[0])]
        if len(names) > _LONGEST_CYCLE_SHOWN:
            names[_LONGEST_CYCLE_SHOWN - 2 : -2] = ["…"]
        raise InputError(
            f'"after" runs in a cycle, so none of these can go first: {" → ".join(names)}.',
            job=cycle[0],
            field="after",
        )


def _unknown_predecessor(jobs: Sequence[Job], name: str) -> InputError:
    index, job = next((index, job) for index, job in enumerate(jobs) if name in job.after)
    others = (other.name for other in jobs if other is not job)
    return Place("after", index, job.name, job.after.index(name)).error(
        f"names {quote(name)}, which is not a job.{suggestion(name, others, 0)}"
    )


def _check_objectives(instance: ShopInstance) -> None:
    for rank, objective in enumerate((instance.objective, *instance.then)):
        field = "then" if rank else "objective"
        needed = FIELDS.get(OBJECTIVES[objective].needs)
        if needed and all(value == needed.default for value in values_of(instance, needed)):
            lack = "no job has one" if needed.owner == "job" else f'there is no "{needed.name}"'
            raise InputError(
                f"The objective {objective} needs {needed.words}, but {lack}.", field=field
            )
        if objective == "completion_spread":
            _check_spread(instance, field)


def _check_spread(instance: ShopInstance, field: str) -> None:
    if instance.problem != "flow_shop" or "machine.count" in instance.used_fields:
        raise InputError(
            "The objective completion_spread is defined only for a flow_shop with single units.",
            field=field,
        )
    for used in map(FIELDS.__getitem__, instance.used_fields):
        if not used.passive and used.key not in _SPREAD_TAKES:
            raise InputError(
                f"The objective completion_spread cannot be combined with {quote(used.name)}.",
                field=field,
            )
