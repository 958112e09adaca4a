"""What a shop means, whatever its names and however its times are split up."""

from fractions import Fraction

from py_solvers.formats import read_bytes
from py_solvers.formats.choices import ChoiceError
from py_solvers.model.parse import instance_from_dict

MERGED = ("roles", "tables", "answers")
JOB_FIELDS = ("release", "weight", "deadline", "early_weight", "max_wait", "pause")


def content(file):
    return file if isinstance(file, bytes) else file.encode()


def following_advice(data, name="", **options):
    """The reading after taking the first answer to each question, and those questions."""
    questions = []
    while True:
        try:
            return read_bytes(data, name, **options), questions
        except ChoiceError as question:
            if not question.choices or len(questions) > 9:
                raise
            questions.append(str(question))
            option, value = question.option, question.choices[0].value
            options[option] = options.get(option, {}) | value if option in MERGED else value


def meaning(instance, *, with_dues=True):
    """Machines are numbered as the jobs first meet them. Text is left aside."""
    shop = instance_from_dict(instance) if isinstance(instance, dict) else instance
    numbers = {}

    def visit(job, step):
        quantity, setup = Fraction(job.quantity), Fraction(step.setup)
        times = {m: setup + quantity * Fraction(t) for m, t in step.on or [(None, step.time)]}
        on = {numbers.setdefault(m, len(numbers)): time for m, time in times.items()}
        family = step.family or job.family
        return on, step.release, dict(job.needs + step.needs), family, step.pause

    jobs = [
        {
            "steps": [visit(job, step) for step in shop.steps_of(job).values()],
            "due": job.due if with_dues else None,
            "lags": [lag or 0 for lag in job.lags] if any(job.lags) else [],
            "after": [[other.name for other in shop.jobs].index(name) for name in job.after],
            **{name: getattr(job, name) for name in JOB_FIELDS},
        }
        for job in shop.jobs
    ]
    machines = {
        numbers[m.name]: (m.count, m.down, _changeovers(m), m.hours, m.days, dict(m.needs))
        for m in shop.machines
        if m.name in numbers
    }
    resources = {resource.name: (resource.count, resource.hours) for resource in shop.resources}
    return {"problem": shop.problem, "jobs": jobs, "machines": machines, "resources": resources}


def _changeovers(machine):
    return {(a, b): time for a, row in machine.changeovers for b, time in row if time}
