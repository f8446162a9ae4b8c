"""The example programs, run as a user runs them."""

import json
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def run_example(monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("kind", ["bdd", "zdd", "tzbdd"])
def test_queens(run_example, kind):
    counts = [int(run_example("queens.py", n, kind)) for n in range(1, 9)]
    assert counts == [1, 0, 0, 2, 10, 4, 40, 92]


def test_queens_refuses_an_empty_board(run_example, capsys):
    with pytest.raises(SystemExit, match="2"):
        run_example("queens.py", 0)
    assert "n must be at least 1" in capsys.readouterr().err


def test_petersen_graph_has_120_colourings():
    command = [sys.executable, "-m", "pybiddy", "count", "--json", EXAMPLES / "petersen.cnf"]
    result = subprocess.run(command, capture_output=True, check=True, cwd=EXAMPLES.parent)
    assert json.loads(result.stdout)["models"] == ["120"]
