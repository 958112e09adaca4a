"""The work on one window of a list, and how its outcome goes into the list."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from py_solvers.engine.construct.builder import Builder, Wishes
from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.improve.walkers import new_step_walk, set_out
from py_solvers.engine.improve.window_walk import WindowWalk, open_window
from py_solvers.engine.search import EngineSearch
from py_solvers.model.errors import CheckError
from py_solvers.model.form import Form
from py_solvers.search.annealing import anneal
from py_solvers.search.sharing import Errand
from py_solvers.search.toolkit.cooling import set_stage

_MARGIN = 100  # chains
_FIRST_PERIOD, _STAGES = 14, 44  # of a window's cooling
_FEWEST_TURNS = 8


class Stretch(NamedTuple):
    """Some places of a list. In a whole list the wishes go by step, and in a patch by place."""

    chains: list[int]
    wishes: Wishes


@dataclass(frozen=True)
class Window(Errand):
    """Improve these places of the list, in so many parts, one after the other."""

    whole: Stretch
    places: slice
    parts: int
    first_stage: int  # of the cooling


class Patcher:
    def __init__(self, search: EngineSearch) -> None:
        space, form, self._search = search.space, search.form, search
        limits = space.zeros(len(form.steps)), space.zeros(len(form.orders))
        self._walk = new_step_walk(search, WindowWalk, 0, next(search.builder.ledgers), *limits)
        self._walk.has_pins = False  # their changeovers can be judged only in a whole schedule

    def turns(self, window: Window) -> Iterator[int]:
        walk, first, stop = self._walk, window.places.start, window.places.stop
        set_out(self._search.builder, walk, *window.whole)
        for part in range(window.parts):
            walk.listing.first = first + (stop - first) * part // window.parts
            walk.listing.stop = first + (stop - first) * (part + 1) // window.parts
            walk.reach = min(len(window.whole.chains), walk.listing.stop + _MARGIN)
            yield self._search.space.run(open_window, walk)
            yield from self._cooling_turns(window.work // window.parts, window.first_stage)

    def patch(self, window: Window) -> Stretch:
        """Once its turns are over."""
        walk, tasks = self._walk, self._walk.site.plant.tasks
        chains, wishes = walk.listing.order[window.places], []
        for step in _steps(self._search.builder, chains):
            wish = walk.site.wishes[step]
            wishes.append((walk.kept[step].way - tasks[step].first_way, wish.unit, wish.hold))
        return Stretch(chains, wishes)

    def _cooling_turns(self, budget: int, first_stage: int) -> Iterator[int]:
        search, walk, done = self._search, self._walk, 0
        while done < budget:
            set_stage(walk.cooling, first_stage + _STAGES * done // budget, _FIRST_PERIOD)
            work = search.space.run(anneal, walk, min(search.turn, budget // _FEWEST_TURNS + 1))
            done += work
            yield work


def patched(builder: Builder, whole: Stretch, places: slice, patch: Stretch) -> Stretch:
    """The builder takes a list on trust, so the patch must be shown to give a sound one."""
    chains, wishes = list(whole.chains), list(whole.wishes)
    if sorted(patch.chains) != sorted(chains[places]):
        raise CheckError("A window has other operations than it was given.")
    if not _keeps_precedence(builder, patch.chains):
        raise CheckError("A window has operations in an order that is not allowed.")
    chains[places] = patch.chains
    for step, (mode, unit, hold) in zip(_steps(builder, patch.chains), patch.wishes, strict=True):
        if not _may_run(builder.form, step, mode, unit):
            raise CheckError("An operation is on a machine that cannot do it.")
        wishes[step] = mode, unit, hold
    return Stretch(chains, wishes)


def _may_run(form: Form, step: int, mode: int, unit: int) -> bool:
    modes = form.steps[step].modes
    if not 0 <= mode < len(modes):
        return False
    return unit == NONE or 0 <= unit < form.stations[modes[mode].machine].units


def _keeps_precedence(builder: Builder, chains: Sequence[int]) -> bool:
    """From the back: no chain may come before one of its job's earlier ones, or of a job ahead."""
    earliest: dict[int, int] = {}
    for chain in reversed(chains):
        job = builder.chain_jobs[chain]
        if earliest.get(job, chain) < chain or earliest.keys() & builder.form.orders[job].after:
            return False
        earliest[job] = chain
    return True


def _steps(builder: Builder, chains: Sequence[int]) -> list[int]:
    return [step for each in chains for step in range(*builder.chains[each : each + 2])]
