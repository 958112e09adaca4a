"""Numbers that a table's cells do not hold: units in a heading, machines and groups."""

import re
from dataclasses import replace
from typing import Any

from py_solvers.formats.choices import ChoiceError
from py_solvers.formats.draft import Draft
from py_solvers.formats.routes import numbered_machines
from py_solvers.formats.tables.values.names import plain_name
from py_solvers.formats.wording import counted
from py_solvers.model.errors import InputError, quote
from py_solvers.model.limits import MAX_MACHINES, MAX_OPERATIONS
from py_solvers.model.parse.place import Place

# A capital X is left alone, since "Lathe X3" is more likely a model's name.
_COUNT = re.compile(
    r"(.+?)(?: (?:x|\u00d7) ?(\d{1,9})| ?[(\[\uff08] ?(?:(?:x|\u00d7) ?(\d{1,9})"
    r"|(\d{1,9}) (?i:units?|machines?)) ?[)\]\uff09])"
)
_PLAIN_COUNT = re.compile(r"(.+) \((\d{1,9}) units?\)", re.DOTALL)
_MAYBE_COUNT = re.compile(r".+ [xX] ?\d+")


class MissingCountError(ChoiceError):
    """A table that needs the argument `option`, which is "groups" or "machines"."""

    def __init__(self, cause: str, option: str) -> None:
        super().__init__(cause, option, advice=f"Give their number, as in --{option} 3.")


def with_counts(draft: Draft, machines: int | None, *, is_marked: bool = False) -> Draft:
    """A table of jobs, with the units that its headings give or with identical `machines`."""
    headings, problem = draft.data["machines"], draft.data["problem"]
    stages = _stages(headings, is_marked)
    draft.notes += [
        f"Took {quote(heading)} as {counted(count, 'unit')} of {quote(name)}."
        for heading, (name, count) in zip(headings, stages, strict=True)
        if name != heading
    ]
    draft.notes += [
        f'{quote(name)} is read as one machine\'s name. For a count, write "Oven (3 units)".'
        for name, _ in stages
        if _MAYBE_COUNT.fullmatch(name) and not is_marked
    ]
    has_counts = [name for name, _ in stages] != headings
    if (
        problem == "parallel"
        and len(headings) == 1
        and not has_counts
        and (machines or not is_marked)
    ):
        if machines is None:
            raise MissingCountError("One column of times means identical machines.", "machines")
        count = Place("machines", label="the number of machines").whole(machines, 1, MAX_MACHINES)
        return _repeated(draft, numbered_machines(count), [0] * count)
    refuse_machines(machines)
    if not has_counts:
        return draft
    if problem == "parallel":
        return _as_machines(draft, stages)
    draft.data["machines"] = [{"name": name, "count": n} if n != 1 else name for name, n in stages]
    return draft


def refuse_machines(machines: int | None) -> None:
    if machines is not None:
        raise InputError(
            "--machines goes only with --problem parallel and a table with one column of times, "
            "whose heading gives no count."
        )


def _stages(headings: list[str], is_marked: bool) -> list[tuple[str, int]]:
    """Each name and count. "Saw x1" beside "Saw x2" numbers two saws, and counts nothing."""
    if is_marked:
        matches = ((_PLAIN_COUNT.fullmatch(heading), heading) for heading in headings)
        return [
            (plain_name(m[1]), int(m[2])) if m else (plain_name(text), 1) for m, text in matches
        ]
    stages = [
        (match[1], int(match[2] or match[3] or match[4]))
        if (match := _COUNT.fullmatch(heading))
        else (heading, 1)
        for heading in headings
    ]
    is_clear = len({name for name, _ in stages}) == len(stages)
    return stages if is_clear else [(heading, 1) for heading in headings]


def _as_machines(draft: Draft, stages: list[tuple[str, int]]) -> Draft:
    names, sources = [], []
    for source, (name, count) in enumerate(stages):
        Place("machines", label=f"the count of {quote(name)}").whole(count, 1, MAX_MACHINES)
        names += [f"{name} {unit}" for unit in range(1, count + 1)] if count > 1 else [name]
        sources += [source] * count
    return _repeated(draft, names, sources)


def _repeated(draft: Draft, names: list[str], sources: list[int]) -> Draft:
    """The draft with a machine per name, each with the times of the column in `sources`."""
    jobs: list[dict[str, Any]] = draft.data["jobs"]
    if len(jobs) * len(names) > MAX_OPERATIONS:
        raise InputError(f"The jobs and machines make over the limit of {MAX_OPERATIONS:,} times.")
    draft.data["machines"] = names
    for job in jobs:
        job["times"] = [job["times"][source] for source in sources]

    def locate(error: InputError) -> InputError:
        if error.position is not None and error.field in ("times", "machines"):
            error.position = sources[error.position]
        return draft.locate(error) if draft.locate else error

    return replace(draft, locate=locate)
