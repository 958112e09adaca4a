"""The order of work on each lane, with running sums that price a change without making it."""

from py_solvers.specialists.sequencing.lanes.floor import Floor
from py_solvers.wasm import Array, Record, Records, Switch, Workspace


class Slot(Record):
    """A job in its place. The last four fields are sums over its lane up to here."""

    job: int
    changeover: int
    end: int
    late: int  # the cost of lateness
    slope: int  # by how much that would rise if all ended a tick later, or some less
    busy: int
    idle: int


class Rota(Record):
    """Lane l has the slots from l · (n + 2) on: job n, its own up to `stops[l]`, and job n again.

    A trial runs through stretches of slots, and keeps its state in the last three fields.
    """

    floor: Floor
    slots: Records[Slot]
    stops: Array
    slot_of: Array
    lane_of: Array
    work: int = 0
    last: int = 0
    clock: int = 0
    cost: int = 0

    def first(self, lane: int) -> int:
        return lane * (self.floor.n + 2) + 1

    def lane_cost(self, lane: int) -> int:
        slot = self.slots[self.stops[lane] - 1]
        return slot.late + slot.busy


def new_rota(space: Workspace, floor: Floor) -> Rota:
    n, lanes = floor.n, len(floor.machines)
    slots = space.zero_records(Slot, lanes * (n + 2))
    for lane in range(lanes):
        slots[lane * (n + 2)].job = n
    return space.record(Rota(floor, slots, space.zeros(lanes), space.zeros(n), space.zeros(n)))


def retime(rota: Rota, lane: int, start: int) -> None:
    """After the jobs of a lane have changed from this slot on."""
    floor, machine = rota.floor, rota.floor.machines[lane]
    for at in range(start, rota.stops[lane]):
        before, slot = rota.slots[at - 1], rota.slots[at]
        job = slot.job
        changeover = floor.changeover(machine, before.job, job)
        time = floor.times[machine * floor.n + job]
        end = slot.end = floor.end(job, before.end + changeover, time)
        late = floor.late_cost(job, end)
        slot.changeover, slot.late = changeover, before.late + late
        slot.slope = before.slope + floor.weight[job] * (late > 0)
        slot.busy = before.busy + floor.busy_cost(changeover, time)
        if floor.has_releases:
            slot.idle = before.idle + end - before.end - changeover - time
        rota.slot_of[job], rota.lane_of[job] = at, lane
    last = rota.slots[rota.stops[lane]]
    last.job, last.changeover = floor.n, 0
    rota.work += 10 + 8 * (rota.stops[lane] - start)


def begin_trial(rota: Rota, at: int) -> None:
    """With the lane as it is before this slot."""
    slot = rota.slots[at - 1]
    rota.last, rota.clock, rota.cost = slot.job, slot.end, slot.late + slot.busy


def add_job(rota: Rota, machine: int, job: int) -> None:
    floor = rota.floor
    changeover = floor.changeover(machine, rota.last, job)
    time = floor.times[machine * floor.n + job]
    end = floor.end(job, rota.clock + changeover, time)
    rota.last, rota.clock = job, end
    rota.cost += floor.late_cost(job, end) + floor.busy_cost(changeover, time)


def add_stretch(rota: Rota, machine: int, start: int, stop: int, is_exact: Switch) -> None:
    """Unless it `is_exact`, this takes constant time and errs on the low side."""
    if is_exact:
        for slot in rota.slots[start:stop]:
            add_job(rota, machine, slot.job)
        rota.work += 5 * (stop - start)
    elif start < stop:
        add_job(rota, machine, rota.slots[start].job)
        if start + 1 < stop:
            _shift(rota, rota.slots[start], rota.slots[stop - 2], rota.slots[stop - 1])


def _shift(rota: Rota, first: Slot, inner: Slot, last: Slot) -> None:
    """The jobs after the first move as it has, but for the idle time that takes up a delay."""
    floor, shift = rota.floor, rota.clock - first.end
    if floor.has_releases and shift > 0:
        shift = max(0, shift - last.idle + first.idle)
    late = inner.late - first.late
    if floor.counts_jobs:
        late *= shift >= 0
    else:
        late = max(0, late + shift * (inner.slope - first.slope))
    rota.last, rota.clock = last.job, last.end + shift
    rota.cost += late + floor.late_cost(last.job, rota.clock) + last.busy - first.busy
