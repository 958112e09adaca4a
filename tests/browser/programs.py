"""The programs that some tests need, and that only .ci/run installs."""

import os
import shutil

import pytest

# Each one's commands, its Debian package, and what goes untested without it.
PROGRAMS = {
    "Firefox": (("firefox-esr", "firefox"), "firefox-esr", "in Firefox"),
    "WebKit": (("WebKitWebDriver",), "webkit2gtk-driver xvfb", "in Safari's engine"),
    "Xvfb": (("Xvfb",), "xvfb", "in Safari's engine"),
    "nginx": (("nginx", "/usr/sbin/nginx"), "nginx", "on that server"),
}


def required(name):
    """The program's path. Without it the test is skipped, or under .ci/run it fails."""
    commands, packages, untested = PROGRAMS[name]
    if found := os.environ.get(name.upper()) or next(filter(None, map(shutil.which, commands)), ""):
        return found
    give_up = pytest.fail if os.environ.get("REQUIRE_PROGRAMS") else pytest.skip
    return give_up(
        f"{name} was not found, so the page was not tried {untested}. "
        f"On Debian, `apt-get install {packages}` gets it."
    )
