"""A flow shop that acts as one machine (Arthanari 1974, sections 2.3 and 2.4)."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from py_solvers.model.shop import Shop
from py_solvers.rules.flow_shop.dominance.reduction import (
    reduction_to_one,
)
from py_solvers.search.conditions import too_few_machines, unmet
from py_solvers.search.method import Inapplicable


@dataclass(frozen=True)
class Bottleneck:
    """A job ends at its end on this machine alone, plus the first job's head and its own tail."""

    shop: Shop
    machine: int
    heads: Sequence[int]
    tails: Sequence[int]
    reasons: Sequence[str]

    @property
    def name(self) -> str:
        return self.shop.machine_names[self.machine]

    @property
    def times(self) -> list[int]:
        return self.shop.columns[self.machine]

    def first_jobs(self) -> list[int]:
        """The jobs that may go first, by rising head."""
        free = (job for job, before in enumerate(self.shop.predecessors) if not before)
        return sorted(free, key=self.heads.__getitem__)

    def common_head(self) -> int | None:
        """When the machine starts, if that is the same whichever job goes first."""
        heads = {self.heads[job] for job in self.first_jobs()}
        return heads.pop() if len(heads) == 1 else None

    def due(self) -> list[int | None]:
        """When each job must leave this machine to be on time."""
        pairs = zip(self.shop.objective.due, self.tails, strict=True)
        return [None if due is None else due - tail for due, tail in pairs]

    def sentences(self, backward_case: str = "", forward_case: str = "") -> list[str]:
        """Why the machine decides, citing the cases of section 2.4.3 that are at work."""
        sides = [
            (self.machine > 0, f"the first job's time before {self.name}", backward_case),
            (self.machine < self.shop.m - 1, f"its own time after {self.name}", forward_case),
        ]
        extras = " and ".join(extra for counts, extra, _ in sides if counts)
        cases = [f"case {case}" for counts, _, case in sides if counts and case]
        where = " and ".join(cases) + " in " if cases else ""
        return [
            *self.reasons,
            f"So only {self.name} matters. Each job ends when it would on {self.name} alone, "
            f"plus {extras} ({where}section 2.4 of Arthanari 1974).",
        ]


def find_bottleneck(
    shop: Shop, objectives: Collection[str], allowing: Collection[str] = ()
) -> Bottleneck | Inapplicable:
    refusal = unmet(shop, "flow_shop", objectives, allowing=allowing) or too_few_machines(shop, 2)
    reduction = refusal or reduction_to_one(shop)
    if isinstance(reduction, Inapplicable):
        return reduction
    heads, tails = reduction.heads(), reduction.tails()
    return Bottleneck(shop, reduction.first, heads, tails, reduction.sentences())
