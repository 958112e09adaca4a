"""The page's helpers, with this test carrying the letters as the browser does."""

import json
from random import Random

import pytest

from py_solvers.api.arrays import as_instance
from py_solvers.formats.sheets.convert import sheet_from_instance
from py_solvers.page import helpers
from py_solvers.page.bridge import Session
from tests.generators import uniform_shop

SHEET = sheet_from_instance(as_instance(uniform_shop(Random(1), 50, 20, "makespan")))
GIGABYTE = 1 << 30


class Browser:
    def __init__(self, cores, memory):
        self._leader, self._spare = Session(), {"cores": cores, "memory": memory}
        self.helpers, self._replies = {}, []

    def ask(self, name, **request):
        post, self._replies = {**self._spare, "replies": self._replies}, []
        answer = json.loads(self._leader.handle(name, json.dumps({**request, "post": post})))
        for number, letter in answer.pop("letters", ()):
            if letter is None:
                del self.helpers[number]
            else:
                helper = self.helpers.setdefault(number, Session())
                reply = json.loads(helper.handle("help", json.dumps({"letter": letter})))
                self._replies.append((number, reply["reply"]))
        return answer

    def search(self, **request):
        self.ask("start", sheet=SHEET, time_limit=600, **request)
        return [self.ask("advance", stop=False) for _ in range(2)][-1]


@pytest.fixture(autouse=True)
def _no_delay(monkeypatch):
    monkeypatch.setattr(helpers, "_SECONDS_ALONE", 0)
    monkeypatch.setattr("py_solvers.api.crew.pacing._SHORTEST_ROUND", 0.02)


@pytest.mark.parametrize(
    ("cores", "memory", "hurried", "workers"),
    [
        (2, GIGABYTE, False, 3),
        (7, GIGABYTE // 8, False, 2),
        (0, GIGABYTE, False, 1),
        (2, GIGABYTE, True, 1),
    ],
)
def test_helpers_fit_the_device_and_stop_lets_them_go(cores, memory, hurried, workers):
    browser = Browser(cores, memory)
    assert browser.search(hurried=hurried)["workers"] == workers
    explanation = " ".join(browser.ask("advance", stop=True)["result"]["explanation"])
    assert ("side by side" in explanation) == (workers > 1)
    assert "lost" not in explanation
    assert not browser.helpers


def test_a_new_search_lets_go_the_helpers_of_an_abandoned_one():
    browser = Browser(1, GIGABYTE)
    browser.search()
    browser.search()
    assert list(browser.helpers) == [2]
