"""Lower bounds from machines taken alone, each of which has a search of its own."""

from collections.abc import Iterable, Iterator

from py_solvers.model.instance import ShopInstance
from py_solvers.model.shop import Shop
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Method, Settings

_STARTING_WORK_PER_JOB = 10_000


class MachineAlone:
    """`instance` counts in the ticks of the whole shop, and `name` is the machine that it keeps."""

    def __init__(
        self, search: Search, name: str, instance: ShopInstance, method: Method[None]
    ) -> None:
        self.name = name
        self.shop = Shop(instance)
        self._unit = int(self.shop.objective.unit)
        settings = Settings(search.settings.seed, search.settings.new_workspace)
        self._steps = method.run(self.shop, None, settings)
        self.progress = next(self._steps)

    @property
    def value(self) -> int:
        return self.progress.value * self._unit

    @property
    def bound(self) -> int:
        return self.progress.bound * self._unit

    def advance(self) -> int | None:
        """The work of one turn, or None at the end."""
        before = self.progress
        self.progress = next(self._steps, before)
        return None if self.progress is before else self.progress.work - before.work


def relaxed_bounds(
    search: Search, relaxations: Iterable[MachineAlone], floor: int
) -> Iterator[int]:
    """A worker. Each turn goes to the machine that could still give the highest bound.

    `floor` is the part of the value that the relaxations leave out.
    """
    machines = []
    for machine in relaxations:
        machines.append(machine)
        yield _STARTING_WORK_PER_JOB * machine.shop.n
    while machines := [each for each in machines if floor + each.value > search.bound]:
        machine = max(machines, key=lambda each: each.value)
        work = machine.advance()
        if work is None:
            machines.remove(machine)
        bound = floor + machine.bound
        reason = (
            f"Even if jobs had to wait only for {machine.name}, no order would beat "
            f"{search.shop.value_text(bound)}."
        )
        search.prove(bound, reason)
        yield work or 0
