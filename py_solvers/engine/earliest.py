"""How soon each step can start and end, and how much must follow it, with the shop to itself."""

from functools import cached_property

from py_solvers.engine.calendars import load_calendars
from py_solvers.engine.horizon import horizon_of
from py_solvers.model.form import ALWAYS_OPEN, Form, Layout, Mode, Step
from py_solvers.model.precedence import topological_order
from py_solvers.wasm import Workspace

_FAR = 10**100


def earliest_of(form: Form) -> "Earliest":
    """For times that a user chooses, which may lie far past any horizon."""
    return Earliest(form, horizon_of(form) + _FAR)


class Earliest:
    def __init__(self, form: Form, never: int) -> None:
        self.form = form
        self.calendars = load_calendars(Workspace(), form.calendars, never)
        self.times = [min([mode.time for mode in step.modes]) for step in form.steps]
        self.jobs_wait = form.layout in (Layout.ROUTES, Layout.OPEN)

    def span(self, step: Step, mode: Mode, ready: int) -> tuple[int, int]:
        """The first start from `ready` on that the calendar allows, and its end."""
        if mode.calendar == ALWAYS_OPEN:
            return ready, ready + mode.time
        start = self.calendars.first_start(mode.calendar, ready, 1 if step.may_pause else mode.time)
        return start, self.calendars.after(mode.calendar, start, mode.time)

    @cached_property
    def job_order(self) -> list[int]:
        return topological_order(self.form.predecessors)

    @cached_property
    def tails(self) -> list[int]:
        """The least time from each step's end to its job's."""
        steps, tails = self.form.steps, [0] * len(self.times)
        for index in range(len(steps) - 1, 0, -1):
            if (wait := steps[index].least_wait) is not None:
                tails[index - 1] = max(0, wait + self.times[index] + tails[index])
        return tails

    @cached_property
    def heads(self) -> tuple[list[int], list[int]]:
        """The earliest start of each step, and the earliest completion of each job."""
        form = self.form
        starts, completions = [0] * len(form.steps), [0] * len(form.orders)
        for job in self.job_order:
            first, stop, _, after = form.orders[job]
            free = max([completions[each] for each in after], default=0) if self.jobs_wait else 0
            end = 0
            for index in range(first, stop):
                step = form.steps[index]
                ready = max(free, step.release, step.pin.start if step.pin else 0)
                if step.least_wait is not None:
                    ready = max(ready, end + step.least_wait)
                if step.start_lag is not None:
                    ready = max(ready, starts[index - 1] + step.start_lag)
                spans = [self.span(step, mode, ready) for mode in step.modes]
                starts[index], end = min(spans)[0], min([span[1] for span in spans])
                completions[job] = max(completions[job], end)
            if form.layout is Layout.OPEN:
                for start, time in sorted(
                    zip(starts[first:stop], self.times[first:stop], strict=True)
                ):
                    free = max(free, start) + time
                completions[job] = max(completions[job], free)
        return starts, completions
