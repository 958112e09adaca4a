"""A blocking schedule as a graph of events, each of which is a job's move to its next place.

An event follows the job's previous one, and the event that frees the machine which it enters.
Events that only free machines for each other, in a ring, are a swap and happen together. Any other
cycle is a deadlock.
"""

from functools import cached_property

from py_solvers.model.form import NO_MACHINE, Step
from py_solvers.search.incumbent import Credit
from py_solvers.specialists.job_shop.flexible_routes import WAIT, FlexibleRoutes
from py_solvers.specialists.job_shop.modes import Modes, set_mode
from py_solvers.wasm import Array, Switch

_UNTIMED = -1
_PENDING = -2


class HeldRoutes(FlexibleRoutes):
    """Every operation holds its lane until the next begins. Room to wait is a lane of its own."""

    def _add_wait(self, before: Step, time: int) -> None:
        machine = before.modes[0].machine
        if machine == NO_MACHINE or self.search.shop.form.stations[machine].is_blocking:
            self._modes[-1] = [(lane, held + time) for lane, held in self._modes[-1]]
        else:
            self._add_alone(WAIT, time)

    @cached_property
    def events(self) -> list[int]:
        """The event that begins each operation."""
        firsts, base = self.firsts, 2 * self.lane_count + 3
        jobs = range(len(firsts) - 1)
        return [base + 2 * job + each for job in jobs for each in range(*firsts[job : job + 2])]

    def offer_rings(self, frees: list[int], modes: list[int], finder: Credit, value: int) -> None:
        operations = {event: operation for operation, event in enumerate(self.events)}
        order = []
        for lane in range(len(self.units)):
            event = 2 * lane
            while (event := frees[event + 1]) in operations:
                order.append(operations[event])
        self.offer(order, [modes[event] for event in self.events], finder, value)


class Events(Modes):
    """Event e begins an operation, and e + 1 ends it. Job j's run from `firsts[j]` to `lasts[j]`.

    A fixed event at time 0 stands between the jobs, and each lane k is a ring through the fixed
    events 2k and 2k + 1. `times[e]` passes between e and e + 1. Event e `frees` a lane for the
    event that `waits_for` it. `trail` lists the events timed, each lane's `latest` among them.
    `homes` holds each job's tail when it was last in the schedule.
    """

    firsts: Array
    lasts: Array
    jobs: Array
    is_out: Array
    homes: Array
    waits_for: Array
    frees: Array
    blank: Array
    heads: Array
    tails: Array
    latest: Array
    stack: Array
    trail: Array
    ring_events: int
    timed: int = 0
    last_batch: int = 0  # where on the trail the events timed last begin
    work: int = 0


def new_events(routes: HeldRoutes) -> Events:
    """With no job on any lane. A job's last event enters a spare lane."""
    space, spare, starts = routes.search.space, routes.lane_count, routes.events
    size, rings = starts[-1] + 3, 2 * spare + 2
    firsts = [starts[first] for first in routes.firsts[:-1]]
    lasts = [starts[stop - 1] + 1 for stop in routes.firsts[1:]]
    times, jobs, first_modes = [0] * size, [-1] * size, [len(routes.lanes)] * size
    for job, delivery in enumerate(routes.deliveries[0]):
        times[firsts[job] - 1], times[lasts[job]] = routes.search.shop.release[job], delivery
        jobs[firsts[job] : lasts[job] + 1] = [job] * (lasts[job] + 1 - firsts[job])
    blank = [0 if job < 0 else _UNTIMED for job in jobs]
    for operation, event in enumerate(starts):
        first_modes[event : event + 2] = routes.first_modes[operation : operation + 2]
    events = Events(
        firsts=space.array(firsts),
        lasts=space.array(lasts),
        jobs=space.array(jobs),
        is_out=space.array([1] * len(firsts)),
        homes=space.zeros(len(firsts)),
        first_modes=space.array(first_modes),
        mode_lanes=space.array(routes.lanes),
        mode_times=space.array(routes.times),
        modes=space.zeros(size),
        lanes=space.array([spare] * size),
        times=space.array(times),
        waits_for=space.array([event + 1 if event < rings else 1 for event in range(size)]),
        frees=space.array([event - 1 if 0 < event < rings else 0 for event in range(size)]),
        blank=space.array(blank),
        heads=space.array(blank),
        tails=space.array(blank),
        latest=space.array(range(0, rings, 2)),
        stack=space.zeros(size),
        trail=space.zeros(size),
        ring_events=rings,
    )
    return space.record(events)


def enter(events: Events, event: int, freeing: int) -> None:
    """Put an operation on its lane, next after the one that `freeing` ends."""
    follower = events.frees[freeing]
    events.frees[freeing], events.waits_for[event] = event, freeing
    events.frees[event + 1], events.waits_for[follower] = follower, event + 1


def enter_last(events: Events, event: int, mode: int) -> None:
    set_mode(events, event, mode)
    enter(events, event, events.waits_for[2 * events.lanes[event]])


def withdraw(events: Events, event: int) -> None:
    freeing, follower = events.waits_for[event], events.frees[event + 1]
    events.frees[freeing], events.waits_for[follower] = follower, freeing


def time_event(events: Events, event: int, forward: Switch) -> bool:
    """Find its head, and those of all that it waits for; or else tails. False on a deadlock."""
    known = events.heads if forward else events.tails
    links = events.waits_for if forward else events.frees
    stack, times, top, step = events.stack, events.times, 0, -1 if forward else 1
    stack[0], known[event] = event, _PENDING
    while True:
        own, other = event + step, links[event]
        if known[own] | known[other] >= 0:
            known[event] = max(known[own] + times[own if forward else event], known[other])
            if forward:
                events.last_batch = events.timed
                _note(events, event)
        else:
            needed = own if known[own] < 0 else other
            if known[needed] == _UNTIMED:
                top += 1
                stack[top] = event = needed
                known[event] = _PENDING
                continue
            top = _time_swap(events, top, needed, forward)
            if top < 0:
                return False
        if top == 0:
            return True
        top -= 1
        event = stack[top]


def _time_swap(events: Events, top: int, closing: int, forward: Switch) -> int:
    """The stack is a cycle from `closing` up. Returns the place of that, or −1 on a deadlock."""
    known = events.heads if forward else events.tails
    stack, bottom, moment, event = events.stack, top + 1, 0, 0
    while event != closing:
        bottom -= 1
        event = stack[bottom]
        own = event - 1 if forward else event + 1
        if known[own] < 0:
            for pending in stack[: top + 1]:
                known[pending] = _UNTIMED
            events.work += 4 * top
            return -1
        moment = max(moment, known[own] + events.times[own if forward else event])
    events.last_batch = events.timed
    for event in stack[bottom : top + 1]:
        known[event] = moment
        if forward:
            _note(events, event)
    return bottom


def _note(events: Events, event: int) -> None:
    events.trail[events.timed] = events.latest[events.lanes[event]] = event
    events.timed += 1


def forget_heads(events: Events, kept: int) -> None:
    for place in range(events.timed - 1, kept - 1, -1):
        event = events.trail[place]
        events.heads[event] = _UNTIMED
        events.latest[events.lanes[event]] = events.waits_for[event] - 1
    events.work += 10 * (events.timed - kept)
    events.timed = kept


def time_tails(events: Events) -> int:
    """Of all jobs that are not out. Returns the longest path, or −1 on a deadlock."""
    events.tails[:] = events.blank
    events.work += 8 * len(events.blank)
    length = 0
    for job in range(len(events.firsts)):
        first = events.firsts[job]
        if not events.is_out[job]:
            if events.tails[first] < 0 and not time_event(events, first, False):
                return -1
            events.homes[job] = events.tails[first]
            length = max(length, events.times[first - 1] + events.tails[first])
    return length
