"""Annealing on the list of chains, in sweeps from its front to its back.

All before the cursor is booked once, in `base`. A trial changes the list from the cursor on and
books only that part, and gives up as soon as it has fallen too far behind the current schedule.
"""

from dataclasses import KW_ONLY

from py_solvers.engine.construct.booking import book_chain, check_pins, clear, write_seats
from py_solvers.engine.construct.ledger import Ledger, align
from py_solvers.engine.construct.site import FAULTS, Site, Wish
from py_solvers.engine.improve.arms import Arms
from py_solvers.engine.improve.listing import Listing
from py_solvers.search.annealing import Annealing
from py_solvers.wasm import Array, Record, Records


class Kept(Record):
    """A step in the current schedule."""

    start: int
    end: int
    way: int


class Best(Record):
    tallies: Array
    seats: Array
    order: Array
    finds: int = 0


class Walk(Annealing):
    """Lowers the tally `level`, while those before it keep their `caps`."""

    site: Site
    base: Ledger
    listing: Listing
    kept: Records[Kept]
    old_wishes: Records[Wish]
    trace: Array  # the level's tally after each place of the list; then the same for the trial
    caps: Array
    best: Best
    arms: Arms
    level: int
    energy: int  # the tally that is annealed: the level's own, or one that leads to better plans
    has_pins: bool
    reach: int  # how many places of the list a trial books
    _: KW_ONLY
    cursor: int = -1  # negative while the list is not booked
    excess: int = 0  # faults, and what passes the caps
    value: int = 0

    def change(self) -> None:
        """Change the list or the wishes, for chains from the cursor on."""
        raise NotImplementedError

    def stride(self) -> int:
        """How many chains to pass after a trial."""
        return 1

    def tidy(self) -> None:
        """Prepare the list for the next sweep."""

    def is_too_late(self, place: int) -> bool:
        """Whether the chain that was just booked there rules the trial out."""
        return False

    def propose(self) -> bool:
        site, listing = self.site, self.listing
        site.work = 20
        stop = -1 if self.cursor < 0 else self.cursor + self.stride()
        if 0 <= stop < listing.stop:
            for chain in listing.order[self.cursor : stop]:
                book_chain(site, chain)
            self.cursor = stop
        else:
            if self.cursor >= 0:
                self.tidy()
            self.begin_sweep()
        listing.moved_until = self.cursor
        self.change()
        if listing.moved_until > self.cursor:
            align(site.ledger, self.base, site.ledger)
            site.work += 4 * len(site.ledger.tracks) + listing.moved_until - self.cursor
        self.work += site.work
        site.work = 0
        return listing.moved_until > self.cursor

    def begin_sweep(self) -> None:
        clear(self.site)
        self.book_afresh()
        clear(self.site)

    def book_afresh(self) -> None:
        """Go to the first place that may change, and find the current schedule from there on."""
        self.cursor, self.listing.moved_until = self.listing.first, self.reach
        self._book_rest(-1)
        self._keep()

    def _has_moved(self, chain: int) -> bool:
        for step in range(self.site.chains[chain], self.site.chains[chain + 1]):
            spot, kept = self.site.spots[step], self.kept[step]
            if spot.start != kept.start or spot.way != kept.way:
                return True
        return False

    def rise(self, slack: int) -> int:
        rise = slack + 1
        if self._book_rest(slack):
            excess = self._excess()
            if excess == self.excess:
                rise = self.site.ledger.tallies[self.energy] - self.value
            elif self.excess:
                rise = excess - self.excess
        self.arms.reward(abs(rise) if rise <= slack else 0, self.site.work + 100)
        self.work += self.site.work
        return rise

    def _book_rest(self, slack: int) -> bool:
        """False if the trial is hopeless or changes nothing. A negative slack allows all."""
        order, tallies, trace = self.listing.order, self.site.ledger.tallies, self.trace
        count, moved_until, is_new = len(order), self.listing.moved_until, slack < 0
        may_fail, is_maximum = (
            slack >= 0 and self.excess == 0,
            self.site.tariff.is_maximum[self.energy],
        )
        most_setback = slack + (self.cooling.temperature >> 8)
        for place in range(self.cursor, self.reach):
            book_chain(self.site, order[place])
            tally = trace[count + place] = tallies[self.energy]
            is_new = is_new or self._has_moved(order[place])
            if may_fail and (tallies[FAULTS] or (is_maximum and tally > self.value + slack)):
                return False
            if slack >= 0 and self.is_too_late(place):
                return False
            is_behind = may_fail and not is_maximum and tally - trace[place] > most_setback
            if place + 1 >= moved_until and (is_behind or not is_new):
                return False
        if self.has_pins:
            check_pins(self.site)
        return True

    def _excess(self) -> int:
        excess = 0
        for tally in range(self.level):
            excess += max(0, self.site.ledger.tallies[tally] - self.caps[tally])
        return excess

    def accept(self) -> None:
        self.site.work = 0
        self._keep()
        align(self.base, self.site.ledger, self.site.ledger)
        self.work += self.site.work

    def _keep(self) -> None:
        site, order, reach = self.site, self.listing.order, self.reach
        self.trace[self.cursor : reach] = self.trace[len(order) + self.cursor : len(order) + reach]
        self.excess, self.value = self._excess(), site.ledger.tallies[self.energy]
        for chain in order[self.cursor : reach]:
            for step in range(site.chains[chain], site.chains[chain + 1]):
                spot, kept = site.spots[step], self.kept[step]
                kept.start, kept.end, kept.way = spot.start, spot.end, spot.way
        site.work += 4 * (reach - self.cursor)
        self._settle_moves(True)
        self.save_if_best()

    def save_if_best(self) -> None:
        site, tally, last = self.site, 0, len(self.best.tallies) - 1
        while tally < last and site.ledger.tallies[tally] == self.best.tallies[tally]:
            tally += 1
        if site.ledger.tallies[tally] < self.best.tallies[tally]:
            self.best.tallies[:] = site.ledger.tallies[: last + 1]
            self.best.order[:] = self.listing.order
            self.best.finds += 1
            write_seats(site, self.best.seats)

    def reject(self) -> None:
        self._settle_moves(False)
        align(self.base, self.site.ledger, self.site.ledger)

    def _settle_moves(self, are_kept: bool) -> None:
        listing, chains = self.listing, self.site.chains
        for place in range(self.cursor, listing.moved_until):
            if are_kept:
                listing.old_order[place] = listing.order[place]
            chain = listing.order[place] = listing.old_order[place]
            for step in range(chains[chain], chains[chain + 1]):
                new, old = self.site.wishes[step], self.old_wishes[step]
                if are_kept:
                    old.way, old.unit, old.hold = new.way, new.unit, new.hold
                else:
                    new.way, new.unit, new.hold = old.way, old.unit, old.hold
