"""A table with a row per job and a column per machine."""

import re

from py_solvers.formats.tables.blocks.header import counts_up
from py_solvers.formats.tables.roles.grid import Column, Grid, roles_question
from py_solvers.formats.tables.roles.headings import read_heading, stem_of
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE, STEPS
from py_solvers.formats.tables.roles.totals import is_headed_total
from py_solvers.formats.tables.values.numbers import SKIPS, is_number
from py_solvers.formats.tables.vocabulary import holds, says, words_of
from py_solvers.model.errors import InputError, quote

_ROUTING = re.compile(r"machine|rout(e|ing)|m ?\d+$", re.IGNORECASE)
_SUSPECT_COUNT = 3
_TIMES = ("other", "timelike", "step_time", "rate", "machine")
_GREEK = {"alpha": "early_weight", "α": "early_weight", "beta": "weight", "β": "weight"}
_MACHINE = {"machine": "it is a machine"}


def time_columns(grid: Grid) -> list[Column]:
    """Those that are the machines, if no question arises."""
    own = [c for c in grid.columns if c.block is grid.block or c.is_fixed]
    if grid.is_marked:
        known = [
            c for c in own if c.role in _TIMES or (not c.is_fixed and c.role in ("odd", "money"))
        ]
        return [c for c in known if c.is_fixed or c.holds_numbers or not c.filled]
    first = grid.columns[0]
    found = [
        column
        for column in own
        if column.role in _TIMES or (_may_be_stage(column) and column.role not in ("job", "family"))
        if column.is_fixed or (column.holds_numbers and not column.holds_dates)
        if column is not first or column.is_fixed or column.heading or not grid.block.header
    ]
    sums = [c for c in own if c.holds_numbers and (c.role == "total" or (c in found and _sums(c)))]
    return [column for column in found if column not in sums] or sums


def _may_be_stage(column: Column) -> bool:
    is_flags = column.role == "done" and set(column.filled) <= {"0", "1"}
    return not column.is_fixed and not is_flags and says(column.heading, "stages")


def _sums(column: Column) -> bool:
    return not column.is_fixed and is_headed_total(column)


def _doubt_company_of_time(grid: Grid) -> None:
    """Beside a lone "Processing time", other numbers are hardly a second machine."""
    columns = time_columns(grid)
    lettered = {c.heading[0].upper() for c in columns if re.fullmatch(r"[PpSs]_?\d+", c.heading)}
    for column in columns:
        if lettered == {"P", "S"} and column.heading[0] in "Ss" and not column.is_fixed:
            column.role = "setup"
        stem, is_prep = stem_of(column.heading), "prep" in words_of(column.heading)
        if is_prep and stem and not column.is_fixed:
            is_paired = sum(stem_of(other.heading) == stem for other in columns) > 1
            column.role = "setup" if is_paired else column.role
    plain = [c for c in columns if c.role == "step_time" and not says(c.heading, "stages")]
    others = [c for c in columns if c.role == "other" and c.heading and not c.is_fixed]
    if len(plain) == 1 and not plain[0].is_fixed and not grid.is_marked:
        for column in others:
            column.role = "unknown"
            column.says = column.says._replace(likely=_GREEK.get(column.heading.casefold()))


def settle_machines(grid: Grid) -> list[Column]:
    _doubt_company_of_time(grid)
    machines = time_columns(grid)
    for column in grid.columns:
        if column.role in ("step_time", "timelike", "other") and _sums(column):
            column.role = "total"
        if column.role == "other" and not column.heading and column is grid.columns[0]:
            column.role = "counter"
    for column in machines:
        if grid.block.header and not column.heading and not column.is_fixed:
            labels = _MACHINE | {"ignore": "leave it out"}
            raise column.ask_role("This column of numbers has no heading.", labels)
        if column.role == "rate":
            column.says = column.says._replace(per="hour")
        column.become("machine")
    for column in grid.columns:
        if not column.is_fixed and column.role != "machine" and column.filled:
            _refuse_doubtful(column, machines)
        if column.role in ("move", "queue"):
            column.become("lags")
    if not machines:
        raise InputError("The table has no column of times. Each machine needs one, of numbers.")
    if not grid.block.header:
        grid.inquiry.say("There is no header, so every column of numbers is a machine.")
    for column in machines:
        if not grid.is_marked and len(grid) >= _SUSPECT_COUNT and counts_up(column.cells):
            advice = "If it is an ID, remove it."
            grid.inquiry.say(f"{column.label} is read as a machine, but counts the rows. {advice}")
    return machines


def _refuse_doubtful(column: Column, machines: list[Column]) -> None:
    if column.role == "money" and column.holds_numbers and column.block.is_lead:
        doubt = f"{column.label} does not look like a machine."
        labels = {"info": "it changes nothing", "weight": "it says how much the job matters"}
        raise column.ask_role(doubt, labels | _MACHINE)
    if column.role == "move" and len(column.heading.split()) == 1:
        doubt = f"{column.label} could be a wait between two machines, or a machine itself."
        raise column.ask_role(doubt, {"lags": "it is a wait"} | _MACHINE)
    is_text = not column.holds_numbers and set(column.cells) - SKIPS
    if is_text and _ROUTING.match(column.heading) and column.role not in DESCRIPTIVE:
        index = next(at for at, text in enumerate(column.cells) if text not in SKIPS)
        message = (
            f"Under {column.label}, {quote(column.cells[index])} is not a number. "
            "To give routes, use a row per operation under the headings Job, Machine, Time."
        )
        raise column.error(message, index)
    if column.role in ("step_machine", "choices", "other_machine"):
        if column.holds_numbers and machines:
            doubt = f'{column.label} suggests a row per operation, but no column is headed "Time".'
            offers = [({c: "step_time"}, f"{c.label} is the time") for c in machines[:3]]
            raise column.placed(roles_question(doubt, offers))
        if column.holds_numbers:
            machines.append(column)
        column.become("machine" if column.holds_numbers else "needs")
    elif column.role in (*STEPS, "step_name", "route", "outside"):
        column.role = (
            "id" if column.role in STEPS or not all(map(is_number, column.filled)) else "odd"
        )


def machine_names(machines: list[Column], has_setups: bool) -> list[str]:
    """ "Saw run" beside "Saw setup", and "Saw (min/pc)", are both the Saw."""
    names = [column.heading or f"M{k}" for k, column in enumerate(machines, 1)]
    if machines[0].block.version or not (has_setups or any(map(_is_per_piece, machines))):
        return names
    stems = [stem_of(name) or name for name in names]
    return stems if len(set(stems)) == len(stems) else names


def _is_per_piece(column: Column) -> bool:
    return read_heading(column.heading).per in ("piece", "hour") and not holds(
        column.heading, "piece_headings"
    )


def setups_by_machine(grid: Grid, machines: list[Column]) -> list[list[Column]]:
    """A setup belongs to the machine that its heading names, or else to the one beside it."""
    setups = grid.with_role("setup")
    found: list[list[Column]] = [[] for _ in machines]
    stems = [loose(stem_of(column.heading)) for column in machines]
    numbers = [re.findall(r"\d+", column.heading) for column in machines]
    for at, column in enumerate(setups):
        column.become("setup")
        stem, digits = loose(stem_of(column.heading)), re.findall(r"\d+", column.heading)
        if stem and stem in stems:
            found[stems.index(stem)].append(column)
        elif digits and numbers.count(digits) == 1:
            found[numbers.index(digits)].append(column)
        elif len(machines) == 1 or (len(setups) == len(machines) and (not stem or digits)):
            found[at % len(machines)].append(column)
        else:
            for place in _asked_machines(column, machines):
                found[place].append(column)
    return found


def _asked_machines(setup: Column, machines: list[Column]) -> list[int]:
    names = [column.heading for column in machines]
    doubt = f"It is unclear on which machine {setup.label} is needed."
    if read_heading(setup.heading).sense == "setup" and not setup.is_fixed:
        doubt += " If it is a machine itself, give it that role."
    choices = {"all": "on every machine"} | {name: f"on {name}" for name in names}
    answer = setup.answer(f"setup:{setup.heading}", doubt, choices)
    return [at for at, name in enumerate(names) if answer in ("all", name)]
