"""Each step's times and choices, and the rules within a job and between jobs, as a network."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from py_solvers.engine.earliest import Earliest
from py_solvers.engine.learning.branching import NOWHERE, ON_LANE
from py_solvers.engine.learning.network import Moment, Network
from py_solvers.engine.learning.trail import TRUE
from py_solvers.model.form import (
    ALWAYS_OPEN,
    NO_MACHINE,
    Form,
    Mode,
    Step,
    awaited_steps,
    may_block,
    unit_counts,
)


class Option(NamedTuple):
    """A mode, on one of its machine's lanes. Units that are pooled share their first lane."""

    mode: int
    lane: int
    literal: int


class Encoding:
    """`pooled` are the machines whose units need not be told apart."""

    def __init__(
        self, earliest: Earliest, horizon: int, pooled: set[int], exact_ends: bool
    ) -> None:
        self.earliest, self.horizon, self.pooled = earliest, horizon, pooled
        self.form: Form = earliest.form
        self.network = Network()
        self.first_lanes = list(accumulate(unit_counts(self.form), initial=0))
        steps, heads = self.form.steps, earliest.heads[0]
        self.starts = [self.network.integer(head, horizon) for head in heads]
        self.options = [self._options(index, step) for index, step in enumerate(steps)]
        self.ends = [self._end(index, step) for index, step in enumerate(steps)]
        self.blocked_until = [self._blocked_until(index, step) for index, step in enumerate(steps)]
        self.completions = [
            self._completion(job, exact_ends) for job in range(len(self.form.orders))
        ]
        self.changeovers: dict[int, Moment] = {}  # before each step, where they count
        self.ranks: dict[tuple[int, int], Moment] = {}  # by step and lane, where times may tie
        self.job_ranks: list[Moment] = []  # likewise, on a line
        self._add_waits()

    def leaves(self, index: int, machine: int) -> Moment:
        return (self.blocked_until if self.form.stations[machine].is_blocking else self.ends)[index]

    def _options(self, index: int, step: Step) -> list[Option]:
        network, places = self.network, list(self._places(step))
        if len(places) == 1:
            return [Option(*places[0], TRUE)]
        options = [
            Option(mode, lane, network.boolean(ON_LANE, index, 0, lane)) for mode, lane in places
        ]
        network.clause(*(option.literal for option in options))
        network.at_most_one(option.literal for option in options)
        return options

    def _places(self, step: Step) -> Iterator[tuple[int, int]]:
        for number, (machine, _, _, needs) in enumerate(step.modes):
            if any(amount > self.form.capacities[resource] for resource, amount in needs):
                continue
            first, stop = (
                (NOWHERE, 0) if machine == NO_MACHINE else self.first_lanes[machine : machine + 2]
            )
            if machine == NO_MACHINE or machine in self.pooled:
                yield number, first
            elif step.pin:
                yield number, first + step.pin.unit
            else:
                yield from ((number, lane) for lane in range(first, stop))

    def _end(self, index: int, step: Step) -> Moment:
        network, start = self.network, self.starts[index]
        if step.pin:
            begun, ended = self.earliest.span(step, step.modes[0], step.pin.start)
            network.clause(start.at_most(step.pin.start))
            return start.plus(ended - begun)
        modes = [(step.modes[mode], literal) for mode, _, literal in self.options[index]]
        if len({mode[1:3] for mode, _ in modes}) == 1:
            modes = [(modes[0][0], TRUE)]
        times = [mode.time for mode in step.modes]
        end = start.plus(times[0])
        if len(set(times)) > 1 or (step.may_pause and any(mode.calendar for mode in step.modes)):
            end = network.integer(network.least(start), self.horizon)
            network.precede(start.plus(min(times)), end)
        for mode, guard in modes:
            self._add_length(step, mode, start, end, guard)
        return end

    def _add_length(self, step: Step, mode: Mode, start: Moment, end: Moment, guard: int) -> None:
        network, (_, time, calendar, _) = self.network, mode
        if guard != TRUE or time > min(each.time for each in step.modes):
            network.precede(start.plus(time), end, guard)
        if calendar != ALWAYS_OPEN:
            network.start_when_open(start, calendar, 1 if step.may_pause else time, guard)
        if calendar != ALWAYS_OPEN and step.may_pause:
            network.leave_open_time(start, end, calendar, time, guard)
            network.end_on_time(start, end, calendar, time, guard)
        else:
            network.precede(end, start.plus(time), guard)

    def _blocked_until(self, index: int, step: Step) -> Moment:
        """Staying longer never helps, so a lower bound is all that it needs."""
        form, end = self.form, self.ends[index]
        if index + 1 == form.orders[step.job].stop or not may_block(form, step):
            return end
        if (wait := form.steps[index + 1].least_wait) is not None and wait >= 0:
            return self.starts[index + 1]
        leaves = self.network.integer(0, self.horizon)
        self.network.precede(end, leaves)
        self.network.precede(self.starts[index + 1], leaves)
        return leaves

    def _completion(self, job: int, is_exact: bool) -> Moment:
        """Unless ending early can cost something, a lower bound is all that it needs."""
        network, steps = self.network, self.form.steps
        first, stop, deadline, _ = self.form.orders[job]
        lasts = [
            index
            for index in range(first, stop)
            if index + 1 == stop
            or (wait := steps[index + 1].least_wait) is None
            or wait + self.earliest.times[index + 1] < 0
        ]
        completion = self.ends[lasts[0]]
        if len(lasts) > 1:
            completion = network.integer(0, self.horizon)
            for index in lasts:
                network.precede(self.ends[index], completion)
            if is_exact:
                is_last = [network.boolean(ON_LANE, index, 0, NOWHERE) for index in lasts]
                network.clause(*is_last)
                for index, literal in zip(lasts, is_last, strict=True):
                    network.precede(completion, self.ends[index], literal)
        network.clause(completion.at_least(self.earliest.heads[1][job]))
        network.clause(
            completion.at_most(self.horizon if deadline is None else min(deadline, self.horizon))
        )
        return completion

    def _add_waits(self) -> None:
        form, precede, starts, ends = self.form, self.network.precede, self.starts, self.ends
        for index, (step, awaited) in enumerate(zip(form.steps, awaited_steps(form), strict=True)):
            if step.least_wait is not None:
                precede(ends[index - 1].plus(step.least_wait), starts[index])
            elif self.earliest.jobs_wait:
                for job in form.orders[step.job].after:
                    precede(self.completions[job], starts[index])
            if step.most_wait is not None:
                precede(starts[index], ends[index - 1].plus(step.most_wait))
            if step.start_lag is not None:
                precede(starts[index - 1].plus(step.start_lag), starts[index])
            if step.stop_lag is not None:
                precede(ends[index - 1].plus(step.stop_lag), ends[index])
            for other in awaited:
                precede(ends[other], ends[index])
