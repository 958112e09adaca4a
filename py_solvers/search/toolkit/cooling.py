"""A temperature for annealing that needs to know nothing of the objective's scale.

It steers itself so that one trial in `period` is an accepted worsening. The period grows through a
cycle, and each cycle is longer than the last, so that any time limit finds a recent cold end.
"""

from py_solvers.search.toolkit.randomness import Random, exponential
from py_solvers.wasm import SAFE_MAGNITUDE, Record, Workspace

_STAGES = 64
_GROWTH_SHIFT = 4  # each stage lengthens the period by a sixteenth: fifty-fold in all
_STEER_SHIFT = 5
HOTTEST = 1 << 49  # times the largest random factor, this still fits a word


class Cooling(Record):
    first_period: int
    stage_trials: int
    hottest: int
    period: int = 0  # in 16ths
    temperature: int = 16  # in 256ths
    stage: int = 0
    stage_left: int = 0
    period_left: int = 0


def new_cooling(space: Workspace, first_cycle: int, first_period: int, magnitude: int) -> Cooling:
    """`first_cycle` counts trials, and `magnitude` is the largest value that a plan can have."""
    stage_trials = max(1, first_cycle // _STAGES)
    hottest = min(256 * magnitude, HOTTEST) if magnitude < SAFE_MAGNITUDE else 256 * magnitude
    return space.record(Cooling(first_period, stage_trials, hottest, 16 * first_period))


def allowance(cooling: Cooling, random: Random) -> int:
    """By how much the next trial may be worse than the current solution."""
    cooling.period_left -= 16
    if cooling.period_left <= 0:
        cooling.period_left += cooling.period
        warmer = cooling.temperature + (cooling.temperature >> _STEER_SHIFT) + 1
        cooling.temperature = min(cooling.hottest, warmer)
    cooling.stage_left -= 1
    if cooling.stage_left < 0:
        _next_stage(cooling)
    return slack_at(cooling.temperature, random)


def slack_at(temperature: int, random: Random) -> int:
    """A random worsening whose mean is the temperature, which is in 256ths."""
    return temperature * exponential(random) >> 16


def note_worsening(cooling: Cooling) -> None:
    """Call this on accepting a trial that is worse."""
    cooling.temperature -= (cooling.temperature + 31) >> _STEER_SHIFT


def _next_stage(cooling: Cooling) -> None:
    cooling.stage += 1
    cooling.period += cooling.period >> _GROWTH_SHIFT
    if cooling.stage > _STAGES:
        cooling.stage, cooling.period = 1, 16 * cooling.first_period
        cooling.stage_trials += cooling.stage_trials // 2 + 1
    cooling.stage_left = cooling.stage_trials
