"""Cumulative dominance (Arthanari 1974, section 1.1): machines that never make a job wait.

Under backward dominance (BCD) at a machine, the machines before it only delay the first job. Under
forward dominance (FCD), those after it only add each job's own time to its end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import add

from py_solvers.model.shop import Shop
from py_solvers.search.method import Inapplicable


@dataclass(frozen=True)
class Window:
    """Neighbouring machines, whose least total should be at least the greatest of `others`."""

    machines: Sequence[int]
    others: Sequence[int]
    least: int
    greatest: int

    def text(self, shop: Shop) -> str:
        relation = "at least" if self.least >= self.greatest else "less than"
        return (
            f"the shortest time on {span_text(shop, self.machines)}, {shop.time_text(self.least)}, "
            f"is {relation} the longest on {span_text(shop, self.others)}, "
            f"{shop.time_text(self.greatest)}"
        )


@dataclass(frozen=True)
class Dominance:
    """A machine's dominance over the next ones in one direction; `windows` end at a failing one."""

    machines: Sequence[int]
    windows: Sequence[Window]

    @property
    def holds(self) -> bool:
        return all(window.least >= window.greatest for window in self.windows)

    def text(self, shop: Shop) -> str:
        """The comparisons that show it, or the one that fails."""
        if not self.holds or len(self.windows) == 1:
            return self.windows[-1].text(shop)
        return f"{self.windows[0].text(shop)}, and so on until {self.windows[-1].text(shop)}"


def dominance(shop: Shop, machine: int, furthest: int) -> Dominance:
    """Whether `machine` dominates all those up to `furthest`, on either side of it."""
    direction = 1 if furthest > machine else -1
    machines = range(machine, furthest + direction, direction)
    windows = []
    near: Sequence[int] = ()
    far: Sequence[int] = ()
    for size in range(1, len(machines)):
        nearer, further = shop.columns[machines[size - 1]], shop.columns[machines[size]]
        near = list(map(add, near, nearer)) if near else nearer
        far = list(map(add, far, further)) if far else further
        windows.append(Window(machines[:size], machines[1 : size + 1], min(near), max(far)))
        if windows[-1].least < windows[-1].greatest:
            break
    return Dominance(machines, windows)


@dataclass(frozen=True)
class Reduction:
    """Only the machines `first` to `last` decide the order.

    A job ends at its end on those machines alone, plus the first job's head and its own tail. This
    holds for any order, in a shop without release dates, lags or skipped machines.
    """

    shop: Shop
    first: int
    last: int
    steps: Sequence[Dominance]

    @property
    def shrinks(self) -> bool:
        return bool(self.steps)

    def heads(self) -> list[int]:
        return [sum(row[: self.first]) for row in self.shop.rows]

    def tails(self) -> list[int]:
        return [sum(row[self.last + 1 :]) for row in self.shop.rows]

    def sentences(self) -> list[str]:
        return [_sentence(self.shop, step) for step in self.steps]


def narrowest_reduction(shop: Shop) -> Reduction:
    """Apply both reductions repeatedly, so as to leave the fewest machines."""
    from_front, from_back = reachable(shop, range(shop.m)), reachable(shop, range(shop.m)[::-1])
    pairs = ((first, last) for first in from_front for last in from_back if first <= last)
    first, last = min(pairs, key=lambda pair: pair[1] - pair[0])
    return Reduction(shop, first, last, [*from_front[first], *from_back[last]])


def reduction_to_one(shop: Shop) -> Reduction | Inapplicable:
    reduction = narrowest_reduction(shop)
    if reduction.first == reduction.last:
        return reduction
    busiest = max(range(shop.m), key=lambda machine: sum(shop.columns[machine]))
    sides = (dominance(shop, busiest, end) for end in (0, shop.m - 1))
    failure = next(side for side in sides if not side.holds)
    return Inapplicable(f"no machine is so slow that it alone sets the pace: {failure.text(shop)}")


def reachable(shop: Shop, machines: range) -> dict[int, list[Dominance]]:
    """The machines to which reductions from one end can lead, each with the steps that do."""
    steps: dict[int, list[Dominance]] = {machines[0]: []}
    for machine in machines[1:]:
        for earlier in steps:
            step = dominance(shop, machine, earlier)
            if step.holds:
                steps[machine] = [*steps[earlier], step]
                break
            if len(step.windows) == 1:
                break
    return steps


def span_text(shop: Shop, machines: Sequence[int]) -> str:
    first, last = (shop.machine_names[end(machines)] for end in (min, max))
    return [first, f"{first} plus {last}", f"{first} to {last}"][min(len(machines), 3) - 1]


def _sentence(shop: Shop, step: Dominance) -> str:
    name = shop.machine_names[step.machines[0]]
    if step.machines[1] < step.machines[0]:
        effect = f"once {name} has started it never waits for work (backward"
    else:
        effect = f"no job ever waits after it leaves {name} (forward"
    return f"Over all jobs, {step.text(shop)}. So {effect} cumulative dominance, Arthanari 1974)."
