"""`pybiddy minimize`, and `pybiddy equiv` for processes."""

import io
import json
from pathlib import Path

import pytest

from pybiddy._cli import main
from pybiddy.verify import parse_ccs, read_aut

DRINKS = "Late = coin.(tea.0 + coffee.0); Early = coin.tea.0 + coin.coffee.0; Tea = coin.tea.0;"
FILES = {
    "drinks.ccs": DRINKS,
    # State 4 cannot be reached.
    "slow.aut": "des (0, 4, 5)\n(0, coin, 1)\n(1, i, 2)\n(2, tea, 3)\n(4, kick, 4)\n",
    "or.pla": ".i 2\n.o 1\n1- 1\n-1 1\n",
    "bad.aut": "des (0, 1, 1)\n(0, a)\n",
}


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)

    def run(line):
        status = main(line.split())
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in line and out else out or err

    return run


@pytest.mark.parametrize(
    ("options", "sizes"),
    [
        ("", "543"),
        ("--equivalence branching", "432"),
        ("--equivalence weak --kind zdd", "432"),
        ("--equivalence weak --internal tea", "432"),
        ("--equivalence weak --internal tau", "543"),
    ],
)
def test_minimize_counts_all_classes_and_saves_the_reachable_ones(run, options, sizes):
    status, answer = run(f"minimize slow.aut --json -o small.aut {options}")
    assert (status, answer["classes"] + answer["states"] + answer["transitions"]) == (0, sizes)
    small = read_aut("small.aut")
    assert f"{small.count_states()}{small.count_transitions()}" == sizes[1:]


def test_minimize_is_a_filter(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("P = a.tau.b.P;"))
    _, text = run("minimize - --equivalence weak -o -")
    assert sorted(read_aut(io.StringIO(text)).transitions()) == [(0, "a", 1), (1, "b", 0)]


def test_equiv_gives_a_formula(run):
    status, answer = run("equiv drinks.ccs --process Late --process Early --json")
    assert (status, answer["equivalent"]) == (1, False)
    assert parse_ccs(DRINKS, "Late").check(answer["formula"])
    assert not parse_ccs(DRINKS, "Early").check(answer["formula"])


def test_equiv_across_formats(run):
    assert run("equiv slow.aut drinks.ccs --equivalence weak") == (0, "equivalent (weak)\n")
    assert run("equiv slow.aut drinks.ccs")[0] == 1
    late = "--process Late --refines --equivalence weak-trace --json"
    assert run(f"equiv slow.aut drinks.ccs {late}")[1]["refines"]
    status, answer = run(f"equiv drinks.ccs slow.aut {late}")
    assert (status, answer["steps"]) == (1, 2)
    assert [entry.get("action") for entry in answer["trace"]] == ["coin", "coffee", None]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("minimize or.pla", "or.pla is not a process"),
        ("minimize bad.aut", "bad.aut, line 2"),
        ("minimize slow.aut --json -o -", "cannot both"),
        ("equiv slow.aut or.pla", "or.pla is not a process"),
        ("equiv slow.aut", "give a second file"),
        ("equiv drinks.ccs drinks.ccs --process Tea", "once for each"),
        ("equiv drinks.ccs --process Tea --process Lat", "Late"),
        ("equiv drinks.ccs drinks.ccs --internal i", "only for .aut"),
        ("equiv slow.aut slow.aut --refines --equivalence weak", "--refines needs"),
        ("equiv slow.aut slow.aut --strict", "not for processes"),
        ("equiv or.pla or.pla --equivalence weak", "only for processes"),
        ("equiv slow.aut drinks.ccs --internal tea", "visible in the second"),
    ],
)
def test_bad_requests(run, line, message):
    status, text = run(line)
    assert status == 2
    assert message in text
