"""Which machines the network pools, how large it will be, and whether that is too large."""

from collections import Counter
from math import comb

from py_solvers.model.form import Form, Layout, unit_counts
from py_solvers.search.conditions import too_many
from py_solvers.search.method import Inapplicable

_MOST_PAIRS = 40_000
_MOST_OPTIONS = 10_000
_FEW_STEPS = 120
_WORK_PER_PAIR = 3_000  # of setting up, in Python
_MOST_CROWD_LITERALS = 200_000  # over all machines
_PAIRS_PER_TASK = 10  # a step in a pool costs about as much


def pooled_machines(form: Form) -> set[int]:
    """Those with several units, of which any free one serves as well as another."""
    visits = Counter(mode.machine for step in form.steps for mode in step.modes)
    pinned = {step.modes[0].machine for step in form.steps if step.pin}
    instant = {mode.machine for step in form.steps for mode in step.modes if not mode.time}
    return {
        machine
        for machine, station in enumerate(form.stations)
        if station.units > 1
        and not station.changeovers
        and machine not in pinned
        and (machine not in instant or has_few_crowds(form, visits[machine], station.units))
    }


def has_few_crowds(form: Form, steps: int, units: int) -> bool:
    """Whether each set of steps that would overfill the units can have a clause."""
    machines = sum(station.units > 1 for station in form.stations)
    return machines * comb(steps, units + 1) * units * (units + 1) <= _MOST_CROWD_LITERALS


def count_pairs(form: Form) -> int:
    """About how many literals for orders the network will have."""
    visits = Counter(mode.machine for step in form.steps for mode in step.modes)
    sure = Counter(step.modes[0].machine for step in form.steps if len(step.modes) == 1)
    pooled = pooled_machines(form)
    pairs = _PAIRS_PER_TASK * sum(len(mode.needs) for step in form.steps for mode in step.modes)
    for machine, (station, units) in enumerate(zip(form.stations, unit_counts(form), strict=True)):
        steps = visits[machine]
        if machine not in pooled:
            is_optional = units > 1 or steps > sure[machine]
            pairs += comb(steps, 2) * units * (1 + is_optional + 2 * bool(station.changeovers))
        elif steps > station.units:
            has_crowds = has_few_crowds(form, steps, station.units)
            pairs += 2 * comb(steps, 2) if has_crowds else _PAIRS_PER_TASK * steps
    if form.layout is Layout.OPEN:
        pairs += sum(comb(stop - first, 2) for first, stop, _, _ in form.orders)
    return pairs


def too_many_steps(count: int) -> Inapplicable | None:
    return too_many(count, _MOST_OPTIONS, "operations")


def too_large(form: Form) -> Inapplicable | None:
    if refusal := too_many_steps(sum(len(step.modes) for step in form.steps)):
        return refusal
    return too_many(count_pairs(form), _MOST_PAIRS, "pairs of operations that could clash")


def is_small(form: Form) -> bool:
    """Whether the whole of it is no more than a large neighbourhood."""
    return len(form.steps) <= _FEW_STEPS


def setup_work(form: Form) -> int:
    return _WORK_PER_PAIR * (count_pairs(form) + 4 * len(form.steps))
