"""Every layout with routes or choices is turned into one: a row per operation and machine."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from py_solvers.formats.tables.roles.grid import Column, Grid
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.values.numbers import SKIPS, is_number


class Visit(NamedTuple):
    """Visits of one job with the same `place` are a choice of machines."""

    row: int
    place: int
    machine: str
    named_in: Column
    time: str
    timed_in: Column
    setup_in: Column | None = None


def machine_name(text: str, first: int = 1) -> str:
    """A bare number, counted from `first`, as a name."""
    return f"M{int(text) + 1 - first}" if text.isdecimal() and len(text) < 9 else text


def times_by_machine(columns: list[Column], first: int) -> dict[str, Column]:
    """Each column by its heading's loose spelling, and by its number counted from `first`."""
    numbered = {str(number): column for number, column in enumerate(columns, first)}
    return numbered | {loose(column.heading): column for column in columns}


def refuse_spare_times(columns: list[Column], visits: list[Visit], index: int) -> None:
    used = {visit.timed_in for visit in visits}
    for column in columns:
        if column not in used and column.cells[index] not in SKIPS | {"0"}:
            raise column.error("This time belongs to no step of the job's route.", index)


def as_operations(
    grid: Grid, used: Iterable[Column], visits: Sequence[Visit], *, is_by_job: bool = True
) -> Grid:
    """The `used` columns give way to the visits. If a row was a job, the others describe jobs."""
    if missing := set(range(len(grid))).difference(visit.row for visit in visits):
        message = "The job has no operations." if is_by_job else "The operation has no machine."
        raise grid.row_error(message, min(missing))
    gone = set(used) | set(grid.with_role("place"))
    rest = Grid(grid.block, [column for column in grid.columns if column not in gone])
    operations = rest.picked([visit.row for visit in visits])
    for column in operations.columns:
        column.is_of_job |= is_by_job
    machines = _gathered(visits, [v.named_in for v in visits], "step_machine")
    machines.cells = tuple(visit.machine for visit in visits)
    times = _gathered(visits, [v.timed_in for v in visits], "step_time", [v.time for v in visits])
    operations.columns += [
        machines,
        times,
        machines.holding((str(v.place) for v in visits), "place"),
    ]
    if setups := [visit.setup_in for visit in visits if visit.setup_in]:
        texts = [visit.setup_in.cells[visit.row] if visit.setup_in else "" for visit in visits]
        sources = [visit.setup_in or setups[0] for visit in visits]
        operations.columns.append(_gathered(visits, sources, "setup", texts))
    return operations


def _gathered(
    visits: Sequence[Visit], sources: list[Column], role: str, texts: Sequence[str] = ()
) -> Column:
    """Where the headings name different units, each cell takes its own along."""
    first, distinct = sources[0], set(sources)
    says = first.says._replace(per=next((c.says.per for c in distinct if c.says.per), None))
    if texts and len({column.says.unit for column in distinct}) > 1:
        pairs = zip(texts, sources, strict=True)
        texts = [f"{t} {c.says.unit}" if c.says.unit and is_number(t) else t for t, c in pairs]
        says = says._replace(unit=None)
    pairs_of_rows = list(zip(visits, sources, strict=True))
    return replace(
        first,
        number=0,
        heading=first.heading if len(distinct) == 1 else "",
        role=role,
        cells=tuple(texts),
        rows=[source.rows[visit.row] for visit, source in pairs_of_rows],
        says=says,
        is_fixed=True,
        is_of_job=False,
        origins=[s.origins[visit.row] if s.origins else s for visit, s in pairs_of_rows],
    )
