"""What a person does on the page, over either of the drivers in drivers.py."""

import base64
import time

from tests.browser.planner import PATIENCE

_FIND = """
const [selector, text] = arguments;
const says = (each) => each.getAttribute("aria-label") === text || each.textContent.includes(text);
return [...document.querySelectorAll(selector)].find(says) ?? null;
"""
ENTER, ESCAPE, BACKSPACE, END = "\ue007", "\ue00c", "\ue003", "\ue010"


class Tab:
    def __init__(self, driver):
        self.driver, self.run = driver, driver.run

    def wait_for(self, script, *arguments):
        deadline = time.monotonic() + PATIENCE / 1000
        while not (found := self.run(script, *arguments)):
            if time.monotonic() > deadline:
                shown = self.run("return document.body.innerText")
                raise TimeoutError(f"Waited for {arguments or script}. The page says:\n{shown}")
            time.sleep(0.2)
        return found

    def find(self, selector, text=""):
        return self.wait_for(_FIND, selector, text)

    def reach(self, selector, text=""):
        """WebKit's driver does not always scroll to what it is to use."""
        found = self.find(selector, text)
        self.run("arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' })", found)
        return found

    def press(self, name):
        self.reach("button:enabled", name).click()

    def fill(self, selector, text):
        field = self.reach(selector)
        field.send_keys(END + BACKSPACE * len(field.get_property("value")) + text)

    def choose_file(self, path):
        self.find("input[type=file]").send_keys(str(path))

    def marked(self, name):
        return self.find(f"[data-testid={name}][data-value]").get_attribute("data-value")

    def expect_result(self, status, value):
        self.find(f"[data-testid=value][data-value='{value}']")
        self.find(f"[data-testid=status][data-value={status}]")

    def export(self, what):
        self.press("Export")
        self.press(what)
        return base64.b64decode(self.wait_for("return seen.downloads.pop()").partition(",")[2])

    def drag(self, x, y, across):
        moves = [
            {"type": "pointerMove", "x": round(x + across * step / 4), "y": round(y)}
            for step in range(5)
        ]
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self.driver.perform(
            {"type": "pointer", "id": "mouse", "actions": [moves[0], down, *moves[1:], up]}
        )
