"""Ties a test to the page of the manual that it follows. SAVE_PICTURES=1 renews the pictures."""

import os

from playwright.sync_api import expect

from tests.files import ROOT

TALLEST_PICTURE = 720


class WalkThrough:
    def __init__(self, name):
        self.name = name
        self.text = (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")

    def said(self, words):
        """The words, which the text must have in bold or as code."""
        flowing = " ".join(self.text.split())
        assert f"**{words}**" in flowing or f"`{words}`" in flowing
        return words

    def picture(self, part, name, margin=0):
        path = f"pictures/{self.name}-{name}.png"
        assert path in self.text
        expect(part).to_be_visible()
        if os.environ.get("SAVE_PICTURES"):
            part.page.mouse.move(0, 0)
            part.page.evaluate("document.activeElement.blur()")
            top, box = part.page.evaluate("scrollY"), part.bounding_box()
            box = {
                "x": box["x"] - margin,
                "y": box["y"] + top - margin,
                "width": box["width"] + 2 * margin,
                "height": min(box["height"] + 2 * margin, TALLEST_PICTURE),
            }
            part.page.screenshot(path=ROOT / "docs" / path, full_page=True, clip=box)
