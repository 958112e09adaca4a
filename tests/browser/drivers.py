"""Start Firefox or WebKit, which Playwright drives only in builds of its own."""

import contextlib
import os
import subprocess
from unittest import mock

from marionette_driver.marionette import Marionette
from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService
from selenium.webdriver.remote.command import Command

from tests.browser.programs import required

WIDTH, HEIGHT = 1440, 1000
# Marionette's own profile turns off updates, studies and health reports. These do the rest.
FIREFOX_SILENCE = {
    "toolkit.telemetry.enabled": False,
    "toolkit.telemetry.unified": False,
    "browser.newtabpage.enabled": False,
    "browser.safebrowsing.downloads.remote.enabled": False,
    "network.dns.disabled": True,
    "network.trr.mode": 5,
}
# Without a graphics card, animation and compositing cost more than the search does.
FIREFOX_DRAWING = {"ui.prefersReducedMotion": 1, "gfx.webrender.software": True}
WEBKIT_DRAWING = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "WEBKIT_SKIA_ENABLE_CPU_RENDERING": "1"}
# WebKit's last tier of compiler would add over a third to the test's time.
WEBKIT_COMPILING = {"JSC_useOMGJIT": "0"}
GTK_SETTINGS = "[Settings]\ngtk-enable-animations=0\n"


class Firefox:
    def __init__(self, session):
        self.session, self.go = session, session.navigate

    def run(self, script, *arguments):
        return self.session.execute_script(script, arguments, sandbox=None)

    def perform(self, actions):
        self.session.actions.perform([actions])


class WebKit:
    def __init__(self, session):
        self.session, self.go, self.run = session, session.get, session.execute_script

    def perform(self, actions):
        self.session.execute(Command.W3C_ACTIONS, {"actions": [actions]})


@contextlib.contextmanager
def firefox(folder):
    # Without this, a released Firefox ignores the preference that turns off its remote settings.
    with mock.patch.dict(os.environ, MOZ_REMOTE_SETTINGS_DEVTOOLS="1"):
        session = Marionette(
            app="fxdesktop",
            bin=required("Firefox"),
            port=0,
            headless=True,
            prefs=FIREFOX_SILENCE | FIREFOX_DRAWING,
            workspace=str(folder),
            gecko_log=str(folder / "firefox.log"),
        )
    try:
        session.start_session({"strictFileInteractability": False})
        session.set_window_rect(width=WIDTH, height=HEIGHT)
        yield Firefox(session)
    finally:
        session.cleanup()


@contextlib.contextmanager
def virtual_screen():
    """Yield the name of a display that nobody else uses."""
    command = [required("Xvfb"), "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            yield f":{int(screen.stdout.readline())}"
        finally:
            screen.terminate()


@contextlib.contextmanager
def webkit(folder):
    """The driver starts WebKit's MiniBrowser, which has no telemetry and no updates."""
    driver = required("WebKit")
    homes = {f"XDG_{kind}_HOME": str(folder) for kind in ("CACHE", "CONFIG", "DATA")}
    (folder / "gtk-3.0").mkdir()
    (folder / "gtk-3.0" / "settings.ini").write_text(GTK_SETTINGS)
    with virtual_screen() as display:
        screen = {"DISPLAY": display, "GDK_BACKEND": "x11"}
        env = WEBKIT_COMPILING | WEBKIT_DRAWING | os.environ | homes | screen
        service = WebKitGTKService(driver, log_output=str(folder / "webkit.log"), env=env)
        with mock.patch.dict(os.environ, SE_OFFLINE="true", SE_AVOID_STATS="true"):
            session = WebKitGTK(WebKitGTKOptions(), service)
        with session:
            session.set_window_rect(width=WIDTH, height=HEIGHT)
            yield WebKit(session)
