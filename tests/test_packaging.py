"""The wheel, as a user who is outside the checkout meets it."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from build import ROOT
from py_solvers.api.crew.fingerprint import fingerprint

# These keep pip off the network; the build backend and the dependencies are already here.
OFFLINE = ("--quiet", "--no-deps", "--no-build-isolation", "--no-index")


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", *arguments, *OFFLINE], check=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def solve_with_installed(requirement, folder):
    target = folder / "packages"
    pip("install", "--target", target, requirement)
    (folder / "jobs.csv").write_text("Job,Saw,Paint,Pack\nDoor,3,2,1\nShelf,1,4,2\nDesk,2,1,3\n")
    script = shutil.which("py-solvers", path=target / "bin")
    output = subprocess.check_output(
        [script, "solve", "jobs.csv", "--json"],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(target)},
    )
    result = json.loads(output)
    return result["status"], result["value"]


def test_the_wheel_holds_the_sources_and_nothing_else(wheel):
    assert wheel.name.endswith("-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        files = {name for name in archive.namelist() if ".dist-info/" not in name}
    paths = [*ROOT.glob("py_solvers/**/*.py"), *ROOT.glob("py_solvers/**/*.toml")]
    sources = {path.relative_to(ROOT).as_posix() for path in paths}
    assert files == sources | {"py_solvers/py.typed"}


def test_the_installed_wheel_solves(wheel, tmp_path):
    assert solve_with_installed(wheel, tmp_path) == ("optimal", 10)


FROM_A_ZIP = """
import py_solvers
from py_solvers.api.crew.fingerprint import fingerprint
from py_solvers.wasm.source import source_of
result = py_solvers.solve(py_solvers.read("jobs.csv"), time_limit=None)
ran_kernels = source_of.cache_info().currsize > 0
print(".whl" in py_solvers.__file__, result.status, ran_kernels, fingerprint())
"""


def test_imported_from_a_zip_it_reads_tables_and_runs_kernels(wheel, tmp_path):
    rows = ["Job,A,B,C,D", "P,5,9,2,7", "Q,8,1,6,3", "R,2,7,9,1", "S,6,4,1,8", "T,9,3,5,5"]
    (tmp_path / "jobs.csv").write_text("\n".join(rows))
    env = os.environ | {"PYTHONPATH": str(wheel)}
    output = subprocess.check_output([sys.executable, "-c", FROM_A_ZIP], cwd=tmp_path, env=env)
    assert output.decode().split() == ["True", "optimal", "True", fingerprint()]


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_an_install_from_git_solves(tmp_path):
    assert solve_with_installed(f"git+{ROOT.as_uri()}", tmp_path) == ("optimal", 10)
