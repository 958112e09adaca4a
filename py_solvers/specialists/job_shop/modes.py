"""The choice of lane for each operation, which three kinds of schedule keep alike."""

from py_solvers.wasm import Array, Record


class Modes(Record):
    """Operation i runs in one of the modes from `first_modes[i]` up to `first_modes[i + 1]`.

    `modes` says in which, and `lanes` and `times` repeat that mode's lane and time.
    """

    first_modes: Array
    mode_lanes: Array
    mode_times: Array
    modes: Array
    lanes: Array
    times: Array


def set_mode(schedule: Modes, operation: int, mode: int) -> None:
    schedule.modes[operation] = mode
    schedule.lanes[operation] = schedule.mode_lanes[mode]
    schedule.times[operation] = schedule.mode_times[mode]
