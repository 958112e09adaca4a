"""A textbook's shop to and from the page's grid, where a job is a row."""

from collections.abc import Iterable, Mapping
from typing import Any

from py_solvers.formats.routes import numbered_machines
from py_solvers.formats.sheets.calendar import read_calendar, write_calendar
from py_solvers.formats.sheets.cells import read_cell, read_setting, write_cell
from py_solvers.formats.sheets.limits import refuse_oversized_shop
from py_solvers.formats.sheets.routes import STEP_ROLES, read_route, route_cells, step_columns
from py_solvers.formats.sheets.shape import (
    HEADER_ROW,
    UNITS_ROW,
    CellError,
    Column,
    NoCalendarError,
    Sheet,
    row_names,
)
from py_solvers.formats.sheets.times import TimeReader
from py_solvers.model.errors import InputError, quote
from py_solvers.model.fields import COLUMNS
from py_solvers.model.instance import FORMAT_VERSION, Instance, Machine, ShopInstance
from py_solvers.model.limits import MAX_MACHINES
from py_solvers.model.objective_table import DUE_DATE_OBJECTIVES
from py_solvers.model.parse import instance_from_dict
from py_solvers.model.parse.calendar import parse_calendar

_FIELD_TITLES = {name: field.heading for name, field in COLUMNS.items()}


def grid_sheet(instance: ShopInstance) -> Sheet:
    sheet = _shop_sheet(instance)
    is_identical = instance.problem == "parallel" and all(
        len(set(job.times)) == 1 for job in instance.jobs
    )
    if is_identical:
        count = len(instance.machines)
        sheet["columns"][1 : 1 + count] = [Column(role="duration", title="Time")]
        sheet["rows"] = [row[:2] + row[1 + count :] for row in sheet["rows"]]
        sheet["settings"] = {"machines": str(count)}
        sheet["identical"] = [machine.name for machine in instance.machines]
    return sheet


def _shop_sheet(instance: ShopInstance) -> Sheet:
    """A sheet with a column for every field that any job has."""
    steps = max(len(job.route) for job in instance.jobs)
    refuse_oversized_shop(len(instance.jobs), steps or len(instance.machines))
    jobs = [job.to_dict() for job in instance.jobs]
    fields = [field for field in _FIELD_TITLES if any(field in job for job in jobs)]
    columns = [
        Column(role="name", title="Job"),
        *(step_columns(steps) if steps else map(_machine_column, instance.machines)),
        *(Column(role=field, title=_FIELD_TITLES[field]) for field in fields),
    ]
    rows = [
        [
            job["name"],
            *(write_cell("time", time) for time in job.get("times", ())),
            *route_cells(job.get("route", ()), steps),
            *(write_cell(field, job.get(field)) for field in fields),
        ]
        for job in jobs
    ]
    sheet = Sheet(
        name=instance.name,
        problem=instance.problem,
        objective=instance.objective,
        columns=columns,
        rows=rows,
    )
    if instance.calendar:
        sheet["calendar"] = write_calendar(instance.calendar)
    if steps:
        sheet["machines"] = [machine.name for machine in instance.machines]
    return sheet


def _machine_column(machine: Machine) -> Column:
    column = Column(role="time", title=machine.name)
    if machine.count > 1:
        column["units"] = str(machine.count)
    return column


def shop_from_grid(sheet: Sheet) -> Instance:
    columns, names = sheet["columns"], row_names(sheet, "Job")
    machines = [_machine(c, index) for index, c in enumerate(columns) if c["role"] == "time"]
    if columns[1]["role"] == "duration":
        machines = [{"name": name} for name in _identical_machines(sheet)]
    steps = sum(column["role"] == "step_time" for column in columns)
    refuse_oversized_shop(len(names), steps or len(machines))
    spellings, machine_spellings = _spellings(names.values()), _spellings(sheet.get("machines", ()))
    calendar = read_calendar(sheet["calendar"]) if "calendar" in sheet else None
    texts = (text for cells in sheet["rows"] for text in cells[1:])
    times = TimeReader(parse_calendar(calendar) if calendar else None, others=texts)
    jobs = []
    for row, name in names.items():
        job = _job(sheet, row, name, spellings, times)
        if steps:
            cells = sheet["rows"][row][1 : 1 + 2 * steps]
            job["route"] = read_route(name, row, cells, machine_spellings, times)
        jobs.append(job)
    data = {
        "format": FORMAT_VERSION,
        **({"name": sheet["name"]} if sheet["name"].strip() else {}),
        "problem": sheet["problem"],
        "objective": sheet["objective"],
        "calendar": calendar,
        "machines": sheet.get("machines", machines),
        "jobs": jobs,
    }
    try:
        return instance_from_dict(data)
    except InputError as error:
        if error.field == "objective" and sheet["objective"] in DUE_DATE_OBJECTIVES:
            raise _no_due_dates(columns, min(names)) from None
        raise _located(error, columns, list(names)) from None


def _identical_machines(sheet: Sheet) -> list[str]:
    """Those that have names keep them, and the rest are numbered."""
    count = read_setting(sheet, "machines", 1, MAX_MACHINES)
    named = sheet.get("identical", [])
    spare = [
        name for name in numbered_machines(count + len(named))[len(named) :] if name not in named
    ]
    return (named + spare)[:count]


def _spellings(names: Iterable[str]) -> dict[str, str]:
    exact = {name: name for name in names}
    return {name.strip(): name for name in exact} | exact


def _machine(column: Column, index: int) -> dict[str, Any]:
    try:
        count = read_cell("units", column.get("units", ""), {})
    except InputError as error:
        raise CellError(f"Units of {quote(column['title'])}: {error}", UNITS_ROW, index) from None
    return {"name": column["title"], "count": 1 if count is None else count}


def _job(
    sheet: Sheet, row: int, name: str, spellings: Mapping[str, str], times: TimeReader
) -> dict[str, Any]:
    job: dict[str, Any] = {"name": name}
    for index, column in enumerate(sheet["columns"][1:], 1):
        if column["role"] in STEP_ROLES:
            continue
        try:
            value = read_cell(column["role"], sheet["rows"][row][index], spellings, times)
        except InputError as error:
            place = f"Job {quote(name)}, under {quote(column['title'])}"
            raise CellError(f"{place}: {getattr(error, 'doubt', error)}", row, index) from None
        if isinstance(value, str) and "calendar" not in sheet:
            message = f"Job {quote(name)} has the date {value}. Dates need a calendar."
            raise NoCalendarError(message, row, index)
        if column["role"] == "time":
            job.setdefault("times", []).append(value)
        elif column["role"] == "duration":
            job["times"] = value
        elif value is not None:
            job[column["role"]] = value
    return job


def _no_due_dates(columns: list[Column], row: int) -> InputError:
    message = "This objective needs due dates, but no job has one."
    roles = [column["role"] for column in columns]
    if "due" not in roles:
        return InputError(f"{message} Add the column Due, or minimise something else.")
    return CellError(f"{message} Type them under Due.", row, roles.index("due"))


def _located(error: InputError, columns: list[Column], rows: list[int]) -> InputError:
    """One of the model's errors at its cell, if it has one. `rows` gives each job's row."""
    if error.field == "times" and error.job is not None and columns[1]["role"] == "duration":
        return CellError(str(error), rows[error.job], 1)
    role = "time" if error.field in ("times", "machines") else error.field
    indexes = [index for index, column in enumerate(columns) if column["role"] == role]
    if not indexes:
        return error
    index = indexes[error.position or 0] if role == "time" else indexes[0]
    if error.job is not None:
        return CellError(str(error), rows[error.job], index)
    if error.field == "machines" and error.position is not None:
        is_about_units = str(error).startswith("The count")
        return CellError(str(error), UNITS_ROW if is_about_units else HEADER_ROW, index)
    return error
