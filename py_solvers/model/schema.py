"""The JSON Schema of instances, made from the tables of fields and objectives."""

import json
from typing import Any

from py_solvers.model import limits
from py_solvers.model.calendar import UNITS, WEEKDAYS
from py_solvers.model.field_kinds import REQUIRED, SHOP_PROBLEMS, Field, Kind
from py_solvers.model.fields import fields_of
from py_solvers.model.instance import FORMAT_VERSION, HEADING_FIELDS, PROBLEMS
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.parse.rows import RESULT_FIELDS
from py_solvers.model.ratio import FRACTION_PATTERN

Schema = dict[str, Any]

_NULL = {"type": "null"}
_NUMBER = {"type": "number"}
_NAME = {"$ref": "#/$defs/name"}
_AMOUNT = {"$ref": "#/$defs/amount"}
_DURATION = {"$ref": "#/$defs/duration"}
_TIME = {"$ref": "#/$defs/time"}
_DATE = {"$ref": "#/$defs/moment"}
_HEADING = dict.fromkeys(("$schema", "orders", "page", *HEADING_FIELDS), True)


def schema_text() -> str:
    return json.dumps(instance_schema(), indent=2)


def instance_schema() -> Schema:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Shop Sequencer instance",
        "description": "The shape of an instance. "
        "Rules that tie fields together are checked when it is read.",
        "type": "object",
        "properties": {
            "$schema": True,
            "orders": {
                "description": "The schedule that a link carries. Readers of instances ignore it."
            },
            "page": {"description": "How the page shows a link. Readers of instances ignore it."},
            "format": {"const": FORMAT_VERSION},
            "name": _either(_NAME, {"const": ""}, _NULL),
            "problem": {"enum": list(PROBLEMS)},
        },
        "required": ["problem"],
        "allOf": [
            {
                "if": {"properties": {"problem": {"const": problem}}, "required": ["problem"]},
                "then": {"$ref": f"#/$defs/{problem}"},
            }
            for problem in PROBLEMS
        ],
        "$defs": {
            **{problem: _record("instance", problem, _HEADING) for problem in SHOP_PROBLEMS},
            **_grouping(),
            "name": {
                "type": ["string", "integer"],
                "pattern": r"\S",
                "maxLength": limits.MAX_NAME_LENGTH,
            },
            "amount": _NUMBER | {"minimum": 0},
            "duration": _either(_AMOUNT, _text(f"^(?!-){FRACTION_PATTERN}$")),
            "time": _either(_NUMBER, _text(f"^{FRACTION_PATTERN}$")),
            "moment": _text(r"^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?)?$"),
        },
    }


def _record(owner: str, problem: str, others: Schema | None = None) -> Schema:
    fields = fields_of(owner, problem)
    properties = {name: _property(field, problem) for name, field in fields.items()}
    required = [name for name, field in fields.items() if field.default is REQUIRED]
    return _object((others or {}) | properties, *required)


def _property(field: Field, problem: str) -> Schema:
    shape = _shape(field, problem)
    if field.default is not REQUIRED:
        shape = _either(*shape.get("anyOf", [shape]), _NULL)
        if field.default not in (None, (), ""):
            shape["default"] = field.default
    return {"description": f"{field.help}.", **shape}


def _shape(field: Field, problem: str) -> Schema:
    most = field.limit
    match field.kind:
        case Kind.RESOURCES | Kind.MACHINES:
            owner = field.name.removesuffix("s")
            least = int(owner == "machine" and problem != "job_shop")
            entry = _either(_NAME, _record(owner, problem))
            return _list(entry, least, most) | {"uniqueItems": True}
        case Kind.JOBS:
            return _list(_record("job", problem), 1, most)
        case Kind.ROUTE:
            work = [
                {"required": [name], "properties": {name: {"not": _NULL}}}
                for name in ("on", "time")
            ]
            step = _record("step", problem) | {"oneOf": work}
            return _list(_either(_pair(_NAME, _DURATION), step), 1, most)
        case Kind.ROWS:
            return _list(_record("row", problem, dict.fromkeys(RESULT_FIELDS, True)), 0, most)
    return _value_shapes(problem, most)[field.kind]


def _value_shapes(problem: str, most: int | None) -> dict[Kind, Schema]:
    start, end = _either(_DURATION, _DATE), _either(_TIME, _DATE)
    objective = {"enum": [name for name, goal in OBJECTIVES.items() if problem in goal.problems]}
    times = _list(_either(_DURATION, _NULL), 1, most) | {"contains": _TIME}
    time_of_day = _text(r"^\d{1,2}:\d\d(:\d\d)?$")
    shifts = {
        "days": _list({"enum": list(WEEKDAYS)}, 1, limits.MAX_PERIODS),
        "hours": _list(_pair(time_of_day, time_of_day), 1, limits.MAX_PERIODS),
        "holidays": _list(_text(r"^\d{4}-\d\d-\d\d$"), 0, limits.MAX_HOLIDAYS),
    }
    calendar = {"start": _DATE, "unit": {"enum": list(UNITS)}}
    calendar |= {name: _either(shape, _NULL) for name, shape in shifts.items()}
    polynomial = _list(_NUMBER, 1, limits.MAX_PENALTY_DEGREE)
    points = _list(_pair(_AMOUNT, _AMOUNT), 1, limits.MAX_PENALTY_POINTS)
    text = {"type": ["string", "number", "null"], "maxLength": limits.MAX_TEXT_LENGTH}
    return {
        Kind.NAME: _NAME,
        Kind.FLAG: {"type": "boolean"},
        Kind.COUNT: _whole(1, most),
        Kind.INDEX: _whole(0, most),
        Kind.AMOUNT: _AMOUNT,
        Kind.DURATION: _DURATION,
        Kind.START: start,
        Kind.END: end,
        Kind.WINDOWS: _list(_pair(start, end), 0, most),
        Kind.TIMES: _either(times, _DURATION) if problem == "parallel" else times,
        Kind.CHOICES: _mapping(_DURATION, most) | {"minProperties": 1},
        Kind.LAGS: _list(_either(_TIME if problem == "flow_shop" else _DURATION, _NULL)),
        Kind.WAITS: _either(_DURATION, _list(_either(_DURATION, _NULL))),
        Kind.CHANGEOVERS: _mapping(_mapping(_DURATION, most), most),
        Kind.NEEDS: _mapping(_whole(0, limits.MAX_RESOURCE_COUNT), most),
        Kind.INFO: _mapping(text, most),
        Kind.JOB_NAMES: _list(_NAME, 0, most),
        Kind.PENALTY: _either(
            _object({"polynomial": polynomial}, "polynomial"), _object({"points": points}, "points")
        ),
        Kind.DAYS: shifts["days"],
        Kind.HOURS: shifts["hours"],
        Kind.HOLIDAYS: shifts["holidays"],
        Kind.CALENDAR: _object(calendar, "start", "unit"),
        Kind.OBJECTIVE: objective,
        Kind.OBJECTIVES: _list(objective, 0, most),
    }


def _grouping() -> Schema:
    batches = {
        "items": _whole(0),
        "machines": _list(_NAME, 1, limits.MAX_MACHINES) | {"uniqueItems": True},
        "times": {"description": "The time per item on each machine.", **_list(_DURATION, 1)},
        "arrangement": {"enum": ["latin", "rotation"], "default": "latin"},
    }
    clusters = {
        "groups": _whole(1),
        "items": _list(_NAME, 1, limits.MAX_JOBS) | {"uniqueItems": True},
        "points": _list(_list(_NUMBER, 1, limits.MAX_MACHINES), 1),
        "squared_distances": _list(_list(_AMOUNT, 1), 1),
    }
    one_of = [{"required": ["points"]}, {"required": ["squared_distances"]}]
    return {
        "batch_split": _object(_HEADING | batches, "items", "machines", "times"),
        "cluster": _object(_HEADING | clusters, "groups", "items") | {"oneOf": one_of},
    }


def _either(*shapes: Schema) -> Schema:
    return {"anyOf": list(shapes)}


def _text(pattern: str) -> Schema:
    return {"type": "string", "pattern": pattern}


def _whole(least: int, most: int | None = None) -> Schema:
    return {"type": "integer", "minimum": least} | ({"maximum": most} if most else {})


def _list(entry: Schema, least: int = 0, most: int | None = None) -> Schema:
    sizes = {"minItems": least, "maxItems": most}
    return {"type": "array", "items": entry} | {key: size for key, size in sizes.items() if size}


def _pair(first: Schema, second: Schema) -> Schema:
    return {"type": "array", "prefixItems": [first, second], "minItems": 2, "maxItems": 2}


def _mapping(value: Schema, most: int | None) -> Schema:
    return {"type": "object", "additionalProperties": value, "maxProperties": most}


def _object(properties: Schema, *required: str) -> Schema:
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }
