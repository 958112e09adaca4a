"""Adds what the lists of machines, downtime, changeovers and plans say to the work."""

from collections.abc import Sequence
from typing import Any

from py_solvers.formats.draft import Draft
from py_solvers.formats.tables.layouts.changeovers import read_changeovers
from py_solvers.formats.tables.layouts.downtime import read_downtime, read_holidays
from py_solvers.formats.tables.layouts.machines import read_machines
from py_solvers.formats.tables.layouts.plans import read_plan_rows
from py_solvers.formats.tables.roles.grid import Grid
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.shop.plant import Plant
from py_solvers.formats.tables.shop.work import Work
from py_solvers.formats.tables.values.times import Times
from py_solvers.formats.wording import listed
from py_solvers.model.errors import InputError, quote

_WORDS = {
    "machines": "the machines' counts and shifts",
    "resources": "the resources",
    "downtime": "downtime",
    "holidays": "holidays",
    "changeovers": "changeovers",
    "fixed": "fixed operations",
    "previous": "the previous plan",
}


def of_layout(lists: Sequence[Grid], *layouts: str) -> list[Grid]:
    return [grid for grid in lists if grid.block.layout in layouts]


def add_lists(draft: Draft, work: Work, lists: Sequence[Grid], plant: Plant, times: Times) -> None:
    data = draft.data
    for grid in of_layout(lists, "resources") + of_layout(lists, "machines"):
        read_machines(grid, plant, times)
    for grid in of_layout(lists, "downtime"):
        read_downtime(grid, plant, times)
    for grid in of_layout(lists, "holidays"):
        read_holidays(grid, plant)
    families = (
        {loose(name): name for name, _ in _families(work)}
        if of_layout(lists, "changeovers")
        else {}
    )
    for grid in of_layout(lists, "changeovers"):
        read_changeovers(grid, plant, times, families)
    if any(not grid.is_marked for grid in of_layout(lists, "changeovers")):
        _ask_for_families(work, plant)
    plant.settle_resources()
    order = [*plant.order, *plant.machines] if data["problem"] == "job_shop" else plant.machines
    if len(plant.machines) == len(data["machines"]) or plant.order:
        data["machines"] = [plant.machines[name] for name in dict.fromkeys(order)]
    fields = {"resources": list(plant.resources.values()), "fixed": work.fixed, "previous": []}
    for grid in of_layout(lists, "fixed", "previous"):
        fields[grid.block.layout] += read_plan_rows(grid, times, work.steps)
    data |= {name: value for name, value in fields.items() if value}
    for grid in lists:
        if not grid.is_marked:
            grid.inquiry.say(f"Took {_WORDS[grid.block.layout]} from {grid.block.label}.")


def _families(work: Work) -> list[tuple[str, str]]:
    """Each family, with each machine that it visits."""
    found: dict[tuple[str, str], None] = {}
    for job in work.jobs:
        own = job.get("family", job["name"])
        visits = zip(work.machines, job.get("times", ()), strict=False)
        found |= dict.fromkeys((own, machine) for machine, time in visits if time is not None)
        for step in job.get("route", ()):
            record: Any = step if isinstance(step, dict) else {"on": step[:1]}
            found |= dict.fromkeys((record.get("family", own), m) for m in record.get("on", ()))
    return list(found)


def _ask_for_families(work: Work, plant: Plant) -> None:
    """A family that a table of changeovers lacks would change over in no time."""
    missing = []
    for family, machine in _families(work):
        table = plant.machines.get(machine, {}).get("changeovers")
        if table and not {family, "*"} & {
            *table,
            *(name for row in table.values() for name in row),
        }:
            missing.append(quote(family))
    if missing:
        doubt = (
            f"The changeovers have no row for {listed(list(dict.fromkeys(missing)))}. If a column "
            "holds the jobs' families, give it the role family; if a name is misspelt, mend it."
        )
        plant.inquiry.answer("families", doubt, {"none": "these need no changeover"})


def calendar_of(plant: Plant) -> dict[str, Any]:
    given = dict(plant.inquiry.options.calendar or {})
    if holidays := [*given.get("holidays", ()), *plant.calendar.get("holidays", ())]:
        given["holidays"] = holidays
    if plant.calendar.keys() - {"days", "hours", "holidays"}:
        raise InputError("A list of machines needs a column with their names.")
    return plant.calendar | given
