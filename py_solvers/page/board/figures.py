"""How a plan does, in a planner's words."""

from py_solvers.formats.wording import counted
from py_solvers.page.answers import Answer
from py_solvers.page.board.placed import Placed, due_ticks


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
            f"in {ahead} of working time" if held.calendar else "",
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
