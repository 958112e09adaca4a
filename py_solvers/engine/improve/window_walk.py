"""The walk on single operations, kept to a window of the list.

No step in a margin behind the window may end later than it did. So a trial need not book the rest
of the shop, and what is gained in one window still holds after another has changed.
"""

from py_solvers.engine.construct.booking import book_chain, clear
from py_solvers.engine.construct.ledger import Ledger, align
from py_solvers.engine.improve.moves import StepWalk
from py_solvers.wasm import Array


class WindowWalk(StepWalk):
    """The window is the listing's, and the margin goes on to `reach`. Tallies count only so far."""

    before: Ledger  # with all that comes before the window
    latest_ends: Array  # of each step
    late_completions: Array  # of each job that ends behind the margin; else 0

    def is_too_late(self, place: int) -> bool:
        if place >= self.listing.stop:
            site, chain = self.site, self.listing.order[place]
            for step in range(site.chains[chain], site.chains[chain + 1]):
                if site.spots[step].end > self.latest_ends[step]:
                    return True
        return False

    def begin_sweep(self) -> None:
        self._go_back()
        self.book_afresh()
        self._go_back()

    def _go_back(self) -> None:
        live = self.site.ledger
        _mark_all_changed(live)
        align(self.before, live, live)
        _mark_all_changed(live)
        self.site.work += len(self.site.spots)

    def save_if_best(self) -> None:
        """The walk ends cold, and its last list is the one that counts."""


def open_window(walk: WindowWalk) -> int:
    """Book the list as it is, to see what the window must leave alone. Returns the work."""
    site, order, live = walk.site, walk.listing.order, walk.site.ledger
    site.work = 0
    clear(site)
    for chain in order:
        book_chain(site, chain)
    for step in range(len(site.spots)):
        walk.latest_ends[step] = site.spots[step].end
    for job in range(len(walk.late_completions)):
        walk.late_completions[job] = 0
    for chain in order[walk.reach :]:
        job = walk.listing.jobs[chain]
        walk.late_completions[job] = live.completions[job]
    clear(site)
    # Such a job gains nothing from an early step here, and is charged only once it would end later.
    live.completions[:] = walk.late_completions
    for chain in order[: walk.listing.first]:
        book_chain(site, chain)
    align(live, walk.before, live)
    walk.cursor = -1
    return site.work


def _mark_all_changed(ledger: Ledger) -> None:
    for track in ledger.tracks:
        track.changed = track.first
