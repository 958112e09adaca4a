"""What a person does on the page, in the words that the tests use."""

import re

from playwright.sync_api import expect

from tests.formats import workbooks
from tests.taillard import times_by_machine

PATIENCE = 60_000  # milliseconds
TABLE = "Job\tSaw\tPaint\nDoor\t3\t2\nShelf\t1\t4\nDesk\t2\t3\n"
TABLE_OPTIMUM = 10


class Planner:
    def __init__(self, page, address):
        self.page = page
        self.address = address
        self.alert = page.get_by_role("alert")

    def open(self, fragment=""):
        self.page.goto(self.address + fragment)

    def withhold_solver(self):
        """Python's files never arrive, in any tab of this visitor."""
        self.page.context.route(re.compile(r"pyodide[.\w]*\.js$|\.zst\.json$"), lambda _route: None)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()

    def kind(self, name):
        return self.page.get_by_role("radio", name=name)

    def cell(self, row, column):
        return self.page.locator(f'[data-row="{row}"][data-column="{column}"]')

    def paste(self, text, into=None):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        (into or self.page.get_by_role("heading", level=1)).click()
        self.page.keyboard.press("ControlOrMeta+V")

    def paste_table(self):
        """The small table, which solves itself."""
        self.paste(TABLE)
        self.expect_result("optimal", TABLE_OPTIMUM)

    def drag_by_finger(self, start, end):
        screen = self.page.context.new_cdp_session(self.page)
        for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        screen.detach()

    def choose_file(self, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.press("Open file")
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    def drop_file(self, name, text):
        transfer = self.page.evaluate_handle(
            """([name, text]) => {
                const transfer = new DataTransfer();
                transfer.items.add(new File([text], name));
                return transfer;
            }""",
            [name, text],
        )
        self.page.dispatch_event("main", "drop", {"dataTransfer": transfer})

    def export(self, what):
        """The name and the content of the file that an entry of the Export menu gives."""
        self.press("Export")
        with self.page.expect_download() as download:
            self.press(what)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def set_time_limit(self, seconds):
        self.page.get_by_label("Time limit").fill(str(seconds))

    def marked(self, name):
        return self.page.get_by_test_id(name).get_attribute("data-value")

    def expect_size(self, text):
        expect(self.page.get_by_test_id("size")).to_have_text(text)

    def expect_result(self, status, value=None):
        if value is not None:
            expect(self.page.get_by_test_id("value")).to_have_attribute("data-value", str(value))
        expect(self.page.get_by_test_id("status")).to_have_attribute("data-value", status)
        if status == "optimal":
            assert self.marked("bound") == self.marked("value")

    def expect_no_result(self):
        expect(self.page.locator("[data-value]")).to_have_count(0)


def workbook(**sheets):
    """An xlsx file with a sheet for each tab-separated text."""
    return workbooks.workbook(**{name: _cells(text) for name, text in sheets.items()})


def _cells(text):
    rows = (line.split("\t") for line in text.splitlines())
    return [[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]


def taillard(seed, jobs, machines):
    """A flow shop from the generator of Taillard (1993), as text with a row per machine."""
    rows = [(jobs, machines), *times_by_machine(seed, jobs, machines)]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)
