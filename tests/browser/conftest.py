import contextlib
import os
import shutil

import pytest
from playwright.sync_api import expect

from build import build_site
from tests.browser.harness import chromium, serve
from tests.browser.planner import PATIENCE, Planner
from tests.browser.snapshots import NO_SNAPSHOTS, wait_for_snapshot

# The policy that docs/hosting.md suggests as a header, where it binds the worker too.
POLICY = (
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; "
    "connect-src 'self'; style-src 'self'; font-src 'self'; manifest-src 'self'; "
    "img-src 'self' blob:; base-uri 'none'; form-action 'none'"
)

_CORES = "Object.defineProperty(navigator, 'hardwareConcurrency', { value: %d })"

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def shipped_site(tmp_path_factory):
    """The processes of one run share it. Its folder appears only once it is whole."""
    own = tmp_path_factory.getbasetemp()
    shared = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "site"
    if not shared.exists():
        built = build_site(tmp_path_factory.mktemp("build") / "site")
        with contextlib.suppress(OSError):  # another process was quicker
            built.rename(shared)
    return shared


@pytest.fixture(scope="session")
def site(shipped_site, tmp_path_factory):
    """A copy in which kernels are checked, and a failed search raises."""
    copy = shutil.copytree(shipped_site, tmp_path_factory.mktemp("checked") / "site")
    (worker,) = copy.glob("assets/worker-*.js")
    script, first_import = worker.read_bytes(), b"import marshal"
    assert script.count(first_import) == 1
    checks_on = b"import os; os.environ.update(PY_SOLVERS_CHECKED=str(1)); "
    worker.write_bytes(script.replace(first_import, checks_on + first_import))
    return copy


@pytest.fixture(scope="session")
def address(site):
    with serve(site, {"Content-Security-Policy": POLICY}) as served:
        yield served


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@contextlib.contextmanager
def watched_planner(browser, address, service_workers="block", cores=1, snapshots=False):
    """Fails on a script error, a breach of the policy, or a request that leaves the site."""
    with browser.new_context(
        permissions=["clipboard-read", "clipboard-write"],
        service_workers=service_workers,
        reduced_motion="reduce",  # or every wait is spent painting its pulse
    ) as context:
        context.set_default_timeout(PATIENCE)
        context.add_init_script(_CORES % cores)
        if not snapshots:
            context.add_init_script(NO_SNAPSHOTS)
        requests, errors, messages = [], [], []
        context.on("request", lambda request: requests.append(request.url))
        context.on("weberror", lambda error: errors.append(error.error))
        context.on("console", lambda message: messages.append(message.text))
        yield Planner(context.new_page(), address)
    assert [url for url in requests if not url.startswith((address, "file:", "blob:"))] == []
    assert [text for text in messages if "Content Security Policy" in text] == []
    assert errors == []


@pytest.fixture
def visitor(browser, address):
    """A tab that has not opened the page yet."""
    with watched_planner(browser, address) as fresh:
        yield fresh


@pytest.fixture(scope="session")
def open_page(browser, address):
    """On a return visit, as most visits are, so that its Python comes from a snapshot."""
    with watched_planner(browser, address, snapshots=True) as shared:
        shared.open()
        wait_for_snapshot(shared.page)
        shared.open()
        shared.expect_result("optimal")
        yield shared


@pytest.fixture
def planner(open_page):
    """The page with a blank table. Tests share it, because Python takes seconds to start."""
    open_page.page.set_viewport_size({"width": 1280, "height": 900})
    open_page.set_time_limit(10)
    open_page.kind("Flow shop").check()
    open_page.press("New")
    return open_page
