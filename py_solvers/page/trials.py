"""Other solutions set against a search's: the user's own orders, and the named methods'."""

from dataclasses import asdict

from py_solvers.api.catalogue import survey
from py_solvers.api.run import Run
from py_solvers.api.standing import rank
from py_solvers.formats.display.result_view import result_view
from py_solvers.model.errors import InputError
from py_solvers.model.numbers import number_text
from py_solvers.model.precedence import topological_order
from py_solvers.model.result import Result
from py_solvers.model.shop import Shop
from py_solvers.model.titles import title_of
from py_solvers.page.answers import Answer
from py_solvers.page.given import Given, orders_of
from py_solvers.page.search import Search
from py_solvers.page.typed_order import read_order


class Trials:
    """An answer has `adopted`, the search's new standing, if the solution beats all before it."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._current: tuple[str, Run] | None = None
        self._time_limit = 0.0
        self._results: dict[str, Result] = {}

    def survey(self) -> Answer:
        answer = asdict(survey(self._search.instance))
        for method in answer["methods"]:
            method["title"] = title_of(method["name"])
        return answer

    def listed_orders(self) -> Answer:
        """Where an exercise starts: the table's order, as far as the precedence allows."""
        shop = self._shop()
        sequence = [shop.job_names[job] for job in topological_order(shop.predecessors)]
        return {"orders": Given(shop, {"sequence": sequence}, "").orders}

    def typed_orders(self, text: str) -> Answer:
        return {"orders": {"sequence": read_order(text, self._shop().job_names)}}

    def score(self, orders: object) -> Answer:
        search = self._search
        given = Given(search.subject, orders, "This order is your own.")
        view = result_view(given.result(search.run.progress, 0), search.subject)
        return {"result": view, "orders": given.orders} | self._offer(given)

    def begin(self, method: str, seconds: float) -> Answer:
        self._current = None
        run = Run(self._search.instance, seconds, method=method)
        self._current, self._time_limit = (method, run), seconds
        return {"running": True}

    def advance(self) -> Answer:
        """One slice. A method's clock stands still between slices."""
        if self._current is None:
            raise InputError("No method is being tried.")
        method, run = self._current
        run.resume(max(0, self._time_limit - run.seconds))
        if run.advance():
            return {"running": True}
        self._current = None
        result = self._results[method] = run.result()
        row = {
            "value": "" if result.value is None else number_text(result.value),
            "status": result.status,
            "seconds": run.seconds,
            "ended": run.has_ended,
        }
        answer: Answer = {"running": False, "row": row}
        if rank(run.progress) >= rank(self._search.run.progress):
            return answer
        origin = f"This solution comes from the comparison of methods: {title_of(method)}."
        return answer | self._offer(Given(self._search.subject, orders_of(result), origin))

    def result_of(self, method: str) -> Answer:
        if method not in self._results:
            raise InputError(f"The method {method} has not been tried.")
        return {"result": result_view(self._results[method], self._search.subject)}

    def _shop(self) -> Shop:
        if not isinstance(self._search.subject, Shop):
            raise InputError("Only a shop has an order of jobs.")
        return self._search.subject

    def _offer(self, given: Given) -> Answer:
        return {"adopted": self._search.report(running=False)} if self._search.offer(given) else {}
