"""The first gap that fits a step: on a unit, in open time, and with its resources free."""

from py_solvers.engine.construct.plant import NONE, Way
from py_solvers.engine.construct.site import Site, Spot
from py_solvers.model.form import ALWAYS_OPEN


def find_spot(site: Site, step: int, ready: int) -> bool:
    """Of the ways and units that its wish allows, take the one that ends first."""
    plant = site.plant
    spot = site.spots[step]
    wish = site.wishes[step]
    task = site.plant.tasks[step]
    first, stop = task.first_way, task.stop_way
    if wish.way != NONE:
        first, stop = wish.way, wish.way + 1
    spot.end, least_idle = plant.never, 0
    for index in range(first, stop):
        way, start, site.asked = plant.ways[index], ready, plant.never
        if spot.least_end:
            start = max(
                start, plant.calendars.before(way.calendar, spot.least_end - 1, way.time) + 1
            )
        first_lane, stop_lane = way.first_lane, way.stop_lane
        if wish.unit != NONE:
            first_lane, stop_lane = first_lane + wish.unit, first_lane + wish.unit + 1
        for lane in range(first_lane, stop_lane):
            idle = _find_gap(site, step, way, lane, start)
            if idle >= 0 and (site.end < spot.end or (site.end == spot.end and idle < least_idle)):
                spot.start, spot.end, spot.place = site.start, site.end, site.place
                spot.way, spot.lane, least_idle = index, lane, idle
    return spot.end < plant.never


def _find_gap(site: Site, step: int, way: Way, lane: int, ready: int) -> int:
    """Returns how long the unit idles before it, or `NONE` if no gap beats the spot so far."""
    plant, entries, spot = site.plant, site.ledger.entries, site.spots[step]
    site.work += 12
    if lane == NONE:
        _fit(site, way, ready)
        return 0
    track, has_changeovers = site.ledger.tracks[lane], plant.lanes[lane].table != NONE
    place, last = track.passed, track.passed
    if not plant.is_line:
        low, last = max(track.first, track.stop - site.lookback), track.stop
        place = site.ledger.first_leaving_after(low, last, ready)
    while place <= last:
        free, before = 0, NONE
        if place > track.first:
            free, before = entries[place - 1].leaves, entries[place - 1].item
        start = max(ready, free)
        site.work += 2
        if start + way.time > spot.end:
            break
        if place == track.stop or start + way.time <= entries[place].start:
            if has_changeovers:
                start = max(start, _changed_over(site, lane, before, step, free))
            if not site.asked <= start <= site.start:
                _fit(site, way, start)
            leaves = max(site.end, spot.least_stay) if way.is_blocking else site.end
            if site.end < plant.never and overrun(site, lane, place, step, leaves) <= 0:
                site.place = place
                return site.start - free
        place += 1
    return NONE


def _changed_over(site: Site, lane: int, before: int, step: int, free: int) -> int:
    """When a unit is ready for a step, if it falls free of the one before at `free`."""
    plant = site.plant
    time, task = plant.changeover(lane, before, step), plant.tasks[step]
    if time == 0 or task.is_past:
        return free
    if task.pin_unit == NONE:
        free = max(free, plant.now)
    is_own = before != NONE and before == step - 1 and plant.tasks[before].job == task.job
    if is_own and plant.lanes[lane].is_blocking:
        return plant.never  # the job stays until this step starts, which leaves no time
    return plant.calendars.after(plant.lanes[lane].calendar, free, time)


def overrun(site: Site, lane: int, place: int, step: int, leaves: int) -> int:
    """By how much a step that leaves then would hold up the booking at `place`."""
    if place == site.ledger.tracks[lane].stop:
        return 0
    entry = site.ledger.entries[place]
    if site.plant.lanes[lane].table != NONE and leaves <= entry.start:
        leaves = _changed_over(site, lane, step, entry.item, leaves)
    return leaves - entry.start


def place_of(site: Site, spot: Spot, step: int) -> int:
    track = site.ledger.tracks[spot.lane]
    place = site.ledger.first_leaving_after(track.first, track.stop, spot.start - 1)
    while site.ledger.entries[place].item != step:
        place += 1
    return place


def _fit(site: Site, way: Way, start: int) -> None:
    """The first start from this one on that the calendar and the resources allow, and its end."""
    calendars, never, end = site.plant.calendars, site.plant.never, 0
    site.asked = start
    while start < never:
        end = start + way.time
        if way.calendar != ALWAYS_OPEN:
            start = calendars.first_start(way.calendar, start, way.unbroken)
            end = start + way.time
            if end > calendars.closing:
                end = calendars.after(way.calendar, start, way.time)
            site.work += 8
        free = resources_free(site, way, start, end) if way.first_need < way.stop_need else start
        if free == start:
            break
        start = free
    site.start, site.end = start, min(never, max(start, end))


def resources_free(site: Site, way: Way, start: int, end: int) -> int:
    """`start` if the resources last until `end`; or else a later time before which they do not."""
    ledger, entries = site.ledger, site.ledger.entries
    for need in site.plant.needs[way.first_need : way.stop_need]:
        track = ledger.tracks[need.track]
        if need.room < 0:
            return site.plant.never
        free = max(start, entries[max(track.first, track.stop - 64 - 4 * site.lookback)].start)
        place = first = ledger.stretch_at(track, free)
        while place < track.stop - 1 and entries[place].start < max(end, free + way.time):
            place += 1
            if entries[place - 1].item > need.room:
                free = entries[place].start
        site.work += 8 + 2 * (place - first)
        if free > start:
            return free
    return start
