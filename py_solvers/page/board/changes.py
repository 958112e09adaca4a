"""How a plan differs from the one before. Both lie on the same shop."""

from py_solvers.formats.wording import counted, listed
from py_solvers.page.answers import Answer
from py_solvers.page.board.placed import Placed, due_ticks

_MOST_ORDERS = 60


def changes(before: Placed, after: Placed) -> Answer:
    held, names = after.held, after.held.shop.job_names
    turns = {job: "late" for job in after.lateness if job not in before.lateness}
    turns |= {job: "saved" for job in before.lateness if job not in after.lateness}
    pairs = enumerate(zip(before.ends, after.ends, strict=True))
    ends = [(job, old, new) for job, (old, new) in pairs if old != new]
    ends.sort(
        key=lambda each: (
            each[0] not in turns,
            each[1] is not None,
            -abs((each[2] or 0) - (each[1] or 0)),
        )
    )

    def when(end: int | None) -> str:
        return "not planned" if end is None else held.when(end, end=True)

    orders = [
        {"order": names[job], "before": when(old), "after": when(new), "turn": turns.get(job, "")}
        for job, old, new in ends[:_MOST_ORDERS]
    ]
    moved = _moved(before, after)
    added = [spot[0] for spot in filter(None, after.by_step) if not before.by_step[spot[0]]]
    sentences = [moves_text(before, after)]
    if added:
        sentences.append(f"{counted(len(added), 'operation')} fitted in.")
    return {
        "summary": " ".join(sentences + _lateness_texts(before, after, turns)),
        "moved": moved + added,
        "orders": orders,
        "count": len(ends),
    }


def moves_text(before: Placed, after: Placed) -> str:
    if not (count := len(_moved(before, after))):
        return "Nothing moves."
    verb = "moves" if count == 1 else "move"
    return f"{count:,} of {counted(len(before.spots), 'operation')} {verb}."


def _moved(before: Placed, after: Placed) -> list[int]:
    pairs = zip(before.by_step, after.by_step, strict=True)
    return [new[0] for old, new in pairs if old and new and old[1:4] != new[1:4]]


def _lateness_texts(before: Placed, after: Placed, turns: dict[int, str]) -> list[str]:
    held = after.held
    groups: dict[str, list[str]] = {"New and late": [], "Now late": [], "Now on time": []}
    for job, turn in turns.items():
        name = held.shop.job_names[job]
        if turn == "late" and before.ends[job] is None:
            groups["New and late"].append(f"{name} by {held.length(after.lateness[job])}")
        else:
            groups["Now late" if turn == "late" else "Now on time"].append(name)
    texts = [f"{words}: {listed(names)}." for words, names in groups.items() if names]
    if "late" not in turns.values() and any(due is not None for due in due_ticks(held)):
        texts.append("No order becomes late.")
    return texts
