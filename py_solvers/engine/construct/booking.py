"""Books chains of steps, each in the first gaps that fit, and tallies what they cost.

A step that cannot keep a rule counts as a fault, so that a search can work its way to a schedule.
"""

from py_solvers.engine.construct.gaps import find_spot, overrun, place_of, resources_free
from py_solvers.engine.construct.plant import NONE
from py_solvers.engine.construct.site import FAULTS, Site
from py_solvers.wasm import Array

SEAT_WORDS = 5  # the fields of a `Seat`


def clear(site: Site) -> None:
    """Start afresh, with only the fixed steps booked."""
    plant, ledger, tariff = site.plant, site.ledger, site.tariff
    for index in range(len(ledger.tracks)):
        track = ledger.tracks[index]
        track.stop = track.changed = track.passed = track.first
        if index >= len(plant.lanes):
            ledger.insert(track, track.first, 0, 0, 0)
    for tally in range(len(ledger.tallies)):
        ledger.tallies[tally] = -plant.never if tariff.is_maximum[tally] else 0
    for job in range(len(ledger.completions)):
        ledger.completions[job] = 0
        _charge(site, len(plant.tasks) + job, NONE, 0)
    for step in range(len(plant.tasks)):
        site.spots[step].is_booked = 0
        if plant.tasks[step].pin_unit != NONE:
            _book_pin(site, step)
    site.work += 4 * len(plant.tasks)


def _book_pin(site: Site, step: int) -> None:
    plant, ledger, task, spot = site.plant, site.ledger, site.plant.tasks[step], site.spots[step]
    way, start, lookback = plant.ways[task.first_way], task.pin_start, site.lookback
    spot.start = start
    spot.end = min(plant.never, plant.calendars.after(way.calendar, start, way.time))
    spot.way = task.first_way
    spot.lane = NONE if way.first_lane == NONE else way.first_lane + task.pin_unit
    site.lookback = 2 * len(plant.tasks)
    fits = plant.calendars.first_start(way.calendar, start, way.unbroken) == start
    fits = fits and spot.end < plant.never and resources_free(site, way, start, spot.end) == start
    site.lookback = lookback
    if spot.lane != NONE:
        track = ledger.tracks[spot.lane]
        spot.place = ledger.first_leaving_after(track.first, track.stop, start)
        fits = fits and (spot.place == track.stop or spot.end <= ledger.entries[spot.place].start)
    if fits:
        _book(site, step, 1)
    else:
        ledger.tallies[FAULTS] += 1


def book_chain(site: Site, chain: int) -> None:
    """A step that cannot follow the one before it sends that one back to look for a later gap."""
    first, stop, spots = site.chains[chain], site.chains[chain + 1], site.spots
    for spot in spots[first:stop]:
        spot.least_start = spot.least_end = spot.least_stay = 0
    step = first
    # A chain that can never fit must be given up, and sooner where the schedule has failed anyway.
    obstacles = 0 if site.ledger.tallies[FAULTS] else len(spots) + len(site.plant.calendars.windows)
    tries = 4 * (stop - first) * (64 + obstacles)
    while step < stop:
        spot, is_fixed = spots[step], site.plant.tasks[step].pin_unit != NONE
        ready = ready_time(site, step)
        site.work += 20
        if is_fixed:
            is_placed, spot.fault = spot.is_booked != 0, max(0, ready - spot.start)
        else:
            ready = max(ready, spot.least_start, site.wishes[step].hold)
            is_placed, spot.fault, spot.is_booked = find_spot(site, step, ready), 0, 0
        if not is_placed:
            spot.fault = 1 + site.plant.ways[site.plant.tasks[step].first_way].time
            spot.start = spot.end = spot.start if is_fixed else min(ready, site.plant.never)
            spot.way = site.plant.tasks[step].first_way
        elif step > first and spots[step - 1].is_booked and not _tie(site, step, tries > 0):
            step, tries = step - 1, tries - 1
            _book(site, step, -1)
            continue
        elif not is_fixed:
            _book(site, step, 1)
        if site.plant.is_line and is_placed:
            track = site.ledger.tracks[spot.lane]
            is_next = track.passed < track.stop and site.ledger.entries[track.passed].item == step
            track.passed, spot.fault = track.passed + is_next, spot.fault + (not is_next)
        step += 1
    for step in range(first, stop):
        _tally(site, step)


def ready_time(site: Site, step: int) -> int:
    plant, task, completions = site.plant, site.plant.tasks[step], site.ledger.completions
    ready, spot = task.release, site.spots[step]
    if task.has_lag:
        before = site.spots[step - 1]
        ready = max(ready, before.end + task.lag, before.start + task.start_lag)
        spot.least_end = max(spot.least_end, before.end + task.stop_lag)
    elif plant.jobs_wait:
        for job in plant.predecessors.of(task.job):
            ready = max(ready, completions[job])
        if plant.is_open:
            ready = max(ready, completions[task.job])
    for other in plant.awaited.of(step):
        spot.least_end = max(spot.least_end, site.spots[other].end)
    if task.pin_unit != NONE:
        ready = max(ready, spot.start + spot.least_end - spot.end)
    return ready


def _tie(site: Site, step: int, may_retry: bool) -> bool:
    """Let the step before wait for this one. False if it must first move."""
    spot, before, most = site.spots[step], site.spots[step - 1], site.plant.tasks[step].most_wait
    too_long = 0 if most == NONE else max(0, spot.start - before.end - most)
    place, in_the_way = NONE, 0
    if site.plant.ways[before.way].is_blocking and spot.start > before.end:
        place = place_of(site, before, step - 1)
        if not (spot.lane == before.lane and spot.place == place + 1 and not spot.is_booked):
            in_the_way = max(0, overrun(site, before.lane, place + 1, step - 1, spot.start))
    if too_long + in_the_way and may_retry and site.plant.tasks[step - 1].pin_unit == NONE:
        spot.least_start = spot.start
        before.least_stay = max(before.least_stay, spot.start)
        if too_long:
            before.least_end = max(before.least_end, spot.start - most)
        return False
    spot.fault += too_long + in_the_way
    if place != NONE and not in_the_way:
        track = site.ledger.tracks[before.lane]
        site.ledger.entries[place].leaves, track.changed = spot.start, min(track.changed, place)
    return True


def _book(site: Site, step: int, sign: int) -> None:
    """With the sign −1, take the booking back."""
    plant, ledger, spot = site.plant, site.ledger, site.spots[step]
    way, lane, place = plant.ways[spot.way], spot.lane, spot.place
    spot.is_booked = sign > 0
    for need in plant.needs[way.first_need : way.stop_need]:
        ledger.use(ledger.tracks[need.track], spot.start, spot.end, sign * need.amount)
        site.work += 16
    if lane == NONE:
        return
    track = ledger.tracks[lane]
    if sign < 0:
        place = place_of(site, spot, step)
        ledger.remove(track, place)
        track.passed = min(track.passed, place)
    if plant.lanes[lane].table != NONE:
        before = ledger.entries[place - 1].item if place > track.first else NONE
        added = plant.changeover(lane, before, step)
        if place < track.stop:
            after = ledger.entries[place].item
            added += plant.changeover(lane, step, after) - plant.changeover(lane, before, after)
        ledger.tallies[site.tariff.changeover_tally] += sign * added
    if sign > 0:
        site.work += track.stop - place
        ledger.insert(track, place, spot.start, spot.end, step)


def _tally(site: Site, step: int) -> None:
    """A job is charged as its steps are booked, so that a bad schedule shows early."""
    task, spot, completions = site.plant.tasks[step], site.spots[step], site.ledger.completions
    site.ledger.tallies[FAULTS] += spot.fault
    if site.tariff.firsts[step] < site.tariff.firsts[step + 1]:
        _charge(site, step, NONE, spot.start)
    if spot.end + task.tail > completions[task.job]:
        _charge(site, len(site.spots) + task.job, completions[task.job], spot.end + task.tail)
        completions[task.job] = spot.end + task.tail


def _charge(site: Site, subject: int, was: int, time: int) -> None:
    tariff, tallies = site.tariff, site.ledger.tallies
    for each in tariff.charges[tariff.firsts[subject] : tariff.firsts[subject + 1]]:
        cost = each.cost(tariff.curves, each.sign * time)
        if tariff.is_maximum[each.target]:
            tallies[each.target] = max(tallies[each.target], cost)
        else:
            cost -= 0 if was == NONE else each.cost(tariff.curves, each.sign * was)
            tallies[each.target] += cost


def check_pins(site: Site) -> None:
    """Fixed steps were booked unasked, so some may lack the time to change over."""
    for lane in range(len(site.plant.lanes)):
        track, before, leaves = site.ledger.tracks[lane], NONE, 0
        for place in range(track.first, track.stop if site.plant.lanes[lane].table != NONE else 0):
            site.ledger.tallies[FAULTS] += max(0, overrun(site, lane, place, before, leaves))
            before, leaves = site.ledger.entries[place].item, site.ledger.entries[place].leaves


def write_seats(site: Site, seats: Array) -> None:
    for step in range(len(site.spots)):
        spot, at = site.spots[step], SEAT_WORDS * step
        seats[at], seats[at + 1] = spot.start, spot.end
        seats[at + 2] = spot.way - site.plant.tasks[step].first_way
        seats[at + 3] = spot.lane - site.plant.ways[spot.way].first_lane if spot.is_booked else 0
    for track in site.ledger.tracks[: len(site.plant.lanes)]:
        for place in range(track.first, track.stop):
            seats[SEAT_WORDS * site.ledger.entries[place].item + 4] = place
    site.work += 6 * len(site.spots)
