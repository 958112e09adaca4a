"""Methods that are a search with some of its workers."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from py_solvers.model.shop import Shop
from py_solvers.search.incumbent import Search
from py_solvers.search.method import Inapplicable, Method, Progress, Settings
from py_solvers.search.workers import Worker

_Search = TypeVar("_Search", bound=Search)
# The name, summary and source of a family's automatic method, in which all its workers take part.
WHOLE_SEARCH = ("search", "Improves and proves by turns", "the methods below")


def search_method(
    heading: tuple[str, str, str],
    check: Callable[[Shop], Inapplicable | None],
    start: Callable[[Shop, Settings], _Search],
    *teams: Callable[[_Search], list[Worker]],
) -> Method[None]:
    """`start` gives a first plan and bound, and each team the workers that suit the shop."""

    def run(shop: Shop, _: None, settings: Settings) -> Iterator[Progress]:
        search = start(shop, settings)
        return search.run(*(worker for team in teams for worker in team(search)))

    return Method(*heading, check, run, automatic=heading == WHOLE_SEARCH, is_seeded=True)
