"""Objectives as sums or maxima of terms, each of which rises with one time or with its negative."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from py_solvers.model.form import Form
from py_solvers.model.objectives import Cost, Curve, Objective
from py_solvers.model.timing import Booking
from py_solvers.search.toolkit.costs import STEP, Curves
from py_solvers.wasm import Record

LINEAR = -1  # in place of a curve


class Subject(Enum):
    COMPLETION = auto()  # of a job
    START = auto()  # of a step
    CHANGEOVER = auto()  # before a step


class Term(NamedTuple):
    """With x the subject's time, the cost is weight · (sign · x − corner), or else the curve's.

    Except in `max_lateness`, it is never below 0.
    """

    subject: Subject
    owner: int
    sign: int
    corner: int
    weight: int
    curve: Curve | None = None


class Goal(NamedTuple):
    terms: Sequence[Term]
    is_maximum: bool = False
    may_be_negative: bool = False

    @property
    def wishes(self) -> list[int]:
        """The times before which something costs more the earlier it is."""
        return [-term.corner for term in self.terms if term.sign < 0]

    @property
    def sums_job_costs(self) -> bool:
        return not self.is_maximum and any(
            term.subject is Subject.COMPLETION for term in self.terms
        )

    def cost(self, term: Term, time: int) -> int:
        excess = term.sign * time - term.corner
        if term.curve:
            return term.curve.at(max(0, excess))
        return term.weight * (excess if self.may_be_negative else max(0, excess))

    def combined(self, costs: Sequence[int]) -> int:
        return max(costs, default=0) if self.is_maximum else sum(costs)

    def magnitude(self, span: int) -> int:
        """At least the value of any schedule that ends by `span`."""
        total = span
        for _, _, _, corner, weight, curve in self.terms:
            reach = span + abs(corner)
            total += (weight + 1) * reach
            if curve:
                total += Curve([abs(each) for each in curve.coefficients]).at(reach)
                total += max(curve.heights, default=0) + max(curve.corners, default=0)
        return total


def goal_of(objective: Objective, form: Form) -> Goal:
    cost, steps = objective.cost, form.steps
    if cost is Cost.CHANGEOVER:
        changing = {at for at, station in enumerate(form.stations) if station.changeovers}
        owners = (at for at, step in enumerate(steps) if changing & {m.machine for m in step.modes})
        return Goal([Term(Subject.CHANGEOVER, owner, 1, 0, 1) for owner in owners])
    terms = []
    if cost is Cost.SHIFT:
        for index, step in enumerate(steps):
            if (start := step.previous_start) is not None:
                terms += [Term(Subject.START, index, sign, sign * start, 1) for sign in (1, -1)]
        return Goal(terms)
    for job, (due, weight) in enumerate(zip(objective.due, objective.weight, strict=True)):
        corner = 0 if cost is Cost.COMPLETION else due
        if corner is None:
            continue
        curve = objective.curves[job] if objective.curves else None
        if cost is Cost.LATE:
            curve = STEP._replace(heights=(0, weight), slopes=(weight, 0))
        terms.append(Term(Subject.COMPLETION, job, 1, corner, weight, curve))
        if objective.early_weight and objective.early_weight[job]:
            terms.append(Term(Subject.COMPLETION, job, -1, -corner, objective.early_weight[job]))
    return Goal(terms, objective.is_maximum, cost is Cost.LATENESS)


def values_of(goals: Sequence[Goal], form: Form, bookings: Sequence[Booking]) -> list[int]:
    """`bookings` stand in the order of `form.steps`."""
    ends = [max([each.end for each in bookings[first:stop]]) for first, stop, _, _ in form.orders]
    times = {
        Subject.COMPLETION: ends,
        Subject.START: [each.start for each in bookings],
        Subject.CHANGEOVER: [each.changeover for each in bookings],
    }
    return [
        goal.combined([goal.cost(term, times[term.subject][term.owner]) for term in goal.terms])
        for goal in goals
    ]


class Charge(Record):
    """A term for kernels. `target` is for the kernel's own use."""

    target: int
    sign: int
    corner: int
    weight: int
    least: int  # of sign · x − corner
    curve: int

    def cost(self, curves: Curves, signed_time: int) -> int:
        excess = max(self.least, signed_time - self.corner)
        return self.weight * excess if self.curve == LINEAR else curves.at(self.curve, excess)


def charge_row(target: int, goal: Goal, term: Term, curves: list[Curve]) -> tuple[int, ...]:
    """The fields of a `Charge`. Its curve is added to the list."""
    least = min(0, -term.corner) if goal.may_be_negative else 0
    curves += [term.curve] if term.curve else []
    curve = len(curves) - 1 if term.curve else LINEAR
    return target, term.sign, term.corner, term.weight, least, curve


def late_charges(goal: Goal, targets: Sequence[int], curves: list[Curve]) -> list[tuple[int, ...]]:
    """For a goal that `sums_job_costs`: each job's `Charge` for ending late, which may be free."""
    charges: list[tuple[int, ...]] = [(target, 1, 0, 0, 0, LINEAR) for target in targets]
    for term in goal.terms:
        if term.sign > 0:
            charges[term.owner] = charge_row(targets[term.owner], goal, term, curves)
    return charges
