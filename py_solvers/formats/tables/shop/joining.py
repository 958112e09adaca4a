"""Joins other tables of jobs to the lead table by name: due dates, orders, a list of parts."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from py_solvers.formats.tables.roles.catalogue import ROLES
from py_solvers.formats.tables.roles.grid import Column, Grid, stacked
from py_solvers.formats.tables.roles.headings import sense_of
from py_solvers.formats.tables.roles.naming import loose, name_jobs
from py_solvers.formats.tables.roles.progress import without_finished
from py_solvers.formats.tables.roles.senses import DESCRIPTIVE, MACHINES, NAMES, STEPS
from py_solvers.formats.tables.roles.totals import drop_totals_rows
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import quote


class Link(NamedTuple):
    """A column of the lead table, and the other table's column with the same names."""

    own: Column
    other: Column


def with_more_rows(grid: Grid, more: Grid) -> Grid:
    """Columns are matched by heading, or by place if the further rows have no header."""
    if more.block.header:
        others = {loose(column.heading): column for column in more.columns}
        matched = [others.pop(loose(column.heading), None) for column in grid.columns]
    else:
        others = {str(column.number): column for column in more.columns}
        matched = [others.pop(str(column.number), None) for column in grid.columns]
    dropped = {loose(text) for text in grid.block.headings.values()}
    for key, column in others.items():
        if key not in dropped:
            raise column.error(f"The first table has no column {column.label}.")
    blank = more.columns[0].holding([""] * len(more), "other")
    grid.inquiry.say(f"Read {more.block.label} as more rows of the first table.")
    pairs = zip(grid.columns, matched, strict=True)
    return Grid(grid.block, [stacked([own, other or blank]) for own, other in pairs])


def find_link(grid: Grid, other: Grid) -> Link | None:
    keys = [c for c in grid.with_role(*NAMES, "route") if c.filled]
    candidates = [c for c in other.columns if c is other.columns[0] or c.role in (*NAMES, "route")]
    shares = {
        Link(own, theirs): len(names & found) / min(len(names), len(found))
        for own in keys
        if (names := set(map(_key, own.filled)))
        for theirs in candidates
        if (found := set(map(_key, theirs.filled)))
    }
    best = max(shares, key=lambda link: (shares[link], link.own.role == "job"), default=None)
    return (
        best
        if best and (shares[best] >= 0.5 or (shares[best] and not best.own.holds_numbers))
        else None
    )


def _key(name: str) -> str:
    """One export writes 000410 where another writes 410."""
    return loose(name).lstrip("0") or name


def is_orders(other: Grid, link: Link) -> bool:
    """Whether its rows are orders for the parts that the lead table gives routings for."""
    if link.own.role != "job" or other.is_marked:
        return False
    is_part = link.own.says.sense != "job" or link.other.role == "part"
    has_orders = any(column is not link.other for column in other.with_role("job"))
    repeats = len(link.other.texts) < len(other)
    has_quantity = bool(other.with_role("quantity", "quantity_left"))
    return (has_orders and (is_part or repeats)) or (is_part and has_quantity)


def with_orders(grid: Grid, orders: Grid, link: Link) -> Grid:
    """A job for each order, with the rows of its part."""
    link.other.become("part")
    orders = without_finished(drop_totals_rows(orders, []), "order")
    parts = next(c for c in orders.with_role("part") if c.number == link.other.number)
    _name_orders(orders, parts)
    rows_of: dict[str, list[int]] = {}
    for index, part in enumerate(link.own.cells):
        rows_of.setdefault(_key(part), []).append(index)
    wanted = [at for at, part in enumerate(parts.cells) if _key(part) in rows_of]
    _skip_unmatched(parts, set(range(len(orders))).difference(wanted), grid)
    ordered = set(map(_key, parts.texts))
    spare = [text for text in link.own.filled if _key(text) not in ordered]
    if spare:
        grid.block.leave_out(
            f"the rows of {listed(list(map(quote, spare)))}", "no order is for them"
        )
    pairs = [(at, index) for at in wanted for index in rows_of[_key(parts.cells[at])]]
    link.own.become("part")
    # A routing serves orders of any size, so its times are per piece unless they say otherwise.
    for column in grid.columns:
        column.says = column.says._replace(per=column.says.per or "piece")
    grid.swap(link.own)
    grid.inquiry.say(
        f"Took the jobs from {orders.block.label}, each with the rows of its {parts.label} in "
        f"{grid.block.label}."
    )
    own = grid.picked([index for _, index in pairs]).columns
    return Grid(grid.block, _of_jobs(orders.picked([at for at, _ in pairs]).columns) + own)


def _name_orders(orders: Grid, parts: Column) -> None:
    """An order for several parts, or a list without order numbers, needs names made up."""
    fixed = [column for column in orders.with_role("job") if column.is_fixed]
    first = [c for c in orders.columns[:1] if c.role == "other" and len(c.texts) == len(orders)]
    named = fixed or orders.with_role("job") or orders.with_role("id", "task") or first
    source = named[0] if named else parts
    texts = list(source.cells)
    if "" in texts and source is not parts:
        raise source.error("The job has no name.", texts.index(""))
    counts = Counter(texts)
    if source is not parts:
        pairs = zip(texts, parts.cells, strict=True)
        texts = [f"{name} / {part}" if counts[name] > 1 else name for name, part in pairs]
    counts, seen = Counter(texts), Counter[str]()
    for at, text in enumerate(texts):
        seen[text] += 1
        texts[at] = f"{text} ({seen[text]})" if counts[text] > 1 else text
    names = source.holding(texts, "job" if source is parts else None)
    orders.swap(source, *([names, parts] if source is parts else [names]))
    if source is not parts:
        name_jobs(orders, names)


def with_fields(grid: Grid, other: Grid, link: Link) -> Grid:
    """The other table's columns beside the rows that they are about."""
    places: dict[str, int] = {}
    key = str if other.is_marked else _key
    for index, name in enumerate(link.other.cells):
        if name and places.setdefault(key(name), index) != index:
            raise link.other.error(f"{quote(name)} has a row above too.", index)
    known = set(map(key, link.own.texts))
    if link.own.role == "job" and not _only_describes(other):
        spare = (
            at for name, at in places.items() if name not in known and sense_of(name) != "total"
        )
        _skip_unmatched(link.other, spare, grid)
    if missing := [quote(name) for name in link.own.filled if key(name) not in places]:
        grid.inquiry.say(f"There is no row for {listed(missing)} in {other.block.label}.")
    link.other.become(link.own.role if link.own.role in ROLES else "part")
    other.swap(link.other)
    for column in other.with_role("job"):
        column.role = "id"
    if not other.is_marked:
        grid.inquiry.say(f"Joined {other.block.label} by {link.other.label}.")
    indexes = [places.get(key(name), -1) for name in link.own.cells]
    return Grid(grid.block, grid.columns + _of_jobs([c.picked(indexes) for c in other.columns]))


def _of_jobs(columns: list[Column]) -> list[Column]:
    for column in columns:
        column.is_of_job = True
    return columns


def _skip_unmatched(names: Column, indexes: Iterable[int], grid: Grid) -> None:
    if spare := sorted(indexes):
        texts = listed([quote(text) for text in dict.fromkeys(names.cells[at] for at in spare)])
        doubt = (
            f"There are no times for {texts} in {grid.block.label}. If a name is misspelt, or "
            "rows are missing there, mend the file."
        )
        choices = {"skip": f"plan without {'it' if len(spare) == 1 else 'them'}"}
        names.answer(f"unmatched:{names.block.name}", doubt, choices, spare[0])
        names.block.leave_out(f"{counted(len(spare), 'row')} ({texts})", "they have no times")


def _only_describes(grid: Grid) -> bool:
    return all(
        column.role in (*DESCRIPTIVE, "counter", "total", "family")
        or (column.role == "other" and not (column.holds_numbers or column.holds_dates))
        or column is grid.columns[0]
        for column in grid.columns
    )


def has_job_fields(grid: Grid) -> bool:
    """Whether its headings, or else its title, say what a table would add to the jobs."""
    if grid.with_role(*MACHINES, *STEPS) and not grid.is_marked:
        return False
    unknown = [c for c in grid.columns[1:] if c.role in ("other", "timelike", "start", "step_time")]
    unknown = [column for column in unknown if column.holds_numbers or column.holds_dates]
    titled = sense_of(grid.block.title.removesuffix("s")), sense_of(grid.block.title)
    role = next(
        (s for s in titled if s in ("due", "release", "weight", "quantity", "deadline")), None
    )
    if len(unknown) == 1 and role and not grid.with_role(role):
        unknown[0].role = role
    elif unknown and grid.block.topic == "changeovers":
        for column in unknown:
            column.role = "setup"
    fields = [
        c for c in grid.columns[1:] if c.role in ROLES and c.role not in (*NAMES, "step_time")
    ]
    return bool(fields) or _only_describes(grid)
