"""Turns a list of chains into a schedule."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from py_solvers.engine.construct.booking import (
    SEAT_WORDS,
    book_chain,
    check_pins,
    clear,
    write_seats,
)
from py_solvers.engine.construct.plant import NONE, load_plant
from py_solvers.engine.construct.site import (
    FAULTS,
    Site,
    chains_of,
    ledgers_for,
    load_tariff,
    new_site,
)
from py_solvers.engine.earliest import Earliest
from py_solvers.engine.goals import Goal
from py_solvers.engine.timetable import Seat, plan_of
from py_solvers.model.form import Layout, unit_counts
from py_solvers.model.precedence import topological_order
from py_solvers.model.timing import Plan
from py_solvers.wasm import Array, Workspace

Wishes = Sequence[tuple[int, int, int]]  # for each step: mode, unit and hold, as in a `Wish`
_MOST_GAPS_TRIED = 60_000_000  # in one schedule


class Builder:
    """The tables of one shop in one workspace."""

    def __init__(self, space: Workspace, earliest: Earliest, goals: Sequence[Goal]) -> None:
        self.space, self.form = space, (form := earliest.form)
        units = unit_counts(form)
        self.chains = chains_of(form)
        self.chain_jobs = [form.steps[first].job for first in self.chains[:-1]]
        self.ledgers = ledgers_for(space, form, units, len(goals))
        self._tables = (
            load_plant(space, earliest, units),
            load_tariff(space, form, goals),
            space.array(self.chains),
        )

        # A look at only the last bookings would miss the gaps ahead of steps that are fixed later.
        self.must_look_far = any(step.pin and not step.pin.is_past for step in form.steps)
        self.lookback = len(form.steps)
        if not self.must_look_far:
            self.lookback = min(self.lookback, _MOST_GAPS_TRIED // len(form.steps))

    def new_site(self) -> Site:
        site = new_site(self.space, *self._tables, next(self.ledgers))
        site.lookback = self.lookback
        return site

    @cached_property
    def chains_by_job(self) -> list[list[int]]:
        listed: list[list[int]] = [[] for _ in self.form.orders]
        for index, job in enumerate(self.chain_jobs):
            listed[job].append(index)
        if self.form.layout is Layout.OPEN and self.form.has_pins:
            pins = [step.pin for step in self.form.steps]
            for own in listed:
                own.sort(key=lambda each: (0, pin.start) if (pin := pins[each]) else (1, 0))
        return listed

    def job_by_job(self, jobs: Iterable[int]) -> list[int]:
        return [each for job in jobs for each in self.chains_by_job[job]]

    def by_time(self, times: Sequence[int], sequence: Sequence[int] = ()) -> list[int]:
        """The chains by a time for each step, as far as routes and precedence allow."""
        if sequence:
            return list(sequence)
        form, own = self.form, self.chains_by_job
        before: list[list[int]] = [[] for _ in self.chain_jobs]
        for job, order in enumerate(form.orders):
            is_open = form.layout is Layout.OPEN
            for earlier, later in () if is_open else pairwise(own[job]):
                before[later].append(earlier)
            for later in own[job] if is_open else own[job][:1]:
                before[later] += (each for other in order.after for each in own[other])
        keys = [times[first] for first in self.chains[:-1]]
        return topological_order(before, sorted(range(len(keys)), key=keys.__getitem__))

    def set_wishes(self, site: Site, wishes: Wishes | None) -> None:
        words = [
            word for wish in wishes or [(NONE, NONE, 0)] * len(self.form.steps) for word in wish
        ]
        self.space.run(_wish, site, self.space.array(words))

    def build(
        self, order: Sequence[int], wishes: Wishes | None = None, lookback: int | None = None
    ) -> tuple[list[int], Plan]:
        """The faults and each goal's value, and the plan, which is sound if there is no fault."""
        site, seats = self.site, self.space.zeros(SEAT_WORDS * len(self.form.steps))
        site.lookback = self.lookback if lookback is None else lookback
        self.set_wishes(site, wishes)
        self.space.run(_build, site, self.space.array(order), seats)
        return site.ledger.tallies[FAULTS:][:-2], self.plan(seats, order)

    def plan(self, seats: Array, order: Sequence[int] | Array) -> Plan:
        words = seats[:]
        columns = (words[field::SEAT_WORDS] for field in range(SEAT_WORDS))
        sequence = order[:] if self.form.layout is Layout.LINE else ()
        return plan_of(self.form, lambda: list(map(Seat, *columns)), sequence)

    @cached_property
    def site(self) -> Site:
        return self.new_site()


def _wish(site: Site, words: Array) -> None:
    for step in range(len(site.wishes)):
        wish, mode = site.wishes[step], words[3 * step]
        wish.way = NONE if mode == NONE else site.plant.tasks[step].first_way + mode
        wish.unit, wish.hold = words[3 * step + 1], words[3 * step + 2]


def _build(site: Site, order: Array, seats: Array) -> None:
    clear(site)
    for chain in order:
        book_chain(site, chain)
    check_pins(site)
    write_seats(site, seats)
