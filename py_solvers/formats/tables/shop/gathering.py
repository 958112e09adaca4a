"""Gives every table of a shop its roles, and joins those that are about the jobs."""

from py_solvers.formats.draft import Draft
from py_solvers.formats.tables.blocks.block import Block
from py_solvers.formats.tables.layouts.changeovers import settle_changeovers
from py_solvers.formats.tables.layouts.downtime import settle_downtime
from py_solvers.formats.tables.layouts.machines import listed_names
from py_solvers.formats.tables.layouts.plans import settle_plan
from py_solvers.formats.tables.roles.building import build_grid
from py_solvers.formats.tables.roles.cells_say import correct_senses
from py_solvers.formats.tables.roles.grid import Grid
from py_solvers.formats.tables.roles.guesses import Known
from py_solvers.formats.tables.roles.naming import loose
from py_solvers.formats.tables.shop import joining
from py_solvers.formats.tables.shop.assembly import assemble
from py_solvers.formats.tables.shop.lead_table import in_standard_form
from py_solvers.formats.tables.shop.leftovers import has_same_headings, leave_out
from py_solvers.model.errors import InputError

_LISTS = ("machines", "resources", "downtime", "changeovers", "holidays", "fixed", "previous")


def read_shop(lead: Block, blocks: list[Block], listed_machines: list[str]) -> Draft:
    grid = build_grid(lead, may_turn=not _of(blocks, "routes"))
    for block in _of(blocks, "more"):
        grid = joining.with_more_rows(grid, build_grid(block, noun="route"))
    lists = [
        build_grid(block, noun="row")
        for block in _of(blocks, *_LISTS)
        if len(block.rows) > 1 or not block.version
    ]
    known = _settle_lists(lists)
    correct_senses(grid, known.resources)
    routes = [build_grid(block, noun="route") for block in _of(blocks, "routes")[:1]]
    grid, spare = _joined(in_standard_form(grid, routes, known), blocks, known)
    jobs = {loose(text) for column in grid.with_role("job", "part") for text in column.filled}
    machines = {loose(text) for column in grid.with_role("step_machine") for text in column.filled}
    machines = machines or {
        loose(c.heading) for c in grid.with_role("other", "machine") if c.heading
    }
    for block in [
        *spare,
        *_of(blocks, "ignore"),
        *_of(blocks, "routes")[1:],
        *_of(blocks, "settings")[1:],
    ]:
        leave_out(block, lead, jobs, machines)
    return assemble(grid, lists, known, listed_machines)


def _of(blocks: list[Block], *layouts: str) -> list[Block]:
    return [block for block in blocks if block.layout in layouts and not block.is_lead]


def _is_told(block: Block) -> bool:
    return loose(block.name) in {loose(str(name)) for name in block.inquiry.options.tables or {}}


def _settle_lists(lists: list[Grid]) -> Known:
    names: dict[str, set[str]] = {"changeovers": set(), "resources": set(), "machines": set()}
    for grid in lists:
        layout = grid.block.layout
        if layout == "changeovers":
            names[layout] |= settle_changeovers(grid)
        elif layout in names:
            names[layout] |= listed_names(grid)
        elif layout == "downtime":
            settle_downtime(grid, is_told=_is_told(grid.block))
        elif layout != "holidays":
            settle_plan(grid)
    return Known(names["changeovers"], names["resources"], names["machines"])


def _joined(grid: Grid, blocks: list[Block], known: Known) -> tuple[Grid, list[Block]]:
    """Orders are joined first, since other tables may go by their names. Also gives the rest."""
    others = {block: _other_grid(block, grid, known) for block in _of(blocks, "jobs")}
    waiting = [other for other in others.values() if other]
    for wants_orders in (True, False, False):
        for other in list(waiting):
            link = joining.find_link(grid, other)
            if link is None or joining.is_orders(other, link) != wants_orders:
                continue
            if wants_orders:
                grid = joining.with_orders(grid, other, link)
            elif _is_told(other.block) or (
                joining.has_job_fields(other) and len(link.other.texts) == len(other)
            ):
                grid = joining.with_fields(grid, other, link)
            else:
                continue
            waiting.remove(other)
            del others[other.block]
    for block in others:
        if _is_told(block) or block.version:
            raise block.placed(InputError("None of its names is that of a job or a part."), None)
    return grid, list(others)


def _other_grid(block: Block, lead: Grid, known: Known) -> Grid | None:
    """None for what is no table, or is one like the lead."""
    is_wanted = _is_told(block) or block.version > 0
    is_like = block.may_continue or has_same_headings(block, lead.block)
    if is_like and not is_wanted and block.topic != "changeovers":
        return None
    notes, left_out = len(block.inquiry.notes), len(block.inquiry.left_out)
    try:
        grid = build_grid(block)
    except InputError as error:
        names = {text for column in lead.with_role("job", "part") for text in column.filled}
        is_related = any(not names.isdisjoint(row.cells) for row in block.rows)
        if is_wanted or (is_related and getattr(error, "option", "") == "answers"):
            raise
        block.inquiry.fault = None
        del block.inquiry.notes[notes:], block.inquiry.left_out[left_out:]
        return None
    correct_senses(grid, known.resources)
    return grid
