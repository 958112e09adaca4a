"""Validation of the two problems that group rather than sequence."""

from collections.abc import Mapping
from typing import Any

from py_solvers.model.errors import InputError, quote
from py_solvers.model.instance import HEADING_FIELDS, BatchInstance, ClusterInstance
from py_solvers.model.limits import MAX_JOBS, MAX_MACHINES, MAX_OPERATIONS
from py_solvers.model.numbers import Number, number_text
from py_solvers.model.parse.place import Place

_Rows = tuple[tuple[Number, ...], ...]


def parse_batch_split(data: Mapping[Any, Any], name: str) -> BatchInstance:
    fields = (*HEADING_FIELDS, "items", "machines", "times", "arrangement")
    Place("problem").refuse_unknown(data, fields, "batch_split")
    place = Place("machines")
    machines = place.unique_names(place.some(data.get("machines"), MAX_MACHINES), "machine")
    place = Place("times")
    times = tuple(
        place.at(index, f"the time on {quote(machines[index])}").duration(time)
        for index, time in enumerate(
            place.exactly(data.get("times"), len(machines), "one per machine")
        )
    )
    arrangement = Place("arrangement").choice(
        data.get("arrangement", "latin"), ("latin", "rotation")
    )
    items = Place("items").whole(data.get("items"), 0)
    return BatchInstance(items, machines, times, arrangement, name)


def parse_cluster(data: Mapping[Any, Any], name: str) -> ClusterInstance:
    fields = (*HEADING_FIELDS, "groups", "items", "points", "squared_distances")
    Place("problem").refuse_unknown(data, fields, "cluster")
    place = Place("items")
    items = place.unique_names(place.some(data.get("items"), MAX_JOBS), "item")
    groups = Place("groups").whole(data.get("groups"), 1)
    if groups > len(items):
        raise Place("groups").error(
            f"is {groups}, but no group may be empty and the items number only {len(items)}"
        )
    if ("points" in data) == ("squared_distances" in data):
        raise InputError('A cluster instance needs either "points" or "squared_distances".')
    if "points" in data:
        return ClusterInstance(groups, items, _rows(data, "points", items), name=name)
    matrix = _rows(data, "squared_distances", items)
    _check_distances(matrix, items)
    return ClusterInstance(groups, items, squared_distances=matrix, name=name)


def _rows(data: Mapping[Any, Any], field: str, items: tuple[str, ...]) -> _Rows:
    place = Place(field)
    rows = place.exactly(data[field], len(items), "one per item")
    if field == "points":
        first = place.at(0, f"the point of {quote(items[0])}").some(rows[0], MAX_MACHINES)
        noun, width, reason = "point", len(first), "as many as the first point"
    else:
        noun, width, reason = "row", len(items), "one per item"
    if width * len(items) > MAX_OPERATIONS:
        raise place.error(f"holds more than the limit of {MAX_OPERATIONS:,} numbers")
    parsed = []
    for index, row in enumerate(rows):
        label = f"the {noun} of {quote(items[index])}"
        entry = place.at(index, f"an entry in {label}")
        parsed.append(tuple(map(entry.number, place.at(index, label).exactly(row, width, reason))))
    return tuple(parsed)


def _check_distances(matrix: _Rows, items: tuple[str, ...]) -> None:
    for first, row in enumerate(matrix):
        for second in range(first, len(row)):
            distance, mirrored = row[second], matrix[second][first]
            if distance < 0:
                complaint = "but cannot be negative"
            elif first == second and distance:
                complaint = "but the diagonal must be 0"
            elif distance != mirrored:
                complaint = f"but {number_text(mirrored)} the other way: it must be symmetric"
            else:
                continue
            label = f"the squared distance from {quote(items[first])} to {quote(items[second])}"
            place = Place("squared_distances").at(first, label)
            raise place.error(f"is {number_text(distance)}, {complaint}")
