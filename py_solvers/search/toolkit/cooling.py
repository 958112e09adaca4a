"""A temperature for annealing that needs to know nothing of the objective's scale.

It steers itself so that one trial in `period` is an accepted worsening. The period grows through a
cycle, and each cycle is longer than the last, so that any time limit finds a recent cold end.
"""

from py_solvers.search.toolkit.randomness import Random, exponential
from py_solvers.wasm import SAFE_MAGNITUDE, Record, Workspace

STAGES = 64
_GROWTH_SHIFT = 4  # each stage lengthens the period by a sixteenth: fifty-fold in all
_STEER_SHIFT = 5
_ENDLESS = 1 << 40
_SHARE_IN_CYCLES = 0.2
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
    stage_trials = max(1, first_cycle // STAGES)
    hottest = min(256 * magnitude, HOTTEST) if magnitude < SAFE_MAGNITUDE else 256 * magnitude
    return space.record(Cooling(first_period, stage_trials, hottest, 16 * first_period))


def set_stage(cooling: Cooling, stage: int, first_period: int) -> None:
    """From Python. The cooling stays there until it is set again."""
    period = 16 * first_period
    for _ in range(stage):
        period += period >> _GROWTH_SHIFT
    cooling.stage, cooling.period, cooling.stage_left = stage, period, _ENDLESS


class LastCooling:
    """Where the limit is known, one slow cooling that ends with it takes the place of the cycles.

    It leaves them the first fifth, so that a search which is stopped early has a good plan too.
    """

    def __init__(self, cooling: Cooling, first_period: int, stages: int = STAGES) -> None:
        self._cooling, self._first_period, self._stages = cooling, first_period, stages
        self._began: float | None = None

    def follow(self, spent: float | None) -> None:
        """`spent` is the share of the limit that has passed, if that is known."""
        if spent is not None and _SHARE_IN_CYCLES <= spent < 1:
            self._began = min(spent, self._began or 1)
            stage = int(self._stages * (spent - self._began) / (1 - self._began))
            set_stage(self._cooling, 1 + stage, self._first_period)
        elif self._began:
            self._began, self._cooling.stage_left = None, 0


class Deadline:
    """Where the limit is known, a cycle slows down or hurries so as to end at a share of it."""

    def __init__(self, cooling: Cooling, share: float, most_stretch: int) -> None:
        self._cooling, self._share = cooling, share
        self._usual_trials, self._most_stretch = cooling.stage_trials, most_stretch
        self._began: tuple[float, int] | None = None

    def follow(self, spent: float | None) -> None:
        cooling = self._cooling
        if spent is None:
            if self._began:
                self._began, cooling.stage_trials = None, self._usual_trials
            return
        if self._began is None:
            self._began = spent, cooling.stage
            cooling.stage_trials *= self._most_stretch
        began, first_stage = self._began
        span = max(self._share - began, (1 - began) / 2, 1e-9)
        due = first_stage + int((STAGES + 1 - first_stage) * (spent - began) / span)
        while cooling.stage < min(due, STAGES):
            _next_stage(cooling)
        if due > STAGES:
            cooling.stage_left = 0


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
    if cooling.stage > STAGES:
        cooling.stage, cooling.period = 1, 16 * cooling.first_period
        cooling.stage_trials += cooling.stage_trials // 2 + 1
    cooling.stage_left = cooling.stage_trials
