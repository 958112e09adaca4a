"""The two places where a measurement runs: a fresh native process, and a worker in Chromium."""

import base64
import contextlib
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from build import ROOT, WEB
from tests.benchmarks.measure import megabytes
from tests.browser.harness import serve

# The site has the same runtime, packed so that only its own worker can start it.
PYODIDE = WEB / "node_modules" / "pyodide"
_WORKER = """
const { loadPyodide } = await import(PYODIDE);
const pyodide = await loadPyodide({
  indexURL: new URL(".", PYODIDE).href,
  lockFileContents: JSON.parse(LOCK),
});
pyodide.unpackArchive(Uint8Array.from(atob(PACKAGE), (each) => each.charCodeAt(0)), "zip");
pyodide.FS.writeFile("measure.py", SOURCE);
const handle = pyodide.runPython("import measure; measure.handle");
self.onmessage = (event) => postMessage(handle(event.data));
postMessage("ready");
"""
_START = """(source) => {
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(address, { type: "module" });
  const answer = () => new Promise((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = (event) => reject(new Error(event.message));
  });
  window.ask = (request) => { worker.postMessage(request); return answer(); };
  return answer();
}"""


def natively(name, **arguments):
    """Call a function of `measure`."""
    done = subprocess.run(
        [sys.executable, "-m", "tests.benchmarks.measure"],
        input=json.dumps([name, arguments]),
        stdout=subprocess.PIPE,
        text=True,
        cwd=ROOT,
        check=True,
    )
    return json.loads(done.stdout)


@contextlib.contextmanager
def in_chromium(browser):
    """Yield a function like `natively`, which uses Pyodide and this folder's package."""
    with serve(PYODIDE) as address:
        package = _zipped_package()
        constants = {
            "PYODIDE": address + "pyodide.mjs",
            "PACKAGE": base64.b64encode(package).decode(),
        }
        constants["SOURCE"] = Path(__file__).with_name("measure.py").read_text(encoding="utf-8")
        constants["LOCK"] = (PYODIDE / "pyodide-lock.json").read_text()
        header = "".join(f"const {name} = {json.dumps(text)};" for name, text in constants.items())
        page = browser.new_page()
        page.goto(address + "package.json")
        page.evaluate(_START, header + _WORKER)
        session = browser.new_browser_cdp_session()

        def call(name, **arguments):
            answer = page.evaluate("(request) => ask(request)", json.dumps([name, arguments]))
            return json.loads(answer) | _renderer_memory(session)

        yield call


def _zipped_package():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for path in (*ROOT.glob("py_solvers/**/*.py"), *ROOT.glob("py_solvers/**/*.toml")):
            archive.write(path, path.relative_to(ROOT))
    return packed.getvalue()


def _renderer_memory(session):
    """The peak is that of all calls so far, since they share one worker."""
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    renderers = [process["id"] for process in processes if process["type"] == "renderer"]
    return {
        name: max(megabytes(field, process) or 0 for process in renderers) or None
        for name, field in (("megabytes", "VmHWM"), ("resident_megabytes", "VmRSS"))
    }
