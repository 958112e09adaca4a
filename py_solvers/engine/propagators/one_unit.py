"""Edge finding on what runs one at a time (Carlier & Pinson 1989), made at the root of the tree."""

from py_solvers.engine.learning.trail import DECISION, Trail, at_least
from py_solvers.search.toolkit.arrays import Lists
from py_solvers.wasm import Array, Record


class Windows(Record):
    """The last five hold one unit's operations by rising head, in forward or in mirrored time."""

    units: Lists  # the start slots of the operations that must be on each
    least_lengths: Array  # by variable
    slots: Array
    heads: Array
    deadlines: Array
    lengths: Array
    ends: Array


def find_edges(windows: Windows, trail: Trail) -> bool:
    """False if some unit cannot fit its work even with interruptions."""
    for unit in range(len(windows.units.starts) - 1):
        for mirrored in range(2):
            count = _load(windows, trail, unit, mirrored)
            trail.work += 6 * count * count
            for deadline in windows.deadlines[:count]:
                if trail.top > trail.capacity:
                    return True
                if not _adjust(windows, trail, count, deadline):
                    return False
    return True


def _load(windows: Windows, trail: Trail, unit: int, mirrored: int) -> int:
    count = 0
    for start in windows.units.of(unit):
        slot, length = start + mirrored, windows.least_lengths[start >> 1]
        head, place = trail.value(slot) - mirrored * length, count
        while place and windows.heads[place - 1] > head:
            windows.slots[place] = windows.slots[place - 1]
            windows.heads[place] = windows.heads[place - 1]
            place -= 1
        windows.slots[place], windows.heads[place] = slot, head
        count += 1
    for place in range(count):
        slot = windows.slots[place]
        length = windows.lengths[place] = windows.least_lengths[slot >> 1]
        windows.deadlines[place] = (1 - mirrored) * length - trail.value(slot ^ 1)
    return count


def _adjust(windows: Windows, trail: Trail, count: int, deadline: int) -> bool:
    """An operation that cannot fit among those due by `deadline` must follow them."""
    work, end = 0, windows.heads[0]
    for place in range(count - 1, -1, -1):
        if windows.deadlines[place] <= deadline:
            work += windows.lengths[place]
            end = max(end, windows.heads[place] + work)
        windows.ends[place] = end
    if end > deadline:
        return False
    has_earlier, earlier_end = False, 0
    for place in range(count):
        head, length, slot = windows.heads[place], windows.lengths[place], windows.slots[place]
        if windows.deadlines[place] <= deadline:
            earlier_end = max(earlier_end, head + work) if has_earlier else head + work
            has_earlier, work = True, work - length
            continue
        if has_earlier and earlier_end + length > deadline:
            head = end
        elif head + work + length > deadline:
            head = windows.ends[place]
        literal = at_least(slot, head + (slot & 1) * length)
        if not (trail.holds(literal) or trail.assign(literal, DECISION, 0, 0)):
            return False
    return True
