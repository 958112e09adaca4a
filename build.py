"""Build, serve and check Shop Sequencer. Needs Python 3.11 and Node.js 20, and fetches the rest.

python build.py serve [--port N]   build the site and serve it on this computer
python build.py site               build the site into dist/site/
python build.py test [ARGS]        run pytest with ARGS, browser tests included
python build.py lint               run ruff, mypy, biome and tsc
python build.py bench [ARGS]       build the site and run the benchmarks with ARGS
"""

import argparse
import contextlib
import functools
import hashlib
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import uuid
import zipfile
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import BinaryIO

ROOT = Path(__file__).resolve().parent
WEB = ROOT / "web"
SITE = ROOT / "dist" / "site"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
DEFAULT_PORT = 8000


def run(*command: str | Path, cwd: Path = ROOT) -> None:
    subprocess.run(command, cwd=cwd, check=True)


def node_tool(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} was not found. Install Node.js 20 or later.")


def install_if_changed(stamp: Path, pins: list[Path], *command: str | Path, cwd: Path) -> None:
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in pins)).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        run(*command, cwd=cwd)
        stamp.write_text(digest)


def install_build_tools() -> None:
    """Make .venv, for its pip, and bring web/node_modules up to its lock."""
    if not PYTHON.exists():
        run(sys.executable, "-m", "venv", VENV)
    stamp = WEB / "node_modules" / "lock.sha256"
    install_if_changed(stamp, [WEB / "package-lock.json"], node_tool("npm"), "ci", cwd=WEB)


def install_packages(requirements: str) -> None:
    """Bring .venv up to the named file in .ci/."""
    install_build_tools()
    pins = sorted((ROOT / ".ci").glob("requirements*.txt"))
    pip = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements)
    install_if_changed(VENV / f"{requirements}.sha256", pins, PYTHON, *pip, cwd=ROOT / ".ci")


def find_chromium() -> str | None:
    """The browser named by $CHROMIUM, or else one installed on this computer."""
    if chosen := os.environ.get("CHROMIUM"):
        return chosen
    mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
    windows = r"C:\Program Files\Google\Chrome\Application\chrome.exe"
    names = ("chromium", "chromium-browser", "google-chrome", mac, windows)
    return next(filter(None, map(shutil.which, names)), None)


def install_chromium() -> None:
    """Take the system's package where we may install one, and Playwright's own build elsewhere."""
    if find_chromium():
        return
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium"]
        subprocess.run(install, env=quiet, check=False)
    if not find_chromium():
        run(PYTHON, "-m", "playwright", "install", "chromium")


@contextlib.contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Yield a path to fill, then swap it in, so that a failed build leaves the last good one."""
    # Not from `tempfile`: on Windows its folders are private, and so is all that is made in them.
    scratch = folder.with_name(f"building-{uuid.uuid4().hex[:8]}")
    scratch.mkdir(parents=True)
    try:
        yield scratch / "fresh"
        try:
            if folder.exists():
                folder.rename(scratch / "old")
        except PermissionError:
            sys.exit(f"Cannot replace {folder}. Close the programs that are using it.")
        (scratch / "fresh").rename(folder)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def fetch_page_wheels() -> Path:
    """The folder of the wheels that web/wheels.txt pins, for Pyodide's version of Python."""
    pins = WEB / "wheels.txt"
    folder = VENV / f"page-wheels-{hashlib.sha256(pins.read_bytes()).hexdigest()[:10]}"
    if not folder.exists():
        pip = ("-m", "pip", "download", "--quiet", "--disable-pip-version-check", "--no-deps")
        target = ("--python-version", "3.14", "--only-binary=:all:")
        with tempfile.TemporaryDirectory(dir=VENV) as scratch:
            fresh = Path(scratch, "fresh")
            run(PYTHON, *pip, *target, "-r", pins, "--dest", fresh)
            # A build that runs beside this one may have been quicker.
            with contextlib.suppress(OSError):
                fresh.rename(folder)
    return folder


def licences_in(folder: Path) -> Iterator[tuple[str, str]]:
    """Each licence file of the folder's wheels: its path and its text."""
    for path in sorted(folder.glob("*.whl")):
        with zipfile.ZipFile(path) as wheel:
            names = [name for name in wheel.namelist() if re.search(r"/LICEN[CS]E[^/]*$", name)]
            if not names:
                sys.exit(f"{path.name} has no licence file.")
            yield from ((name, wheel.read(name).decode()) for name in names)


def from_package(module: str, function: str) -> bytes:
    """The text that one of the package's functions returns."""
    code = f"from py_solvers.{module} import {function}; print({function}())"
    env = os.environ | {"PYTHONIOENCODING": "utf-8"}
    return subprocess.check_output([PYTHON, "-c", code], cwd=ROOT, env=env)


def build_site(folder: Path = SITE) -> Path:
    install_build_tools()
    with replacing(folder) as fresh, tempfile.TemporaryDirectory() as scratch:
        fresh.mkdir()
        (fresh / "instance.schema.json").write_bytes(from_package("model.schema", "schema_text"))
        tables = Path(scratch, "tables.json")
        tables.write_bytes(from_package("page.tables", "tables_text"))
        wheels, licences = fetch_page_wheels(), Path(scratch, "licences.json")
        licences.write_text(json.dumps(list(licences_in(wheels))))
        run(node_tool("node"), "bundle.js", wheels, licences, tables, fresh, cwd=WEB)
    return folder


class SiteHandler(SimpleHTTPRequestHandler):
    # Some systems register other types for these, and browsers then refuse to run them.
    extensions_map = SimpleHTTPRequestHandler.extensions_map | {
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def log_message(self, format: str, *args: object) -> None:
        pass


class PreviewHandler(SiteHandler):
    """Leaves nothing in the browser that would answer for the next program on this port."""

    def translate_path(self, path: str) -> str:
        is_worker = path.partition("?")[0] == "/sw.js"
        return str(WEB / "static" / "no-sw.js") if is_worker else super().translate_path(path)

    def send_head(self) -> io.BytesIO | BinaryIO | None:
        # The date of a file says nothing about what another program served under its name.
        del self.headers["If-Modified-Since"]
        return super().send_head()

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        super().end_headers()


class Server(ThreadingHTTPServer):
    # On Windows this option would let us bind to a port that is in use.
    allow_reuse_address = os.name != "nt"


def serve(port: int | None) -> None:
    handler = functools.partial(PreviewHandler, directory=str(build_site()))
    try:
        server = Server(("127.0.0.1", DEFAULT_PORT if port is None else port), handler)
    except (OSError, OverflowError) as error:
        if port is not None:
            sys.exit(f"Cannot serve on port {port}: {error}")
        server = Server(("127.0.0.1", 0), handler)
    address = f"http://127.0.0.1:{server.server_port}/"
    print(f"Shop Sequencer is at {address} (Ctrl-C ends it)", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


def test(arguments: list[str]) -> None:
    install_packages("requirements.txt")
    install_chromium()
    # Neighbouring tests stay with one worker, so that few of them have to build the site.
    workers = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
    # The summary gives the reason for each skip, besides the failures and errors.
    run(PYTHON, "-m", "pytest", *workers, "-rsfE", *arguments)


def lint() -> None:
    install_packages("requirements.txt")
    run(PYTHON, "-m", "ruff", "check")
    run(PYTHON, "-m", "ruff", "format", "--check")
    run(PYTHON, "-m", "mypy")
    run(node_tool("npm"), "run", "--silent", "lint", cwd=WEB)


def bench(arguments: list[str]) -> None:
    install_packages("requirements-peers.txt")
    install_chromium()
    build_site()
    run(PYTHON, "-m", "tests.benchmarks", *arguments)


def main(arguments: list[str]) -> None:
    match arguments:
        case ["serve", *rest]:
            parser = argparse.ArgumentParser(prog="python build.py serve")
            parser.add_argument("--port", type=int, help=f"default: {DEFAULT_PORT}, or a free one")
            serve(parser.parse_args(rest).port)
        case ["site"]:
            print(f"Built {build_site()}")
        case ["test", *rest]:
            test(rest)
        case ["lint"]:
            lint()
        case ["bench", *rest]:
            bench(rest)
        case ["-h" | "--help"]:
            print(__doc__)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except subprocess.CalledProcessError as failure:
        sys.exit(f"Failed: {' '.join(map(str, failure.cmd))}")
