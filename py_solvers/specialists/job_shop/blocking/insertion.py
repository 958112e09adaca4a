"""The best way to thread one job through a blocking schedule, by depth-first search.

The job's operations choose their gaps in turn. Only the events that a choice waits for are timed,
and the tails of the others tell what it costs. This is the job insertion of Gröflin & Klinkert
(2009), solved exactly.
"""

from dataclasses import KW_ONLY

from py_solvers.specialists.job_shop.blocking.events import (
    Events,
    HeldRoutes,
    enter,
    forget_heads,
    time_event,
    withdraw,
)
from py_solvers.specialists.job_shop.job_insertion import FITS, NONE_LATER, TRY_LATER
from py_solvers.specialists.job_shop.modes import set_mode
from py_solvers.wasm import Array, Record

_REACH = 5  # a job moves by at most so many times the mean length of a job
_FEWEST_JOBS_FOR_REACH = 30
_LEAST_BUDGET = 300_000
_BUDGET_PER_EVENT = 40


class Threading(Record):
    """By event: the gap being tried, named by the event that opens it, and the best one so far.

    `rests` is the least time to the job's delivery, and `spans` the longest path through the job
    so far. The trail stood at `bases` before the lane was tried, and at `marks` before the gap.
    """

    events: Events
    reach: int
    budget: int
    gaps: Array
    best_gaps: Array
    best_modes: Array
    rests: Array
    spans: Array
    bases: Array
    marks: Array
    _: KW_ONLY
    limit: int = 0
    shunning: int = 0  # this event may not take the `shunned_gap`
    shunned_gap: int = 0


def new_threading(routes: HeldRoutes, events: Events) -> Threading:
    space, n, size = routes.search.space, len(events.firsts), len(events.blank)
    reach = _REACH * routes.least_work // n if n >= _FEWEST_JOBS_FOR_REACH else routes.longest_path
    arrays = (space.zeros(size) for _ in range(7))
    return space.record(Threading(events, reach, _LEAST_BUDGET + _BUDGET_PER_EVENT * size, *arrays))


def thread_job(threading: Threading, job: int, limit: int) -> int:
    """Insert the job so that the longest path through it is least, and return that length.

    −1, and no change, if no way within `limit` turns up. The other jobs' tails must be up to date.
    """
    events = threading.events
    first, last = events.firsts[job], events.lasts[job]
    _sum_rests(threading, first, last)
    threading.limit, best, event, last_work = limit, -1, first, events.work + threading.budget
    _try_lane(threading, first, events.first_modes[first])
    while event >= first:
        events.work += 16
        if events.work > last_work:
            verdict = NONE_LATER
        elif event == first:
            verdict = _try_first_gap(threading, job)
        else:
            verdict = _try_gap(threading, event)
        if verdict == FITS:
            enter(events, event, threading.gaps[event])
            if event + 1 < last:
                event += 1
                _try_lane(threading, event, events.first_modes[event])
                continue
            best = _finish(threading, first, last)
            withdraw(events, event)
        event = _next_gap(threading, first, event, verdict == NONE_LATER)
    if best >= 0:
        for event in range(first, last):
            set_mode(events, event, threading.best_modes[event])
            enter(events, event, threading.best_gaps[event])
    return best


def _sum_rests(threading: Threading, first: int, last: int) -> None:
    events = threading.events
    rest = threading.rests[last] = events.times[last]
    for event in range(last - 1, first - 1, -1):
        least = events.mode_times[events.first_modes[event]]
        for time in events.mode_times[events.first_modes[event] : events.first_modes[event + 1]]:
            least = min(least, time)
        rest = threading.rests[event] = rest + least


def _try_lane(threading: Threading, event: int, mode: int) -> None:
    """The first gap follows the last operation that has had to begin."""
    events = threading.events
    set_mode(events, event, mode)
    threading.gaps[event] = events.latest[events.lanes[event]] + 1
    threading.bases[event] = events.timed


def _try_first_gap(threading: Threading, job: int) -> int:
    """A gap is out of reach if it closes long before the job's home, or opens long after."""
    events, first = threading.events, threading.events.firsts[job]
    gap, home = threading.gaps[first], events.homes[job]
    threading.marks[first] = events.timed
    if events.tails[events.frees[gap]] > home + threading.reach:
        return TRY_LATER
    if gap >= events.ring_events and events.tails[gap - 1] < home - threading.reach:
        return NONE_LATER
    return _try_gap(threading, first)


def _try_gap(threading: Threading, event: int) -> int:
    events, limit = threading.events, threading.limit
    heads, tails, gap = events.heads, events.tails, threading.gaps[event]
    follower, time = events.frees[gap], events.times[event]
    rest = max(tails[events.frees[event]], time + threading.rests[event + 1])
    start, threading.marks[event] = heads[event - 1] + events.times[event - 1], events.timed
    if max(threading.spans[event - 1], start + rest) > limit:
        return NONE_LATER
    if start + time + tails[follower] > limit or (
        event == threading.shunning and gap == threading.shunned_gap
    ):
        return TRY_LATER
    events.waits_for[event] = gap
    if not time_event(events, event, True) or heads[event] + rest > limit:
        return NONE_LATER
    threading.marks[event] = events.last_batch
    end = heads[event] + time
    is_in_swap = follower >= events.ring_events and heads[follower] >= 0
    if is_in_swap or end + tails[follower] > limit:
        return TRY_LATER
    threading.spans[event] = max(
        threading.spans[event - 1], heads[event] + rest, end + tails[follower]
    )
    return FITS


def _finish(threading: Threading, first: int, last: int) -> int:
    span = threading.spans[last - 1]
    threading.limit = span - 1
    for event in range(first, last):
        threading.best_gaps[event] = threading.gaps[event]
        threading.best_modes[event] = threading.events.modes[event]
    return span


def _next_gap(threading: Threading, first: int, event: int, is_lane_done: bool) -> int:
    """Move on to the next gap, lane or earlier operation. Returns the event that has one."""
    events = threading.events
    while True:
        follower = events.frees[threading.gaps[event]]
        if not is_lane_done and follower >= events.ring_events:
            forget_heads(events, threading.marks[event])
            threading.gaps[event] = follower + 1
            return event
        forget_heads(events, threading.bases[event])
        if events.modes[event] + 1 < events.first_modes[event + 1]:
            _try_lane(threading, event, events.modes[event] + 1)
            return event
        event, is_lane_done = event - 1, False
        if event < first:
            return event
        withdraw(events, event)
