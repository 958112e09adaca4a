"""What a planner does on the board."""

import os
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from build import WEB
from tests.browser.audit import OVERFLOWING, SERIOUS_FINDINGS

DESK, PHONE = {"width": 1440, "height": 900}, {"width": 375, "height": 760}


class Board:
    def __init__(self, planner):
        self.page, self.press, self.button = planner.page, planner.press, planner.button
        self.strip = self.page.locator(".plan > .strip")
        self.dialog = self.page.get_by_role("dialog")
        self.chart = self.page.get_by_role("application")
        self.findings = {}

    def tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).blur()

    def add_column(self, table, title):
        section = self.page.get_by_role("region", name=table, exact=True)
        section.get_by_role("button", name="Add column").click()
        section.locator(".board-menu button", has=self.page.get_by_text(title, exact=True)).click()

    def figure(self, label):
        return self.page.locator(f".board-figures dl > div:has(dt:text-is('{label}')) .amount")

    def wait_until_checked(self):
        proposal = self.page.locator(".strip.proposed")
        expect(proposal).to_have_count(0)
        expect(self.page.get_by_test_id("value")).to_be_visible()
        # The first search may only now have begun, and an edit would discard its plan.
        expect(proposal).to_have_count(0)

    def accept(self):
        expect(self.strip).to_contain_text("Proposed plan")
        self.press("Accept")
        self.wait_until_checked()

    def select(self, order, step=None):
        self.field("Find an order").fill("")
        self.field("Find an order").fill(order)
        if step is not None:
            self.page.locator(".order-panel li > button").nth(step).click()

    def rush_order(self, name, like, wanted=""):
        self.press("Rush order")
        self.dialog.get_by_label("Order", exact=True).fill(name)
        self.dialog.get_by_label("Same work as").fill(like)
        self.dialog.get_by_label("Wanted by").fill(wanted)

    def selected_point(self):
        """Just inside the selected bar. The tip of a bar that is picked up stands beside it."""
        self.page.mouse.move(0, 0)
        self.chart.press("Enter")
        tip = self.page.locator(".board-tip")
        box, is_below = tip.bounding_box(), tip.evaluate("tip => !!tip.style.top")
        self.chart.press("Escape")
        return box["x"] + 3, box["y"] - 15 if is_below else box["y"] + box["height"] + 15

    def drag(self, start, across, down=0):
        x, y = start
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + across, y + down, steps=4)
        self.page.mouse.up()

    def audit(self, name):
        """In the light on a desk and in the dark on a phone. Pictures go to $SCREENSHOTS."""
        page, folder = self.page, os.environ.get("SCREENSHOTS")
        if not page.evaluate("'axe' in window"):
            page.evaluate((WEB / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))
        for scheme, size in (("dark", PHONE), ("light", page.viewport_size)):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size(size)
            if found := page.evaluate(OVERFLOWING) + page.evaluate(SERIOUS_FINDINGS):
                self.findings[name, scheme] = found
            if folder:
                is_whole = not self.dialog.count()
                page.screenshot(
                    path=Path(folder, f"{name}-{size['width']}.png"), full_page=is_whole
                )


@contextmanager
def borrowed_board(planner, window):
    """On the page that tests share, which must be back at the simple table afterwards."""
    planner.page.set_viewport_size(window)
    board = Board(planner)
    try:
        yield board
    finally:
        planner.page.keyboard.press("Escape")
        planner.press("New")
    assert board.findings == {}
