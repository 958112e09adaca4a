"""What a table can be, and what a column can hold: by name, and with a label for people."""

import re

LAYOUTS = {
    "jobs": "Jobs or operations",
    "more": "More rows of the first table",
    "routes": "The jobs' orders of machines",
    "machines": "Machines",
    "resources": "People and tools",
    "downtime": "Downtime",
    "changeovers": "Changeovers",
    "holidays": "Holidays",
    "fixed": "Fixed operations",
    "previous": "The previous plan",
    "settings": "Settings",
    "ignore": "Ignore",
}

# A role that is a job field has that field's name. "machine" is a column of one machine's times.
_WORK = {
    "job": "Job name",
    "machine": "Machine",
    "due": "Due date",
    "release": "Release date",
    "weight": "Weight",
    "after": "Predecessors",
    "penalty": "Penalty",
    "lags": "Lag",
    "start_lags": "Start lag",
    "stop_lags": "Stop lag",
    "ignore": "Ignore",
    "step_machine": "Operation's machine",
    "step_time": "Operation's time",
    "step": "Operation's number",
    "step_name": "Operation's name",
    "step_due": "Operation's due date",
    "info": "Text to carry along",
    "part": "Part",
    "quantity": "Quantity",
    "setup": "Setup time",
    "rate": "Pieces per hour",
    "base_quantity": "Pieces that the time is for",
    "time_unit": "Unit of time",
    "status": "Status",
    "done": "Finished, yes or no",
    "wanted": "To be planned, yes or no",
    "quantity_done": "Quantity finished",
    "quantity_left": "Quantity left",
    "percent_done": "Percent finished",
    "deadline": "Hard deadline",
    "rank": "Priority, 1 is highest",
    "early_weight": "Cost of being early",
    "before": "Successors",
    "family": "Family, for changeovers",
    "needs": "People or tools needed",
    "max_wait": "Longest wait",
    "no_wait": "No wait, yes or no",
    "queue": "Wait before the operation",
    "pause": "May pause, yes or no",
    "no_pause": "May not pause, yes or no",
    "outside": "Sent out, yes or no",
    "fixed_start": "Fixed start",
    "route": "Route",
    "choices": "Machines to choose from",
    "alternative": "Number of the alternative",
    "other_machine": "Alternative machine",
    "other_time": "Time on the alternative",
}
ROLES = _WORK | {
    "resource": "Resource name",
    "count": "Number of units",
    "days": "Working days",
    "hours": "Working hours",
    "holidays": "Holidays",
    "opens": "Start of the shift",
    "closes": "End of the shift",
    "down": "Downtime, from..to",
    "set_for": "Set up for",
    "blocking": "Blocking, yes or no",
    "start": "From",
    "end": "Until",
    "length": "Duration",
    "from_family": "From family",
    "to_family": "To family",
    "changeover": "Changeover time",
    "unit": "Machine's unit",
}

_CLOSED = ("count", "days", "hours", "opens", "closes", "holidays", "down")
_PLANNED = ("job", "step", "step_machine", "unit", "start", "end", "ignore")
# The roles that the columns of each layout can take.
OFFERED = {
    "jobs": tuple(_WORK),
    "machines": ("step_machine", *_CLOSED, "set_for", "blocking", "needs", "changeover", "ignore"),
    "resources": ("resource", *_CLOSED, "ignore"),
    "downtime": ("step_machine", "resource", "start", "end", "length", "opens", "closes", "ignore"),
    "changeovers": ("step_machine", "from_family", "to_family", "changeover", "ignore"),
    "holidays": ("holidays", "step_machine", "ignore"),
    "fixed": _PLANNED,
    "previous": _PLANNED,
}

LAG_ROLES = ("lags", "start_lags", "stop_lags")
# Their cells may be dates.
DATED = ("due", "release", "deadline", "step_due", "fixed_start", "start", "end")
TIMED = (
    *(*DATED, *LAG_ROLES, "machine", "step_time", "setup", "queue", "max_wait"),
    *("length", "changeover"),
)

_IN_BRACKETS = {role: role for role in ROLES} | {
    "item": "job",
    "points": "machine",
    "squared_distances": "machine",
}
_FIXED = re.compile(r"(.*?) ?\[(\w+)\]", re.DOTALL)


def split_fixed_role(heading: str, *, is_marked: bool = False) -> tuple[str, str | None]:
    """The heading and the role that it fixes, as "Due [machine]" does."""
    match = _FIXED.fullmatch(heading) if heading.endswith("]") else None
    if not match or match[2] not in _IN_BRACKETS:
        return heading, None
    # In people's own tables, these are units.
    is_unit = match[2] in ("hours", "days", "unit", "part") and not is_marked
    return (heading, None) if is_unit else (match[1], _IN_BRACKETS[match[2]])
