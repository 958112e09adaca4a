"""Each file in `tests/faults` once made the solver fail."""

import json

import pytest

from py_solvers.terminal.cli import main
from tests.files import files_in


@pytest.mark.parametrize("path", files_in("tests/faults", "*.json"), ids=lambda path: path.stem)
def test_it_solves_in_the_terminal(path, capsys):
    assert main(["solve", str(path), "--json", "--time-limit", "1"]) == 0
    output = capsys.readouterr()
    result = json.loads(output.out)
    assert result["bound"] <= result["value"]
    assert not output.err
