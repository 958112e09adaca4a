"""Requests as the page sends them to Python."""

import json

from py_solvers.api.arrays import as_instance
from py_solvers.formats.sheets.convert import sheet_from_instance
from py_solvers.page.bridge import Session


def new_asker():
    """A function that sends requests to a session of its own, and returns their answers."""
    session = Session()
    return lambda name, /, data=None, **request: json.loads(
        session.handle(name, json.dumps(request), data)
    )


class Page:
    def __init__(self, instance, orders=None, time_limit=5):
        self.ask = new_asker()
        sheet = sheet_from_instance(as_instance(instance))
        self.answer = {}
        self.follow(self.ask("start", sheet=sheet, time_limit=time_limit, orders=orders))

    def about(self, name, **request):
        return self.ask(name, search=self.answer["search"], **request)

    def follow(self, step):
        self.answer |= step
        while self.answer["running"]:
            self.answer |= self.ask("advance", stop=False)

    def trial(self, method):
        step = self.about("begin_trial", method=method, seconds=1)
        while step["running"]:
            step = self.about("advance_trial")
        return step

    @property
    def shown(self):
        result = self.answer["result"]
        return result["status"], result["value"], self.answer["bound"]
