"""The option `values`: one field for every job or machine, or for one by name, in any file."""

from collections.abc import Callable, Mapping
from typing import Any

from py_solvers.formats.tables.values.dates import date_or_number
from py_solvers.formats.tables.values.machine_fields import field_reader
from py_solvers.formats.tables.values.penalty_text import read_penalty
from py_solvers.formats.tables.values.predecessors import predecessors
from py_solvers.formats.tables.values.words import read_flag, read_needs
from py_solvers.model.errors import InputError, quote, suggestion

_OF_JOBS = (
    *("due", "release", "deadline", "weight", "early_weight", "quantity", "family", "penalty"),
    *("after", "lags", "max_wait", "pause", "needs"),
)
_OF_RESOURCES = ("count", "down", "days", "hours", "holidays")
_OF_MACHINES = (*_OF_RESOURCES, "set_for", "blocking", "needs", "changeover")


def set_values(data: dict[str, Any], values: Mapping[str, object], date_order: str | None) -> None:
    """`data` is as in the JSON format. "Oven.count" is one machine's, and "count" everyone's."""
    lists = {kind: data.get(kind) or [] for kind in ("jobs", "machines", "resources")}
    if not all(isinstance(own, list) for own in lists.values()) or "jobs" not in data:
        raise InputError("--set goes only with a shop of jobs and machines.")
    for kind, own in lists.items():
        lists[kind] = [entry if isinstance(entry, dict) else {"name": entry} for entry in own]
    # Needs come first, since they may name a resource whose count follows.
    for key, text in sorted(values.items(), key=lambda entry: not entry[0].endswith("needs")):
        name, _, field = key.rpartition(".")
        try:
            for record in _records(lists, name, field):
                value = _reader(field, lists, date_order)(str(text))
                _set(record, field, value, len(lists["machines"]))
        except InputError as error:
            raise InputError(f"Cannot set {quote(key)}: {error}") from None
    data |= {kind: own for kind, own in lists.items() if own}


def _records(lists: dict[str, list[Any]], name: str, field: str) -> list[dict[str, Any]]:
    fields = {"jobs": _OF_JOBS, "machines": _OF_MACHINES, "resources": _OF_RESOURCES}
    kinds = [kind for kind, own in fields.items() if field in own]
    if not kinds:
        known = (*_OF_JOBS, *_OF_MACHINES)
        raise InputError(f"there is no field {quote(field)}.{suggestion(field, known)}")
    if not name:
        return lists[kinds[0]]
    records = [record for kind in kinds for record in lists[kind]]
    if found := [record for record in records if str(record.get("name")) == name]:
        return found[:1]
    hint = suggestion(name, (str(record.get("name")) for record in records))
    raise InputError(f"{quote(name)} is not among the {' or '.join(kinds)}.{hint}")


def _reader(field: str, lists: dict[str, list[Any]], order: str | None) -> Callable[[str], Any]:
    def needs(text: str) -> dict[str, int]:
        known = {record.get("name") for record in lists["resources"]}
        found = read_needs(text, known)
        lists["resources"] += [{"name": name} for name in found if name not in known]
        return found

    def after(text: str) -> object:
        return predecessors(text, {job.get("name") for job in lists["jobs"]}, is_marked=False)

    readers: dict[str, Callable[[str], Any]] = {
        "needs": needs,
        "after": after,
        "family": str,
        "pause": read_flag,
        "penalty": read_penalty,
    }
    if field in readers:
        return readers[field]
    if field in _OF_JOBS or field == "changeover":
        return lambda text: date_or_number(text, order)
    return field_reader(field, order)


def _set(record: dict[str, Any], field: str, value: Any, machines: int) -> None:
    if field == "changeover":
        record["changeovers"] = {"*": {"*": value}}
    elif field == "lags":
        route = record.get("route")
        record[field] = [value] * ((len(route) if isinstance(route, list) else machines) - 1)
    else:
        record[field] = value
