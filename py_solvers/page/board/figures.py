"""How a plan does, in a planner's words, and how it differs from the one before."""

from py_solvers.formats.wording import counted, listed
from py_solvers.page.answers import Answer
from py_solvers.page.board.placed import Placed, due_ticks

_MOST_ORDERS = 60


def figures(placed: Placed) -> list[Answer]:
    """Of two plans, the one with the lower `amount` is the better in that figure."""
    if not placed.spots:
        return []
    held, late, tick = placed.held, placed.lateness, float(placed.tick)
    first, last = min(spot[3] for spot in placed.spots), max(spot[4] for spot in placed.spots)
    tiles: list[tuple[str, str, str, float]] = []
    if dated := sum(due is not None for due in due_ticks(held)):
        worst = max(late, key=late.__getitem__, default=None)
        total, on_time = sum(late.values()), dated - len(late)
        tiles += [
            (
                "Orders late",
                f"{len(late):,} of {dated:,}",
                f"{on_time:,} on time" if late else "all on time",
                len(late),
            ),
            (
                "Late by, in all",
                held.length(total) if late else "nothing",
                ""
                if worst is None
                else f"most: {held.length(late[worst])}, {held.shop.job_names[worst]}",
                total * tick,
            ),
        ]
    ahead = held.length(max(0, last - held.shop.form.now))
    tiles.append(
        (
            "All done",
            held.when(last, end=True),
            f"in {ahead} of work" if held.calendar else "",
            last * tick,
        )
    )
    if busiest := _busiest(placed, first, last):
        tiles.append(
            ("Busiest machine", busiest[1], f"at work {busiest[0]:.0%} of its open time", 0)
        )
    if any(station.changeovers for station in held.shop.form.stations):
        changing = sum(placed.changeovers.values())
        count = counted(len(placed.changeovers), "changeover")
        tiles.append(("Changing over", held.length(changing), count, changing * tick))
    return [dict(zip(("label", "text", "detail", "amount"), tile, strict=True)) for tile in tiles]


def changes(before: Placed, after: Placed) -> Answer:
    """Both lie on the same shop."""
    held, names = after.held, after.held.shop.job_names
    pairs = list(zip(before.by_step, after.by_step, strict=True))
    moved = [new[0] for old, new in pairs if old and new and old[1:4] != new[1:4]]
    added = [new[0] for old, new in pairs if new and not old]
    was_late, is_late = before.lateness, after.lateness
    turns = {job: "late" for job in is_late if job not in was_late}
    turns |= {job: "saved" for job in was_late if job not in is_late}
    ends = [
        (job, old, new)
        for job, (old, new) in enumerate(zip(before.ends, after.ends, strict=True))
        if old != new
    ]
    ends.sort(
        key=lambda each: (
            each[0] not in turns,
            each[1] is not None,
            -abs((each[2] or 0) - (each[1] or 0)),
        )
    )
    verb = "moves" if len(moved) == 1 else "move"
    sentences = [
        f"{len(moved):,} of {counted(len(before.spots), 'operation')} {verb}."
        if moved
        else "Nothing moves."
    ]
    if added:
        sentences.append(f"{counted(len(added), 'operation')} fitted in.")
    for turn, words in (("late", "Now late"), ("saved", "Now on time")):
        if own := [names[job] for job in turns if turns[job] == turn]:
            sentences.append(f"{words}: {listed(own)}.")
    if "late" not in turns.values() and any(due is not None for due in due_ticks(held)):
        sentences.append("No order becomes late.")

    def when(end: int | None) -> str:
        return "not planned" if end is None else held.when(end, end=True)

    orders = [
        {"order": names[job], "before": when(old), "after": when(new), "turn": turns.get(job, "")}
        for job, old, new in ends[:_MOST_ORDERS]
    ]
    return {
        "summary": " ".join(sentences),
        "moved": moved + added,
        "orders": orders,
        "count": len(ends),
    }


def _busiest(placed: Placed, first: int, last: int) -> tuple[float, str] | None:
    shop = placed.held.shop
    work = [0] * (shop.m + 1)
    for mode in filter(None, placed.modes):
        work[mode.machine] += mode.time
    shares = []
    for name, station, own in zip(shop.machine_names, shop.form.stations, work, strict=False):
        calendar = shop.form.calendars[station.calendar]
        if own and (room := (calendar.before(last) - calendar.before(first)) * station.units):
            shares.append((min(1, own / room), name))
    return max(shares, key=lambda share: share[0], default=None)
