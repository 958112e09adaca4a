"""The problem's name, in words and in the three-field notation of Graham et al. (1979)."""

from py_solvers.model.classic import AFTER, RELEASE, SKIPS
from py_solvers.model.fields import FIELDS
from py_solvers.model.objective_table import OBJECTIVES
from py_solvers.model.shop import Shop
from py_solvers.model.wording import counted

_PRECEDENCE = {
    "chains": "precedence in chains",
    "out-tree": "out-tree precedence",
    "in-tree": "in-tree precedence",
    "forest": "precedence in out-trees and in-trees",
    "sp-graph": "series-parallel precedence",
    "prec": "precedence between jobs",
}


def notation(shop: Shop) -> str:
    middle = ",".join(_features(shop))
    return f"{_machines(shop)}|{middle}|{OBJECTIVES[shop.objective.name].symbol}"


def problem_sentence(shop: Shop) -> str:
    """The sentence that opens every explanation."""
    jobs = counted(shop.n, "job")
    features = list(_features(shop).values())
    if len(features) > 1:
        features[-2:] = [" and ".join(features[-2:])]
    conditions = f", with {', '.join(features)}" if features else ""
    goal = ", then ".join(OBJECTIVES[each.name].words for each in shop.objectives)
    return (
        f"The problem is {notation(shop)}. There {'is' if shop.n == 1 else 'are'} {jobs} "
        f"{_setting(shop)}{conditions}. The goal is to minimise {goal}."
    )


def calendar_sentences(shop: Shop) -> list[str]:
    """What the times and the value are measured in, if there is a calendar."""
    calendar = shop.instance.calendar
    if calendar is None:
        return []
    unit = f"working {calendar.unit}"
    value = OBJECTIVES[shop.objective.name].measured.format(unit=unit)
    if calendar.unit == "days":
        hours, minutes = divmod(calendar.day_seconds // 60, 60)
        unit += f" of {hours} h {minutes} min" if minutes else f" of {hours} h"
    start = calendar.clock(0).isoformat(" ").removesuffix(":00")
    return [f"Times are in {unit} from {start}, and the value {value}."]


def empty_step_sentences(shop: Shop) -> list[str]:
    """Textbooks write 0 for a machine that a job does not need, which in a route means more."""
    for job in shop.instance.jobs if shop.problem == "job_shop" else ():
        for step in job.route:
            if isinstance(step, tuple) and not step[1]:
                return [
                    f"Job {job.name} has a step of time 0 on {step[0]}. Such a step still waits "
                    "until its machine is free. To skip the machine, leave the step out of the "
                    "route."
                ]
    return []


def _features(shop: Shop) -> dict[str, str]:
    """The words for each symbol of the middle field."""
    features: dict[str, str] = {}
    for key in sorted(shop.features, key=_rank):
        if key == SKIPS:
            features |= {"skips": "skipped machines"} if shop.problem == "flow_shop" else {}
        elif key == AFTER:
            features[shop.shape.kind] = _PRECEDENCE[shop.shape.kind]
        elif key == RELEASE and shop.is_classic:
            features["r"] = FIELDS[key].words
        elif key == "job.max_wait" and all(job.max_wait == 0 for job in shop.instance.jobs):
            features["nwt"] = "no waiting between operations"
        elif FIELDS[key].symbol:
            features[FIELDS[key].symbol] = FIELDS[key].words
    return features


def _rank(key: str) -> int:
    """Precedence follows what machines and jobs have, and replanning comes last."""
    return 2 if key.startswith("instance.") else int(key == AFTER)


def _setting(shop: Shop) -> str:
    units = sum(shop.units)
    if shop.m == 0:
        return "that take no machine"
    if _is_one_stage(shop):
        return f"on {units} identical machines" if shop.has_units else "on one machine"
    if shop.problem == "parallel":
        kind = "identical" if _has_identical_machines(shop) else "unrelated"
        return f"that each run on one of {units:,} {kind} parallel machines"
    if shop.problem == "flow_shop" and shop.has_units:
        return f"in a flow shop of {shop.m} stages that have {units:,} machines in all"
    machines = "1 machine" if units == 1 else f"{units} machines"
    flexible = "flexible " if _is_flexible(shop) else ""
    return {
        "flow_shop": f"in a flow shop of {machines} where every machine takes the jobs in the "
        "same order",
        "job_shop": f"in a {flexible}job shop of {machines} where each job has its own route",
        "open_shop": f"in an open shop of {machines} that a job may visit in any order",
    }[shop.problem]


def _machines(shop: Shop) -> str:
    if shop.m == 0:
        return "PS"  # project scheduling, as in Brucker et al. (1999)
    if _is_one_stage(shop):
        return f"P{shop.units[0]}" if shop.has_units else "1"
    if shop.problem == "parallel":
        return f"{'P' if _has_identical_machines(shop) else 'R'}{sum(shop.units)}"
    letter = shop.problem[0].upper()
    if _is_flexible(shop):
        return f"FF{shop.m}" if shop.problem == "flow_shop" else f"F{letter}"
    return f"{letter}{shop.m}"


def _is_one_stage(shop: Shop) -> bool:
    return shop.m == 1 and (shop.is_classic or shop.problem != "job_shop")


def _is_flexible(shop: Shop) -> bool:
    return shop.has_units or "step.on" in shop.features


def _has_identical_machines(shop: Shop) -> bool:
    return all(len(set(job.times)) == 1 for job in shop.instance.jobs)
