"""What the instance says about the rows of a schedule, for lists and charts."""

from typing import NamedTuple

from py_solvers.model.instance import Job, ShopInstance, Step
from py_solvers.model.lags import duration
from py_solvers.model.numbers import Number
from py_solvers.model.result import Result, steps_in

_PLAIN = Step()


class Facts(NamedTuple):
    job: Job
    step: Step  # an empty one where the instance gives only a machine and a time
    work: Number  # how long it takes, without pauses

    @property
    def info(self) -> dict[str, str]:
        """The step's own text goes before the job's."""
        return dict(self.job.info + self.step.info)

    @property
    def family(self) -> str:
        return self.step.family or self.job.family


def row_facts(instance: ShopInstance, result: Result) -> list[Facts]:
    jobs = {job.name: job for job in instance.jobs}
    columns: dict[str | None, int] = {each.name: at for at, each in enumerate(instance.machines)}
    facts = []
    for row, number in zip(result.schedule or (), steps_in(result), strict=True):
        job, step = jobs[row.job], _PLAIN
        if not job.route:
            time = job.times[columns[row.machine]]
        elif isinstance(entry := job.route[number], Step):
            step, time = entry, dict(entry.on).get(row.machine or "", entry.time)
        else:
            time = entry[1]
        facts.append(Facts(job, step, duration(job, time or 0, step.setup)))
    return facts
