"""How a kernel's best schedule and the search's are kept in step."""

from collections.abc import Callable, Iterator

from py_solvers.specialists.job_shop.routes import Routes

_WORK_TO_HAND_OVER = 100  # per operation of a plan, which Python reads or builds


def exchanging(
    routes: Routes,
    advance: Callable[[], tuple[int, int]],
    offer: Callable[[int], None],
    adopt: Callable[[], None],
    follows_others: bool = True,
) -> Iterator[int]:
    """A worker. `advance` takes a turn, and returns its work and the kernel's best value.

    In a large shop, gains are offered only after more work than the offer itself takes.
    Without `follows_others` it does not go on from a plan of another search.
    """
    search, handover = routes.search, _WORK_TO_HAND_OVER * routes.count
    unreported, adopted = 0, None
    while True:
        work, value = advance()
        unreported += work
        is_wanted = follows_others or search.plan is not search.post.latest_plan
        if value > search.value != adopted and is_wanted:
            adopted = search.value
            adopt()
            work += handover
        elif value < search.value and (unreported >= 2 * handover or value == search.bound):
            offer(value)
            work, unreported = work + handover, 0
        yield work
