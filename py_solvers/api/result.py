"""The result as the library's users get it: it knows its instance, and can draw itself."""

from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

from py_solvers.model import result as fields
from py_solvers.model.delays import Delay, Wait, delays, job_waits
from py_solvers.model.errors import InputError, quote, suggestion
from py_solvers.model.instance import Instance, ShopInstance
from py_solvers.model.numbers import number_text

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

# A textbook shop has to be lowered before its waits can be told.
_MOST_OPERATIONS_EXPLAINED = 10_000


@dataclass(frozen=True, kw_only=True)
class Result(fields.Result):
    """A checked solution, a true lower bound and the reason for both.

    Numbers are ints where whole and floats otherwise; `to_json` writes all their digits. A field
    that the problem does not have is None.
    """

    instance: Instance = field(repr=False)

    @cached_property
    def delays(self) -> list[Delay] | None:
        """The latest jobs and what they waited for most. None if no job is late."""
        if not (isinstance(self.instance, ShopInstance) and self.schedule and self.measures):
            return None
        is_costly = len(self.schedule) > _MOST_OPERATIONS_EXPLAINED and fields.is_plain(self)
        if is_costly or not self.measures.get("late_jobs"):
            return None
        return delays(fields.occupancy_in(self.instance, self))

    def waits(self, job: str) -> list[Wait]:
        """Every span between a job's release and its end in which it was not worked on, and why."""
        if not isinstance(self.instance, ShopInstance) or self.schedule is None:
            raise InputError("This result has no schedule, so no job waits in it.")
        occupancy = fields.occupancy_in(self.instance, self)
        if job not in (names := occupancy.shop.job_names):
            raise InputError(f"There is no job {quote(job)}.{suggestion(job, names)}", field="job")
        return job_waits(occupancy, names.index(job))

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | ({"delays": self.delays} if self.delays else {})

    def to_svg(self) -> str:
        """The Gantt chart, or the picture of the batches or groups."""
        from py_solvers.formats.charts.chart import chart_svg

        return chart_svg(self.instance, self)

    def start_times(self) -> "NDArray[float64]":
        """A row per job and a column per machine, or in a job shop per step; NaN for no visit."""
        return self._times("start")

    def end_times(self) -> "NDArray[float64]":
        """Laid out like `start_times`."""
        return self._times("end")

    def _times(self, moment: str) -> "NDArray[float64]":
        import numpy as np

        instance = self.instance
        if not isinstance(instance, ShopInstance):
            raise InputError(f"A {self.problem} result has no start and end times.")
        if self.schedule is None:
            raise InputError(f"The result is {self.status}, so it has no start and end times.")
        rows = {job.name: row for row, job in enumerate(instance.jobs)}
        columns: dict[str | None, int] = {
            each.name: at for at, each in enumerate(instance.machines)
        }
        longest_route = max(len(job.route) for job in instance.jobs)
        times = np.full((len(rows), longest_route or len(columns)), np.nan)
        for operation, step in zip(self.schedule, self._extras.steps, strict=True):
            column = step if longest_route else columns[operation.machine]
            times[rows[operation.job], column] = getattr(operation, moment)
        return times

    def _repr_html_(self) -> str:
        """What Jupyter shows."""
        from py_solvers.formats.display.figures import no_schedule_text

        if self.value is None or self.bound is None:
            verdict, picture = no_schedule_text(self), ""
        else:
            proof = "proven optimal"
            if self.status != "optimal":
                proof = f"the lower bound is {number_text(self.bound)}"
            verdict, picture = f"{number_text(self.value)}, {proof}", self.to_svg()
        heading = escape(f"{self.notation}: {verdict}")
        steps = "".join(f"<li>{escape(sentence)}</li>" for sentence in self.explanation)
        return f"<p><b>{heading}</b></p>{picture}<ol>{steps}</ol>"
