"""The site on hosts as they come, and under `build.py serve`."""

import contextlib
import functools
import json
import re
import socket
import subprocess
import threading
import time
from pathlib import Path

from playwright.sync_api import expect

from build import WEB, PreviewHandler, Server, SiteHandler
from tests.browser.conftest import watched_planner
from tests.browser.harness import SubPathHandler, serve
from tests.browser.programs import required

KNOWN = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}
# Debian's types and default type, with nothing written outside the test's folder.
NGINX_SETTINGS = """
daemon off; master_process off; pid nginx.pid; events {}
http {
  include /etc/nginx/mime.types; default_type application/octet-stream; gzip on; access_log off;
  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .;
  scgi_temp_path .;
  server { listen 127.0.0.1:%d; root "%s"; location / { try_files $uri $uri/ =404; } }
}
"""
LOADED_FONTS = "[...document.fonts].filter((font) => font.status === 'loaded').length"
WORKERS = "navigator.serviceWorker.getRegistrations().then((all) => all.length)"


class FewTypesHandler(SubPathHandler):
    """Like IIS, it refuses an ending that it does not know."""

    extensions_map = KNOWN

    def send_head(self):
        if Path(self.path.partition("?")[0]).suffix not in ("", *KNOWN):
            return self.send_error(404)
        return super().send_head()

    def end_headers(self):
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()


@contextlib.contextmanager
def nginx(site, folder):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (folder / "nginx.conf").write_text(NGINX_SETTINGS % (port, site))
    command = [required("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
    with subprocess.Popen(command) as server:
        try:
            # It writes this file once it listens.
            while not (folder / "nginx.pid").exists():
                assert server.poll() is None
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.terminate()


def test_all_works_on_a_host_that_knows_few_types(browser, site):
    with (
        serve(site, kind=FewTypesHandler) as address,
        watched_planner(browser, address, service_workers="allow") as planner,
    ):
        planner.open()
        planner.expect_result("optimal")
        assert planner.page.evaluate(LOADED_FONTS)
        assert planner.export("Schedule as Excel")[1].startswith(b"PK")
        expect(planner.page.get_by_test_id("offline")).to_be_visible()
        planner.open("licences.txt")
        expect(planner.page.get_by_role("heading", name="Pyodide")).to_be_visible()


def test_it_solves_on_stock_nginx(browser, site, tmp_path):
    with nginx(site, tmp_path) as address, watched_planner(browser, address) as planner:
        planner.open()
        planner.expect_result("optimal")


def test_serve_removes_a_service_worker_and_leaves_none(browser, site):
    handlers = [functools.partial(kind, directory=site) for kind in (SiteHandler, PreviewHandler)]
    with Server(("127.0.0.1", 0), handlers[0]) as server, browser.new_context() as context:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            page, address = context.new_page(), f"http://127.0.0.1:{server.server_port}/"
            page.goto(address + "licences.html")
            page.evaluate("navigator.serviceWorker.register('sw.js').then(() => {})")
            page.wait_for_function("navigator.serviceWorker.controller", timeout=60_000)
            server.RequestHandlerClass = handlers[1]
            page.goto(address)
            deadline = time.monotonic() + 60
            while page.evaluate(WORKERS) or page.evaluate("caches.keys()"):
                assert time.monotonic() < deadline
                page.wait_for_timeout(200)
        finally:
            server.shutdown()


def test_only_the_licences_as_text_have_another_ending(site):
    files = [path for path in site.rglob("*") if path.is_file()]
    assert [path.name for path in files if path.suffix not in KNOWN] == ["licences.txt"]


def test_the_licences_cover_what_is_shipped(site):
    text = (site / "licences.txt").read_text(encoding="utf-8")
    scripts = json.loads((WEB / "package.json").read_text())["dependencies"]
    wheels = re.findall(r"^(\w+)==", (WEB / "wheels.txt").read_text(), re.MULTILINE)
    for name in (*scripts, *wheels, "workbox-core", "@preact/signals-core", "Python-2.0.1"):
        assert f"== {name.lower()}" in text.lower()
    assert "Mozilla Public License Version 2.0" in text
    assert "Apache License" in text
    assert "Fredrik Lundh" in text.partition("== Notices in the Python modules")[2]
