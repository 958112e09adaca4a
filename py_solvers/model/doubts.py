"""Doubts about input that is valid, but perhaps not what was meant."""

from py_solvers.model.errors import quote, suggestion
from py_solvers.model.shop import Shop

_MOST_DOUBTS = 3


def family_doubts(shop: Shop) -> list[str]:
    """A misspelt family would otherwise need no changeover, and nobody would know."""
    instance, doubts = shop.instance, []
    named = {
        machine.name: {name for a, row in machine.changeovers for name in (a, *dict(row))}
        for machine in instance.machines
        if machine.changeovers
    }
    named = {machine: names for machine, names in named.items() if "*" not in names}
    strangers: dict[str, dict[str, None]] = {}
    for job in instance.jobs if named else ():
        for step in instance.steps_of(job).values():
            family = step.family or job.family
            for machine, _ in step.on if family else ():
                if family not in named.get(machine, (family,)):
                    strangers.setdefault(machine, {})[family] = None
    for machine, (first, *others) in list(strangers.items())[:_MOST_DOUBTS]:
        more = f" or {len(others):,} more" if others else ""
        doubts.append(
            f"The changeovers of {machine} do not name the family {quote(first)}{more}, so no "
            "time is planned for changing to or from it."
            f"{suggestion(first, sorted(named[machine]), 0.8)}"
        )
    return doubts
