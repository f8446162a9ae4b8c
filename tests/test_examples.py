"""The example programs, run as a user runs them."""

import json
import os
import re
import runpy
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest
from oracle import Tables

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture
def run_example(monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        monkeypatch.syspath_prepend((EXAMPLES / name).parent)
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("kind", ["bdd", "zdd", "tzbdd"])
def test_queens(run_example, kind):
    counts = [int(run_example("queens.py", n, kind)) for n in range(1, 9)]
    assert counts == [1, 0, 0, 2, 10, 4, 40, 92]


def test_bit_tricks(run_example):
    proof, refutation = run_example("bit_tricks.py").splitlines()
    assert proof.endswith(f"is the average of all {2**64} pairs")
    x, y, got, wanted = map(int, re.findall(r"\d+", refutation.partition("wrong for")[2]))
    assert got == (x + y) % 2**32 // 2 != wanted == (x + y) // 2


def test_queens_refuses_an_empty_board(run_example, capsys):
    with pytest.raises(SystemExit, match="2"):
        run_example("queens.py", 0)
    assert "n must be at least 1" in capsys.readouterr().err


def test_petersen_graph_has_120_colourings():
    command = [sys.executable, "-m", "pybiddy", "count", "--json", EXAMPLES / "petersen.cnf"]
    result = subprocess.run(command, capture_output=True, check=True, cwd=EXAMPLES.parent)
    assert json.loads(result.stdout)["models"] == ["120"]


def test_hanoi(run_example, kind):
    for disks in (1, 2, 5):
        expected = f"{2**disks - 1} moves, {3**disks} positions\n"
        assert run_example("hanoi.py", disks, kind) == expected


def test_independent_sets_and_kernels_of_a_cycle(run_example, kind):
    expected = "792070839848372253127 independent sets, 1630580875002 kernels\n"
    assert run_example("independent_sets.py", 100, kind) == expected


def test_random_formulae_in_every_kind(run_example):
    tables = Tables(f"x{i}" for i in range(6))
    _, *lines = run_example("compare_kinds.py", "--formulae", 12, "--variables", 6).splitlines()
    assert len(lines) == 12
    for line in lines:
        *numbers, text = line.split("\t")
        f = eval(text, dict(tables.var)) & tables.true
        sizes = [tables.node_count(kind, f) for kind in ("bdd", "zdd", "tzbdd")]
        assert list(map(int, numbers)) == [f.bit_count(), *sizes]


def check_first_example(output):
    summary, graph, _, *rows = output.strip().splitlines()
    assert summary == "4 variables, 11 minterms, 6 nodes"
    assert graph == "*L(*O(*1)(1))(O(*1)(R(*1)(D(*1)(1))))"
    assert [row[-1] for row in rows] == [str(int(4 <= r <= 14)) for r in range(16)]


def test_first_example_in_python(run_example):
    check_first_example(run_example("biddy/first.py"))


def test_first_example_in_c(libbiddy, tmp_path):
    program, headers = tmp_path / "first", EXAMPLES.parent / "vendor" / "biddy"
    source = EXAMPLES / "biddy" / "first.c"
    flags = ["-Wall", "-Wextra", "-Werror", f"-I{headers}", f"-Wl,-rpath,{libbiddy.parent}"]
    subprocess.run(
        [os.environ.get("CC", "cc"), *flags, source, libbiddy, "-o", program], check=True
    )
    check_first_example(subprocess.check_output([program], text=True))


def test_fixpoint_with_reordering(run_example):
    def reaches(x, target):
        seen = [x]
        for y in seen:
            seen += {y + 6 if y < 58 else y, y if y % 8 else y // 2}.difference(seen)
        return target in seen

    lines = run_example("biddy/fixpoint.py").splitlines()
    for line, target in zip(lines, (63, 62), strict=True):
        assert line.split() == [str(target), "from"] + [
            str(x) for x in range(64) if reaches(x, target)
        ]


def test_bisimulation(run_example):
    assert run_example("biddy/bisimulation.py") == "unrolled: bisimilar\nwilful: not bisimilar\n"


@pytest.mark.parametrize("cells", [2, 5])
def test_parallel_composition(run_example, cells):
    # Each end can act in half of the states, and each pair of neighbours in a quarter.
    transitions = 2**cells + (cells - 1) * 2 ** (cells - 2)
    expected = f"{2**cells} states, {transitions} transitions\n"
    assert run_example("biddy/composition.py", cells) == expected


def test_configurator(run_example):
    lines = run_example("configurator.py", "motor", "belt").splitlines()
    # What is left to choose: steel with or without a rack, or carbon; and the dynamo.
    assert lines[:4] == [
        "products: 6",
        "forced: belt hub_gears motor battery lights",
        "ruled out: chain derailleur",
        "cheapest: 1805 for steel belt hub_gears motor battery lights",
    ]
    assert ["belt hub_gears motor battery" in line for line in lines[4:]] == [True] * 3
    assert run_example("configurator.py", "carbon", "rack") == "products: 0\n"


@pytest.mark.parametrize("n", [2, 5])
def test_philosophers(run_example, n):
    # Each holds 0, 1 or 2 forks, and the neighbour of one who holds 2 holds none.
    tables = product(range(3), repeat=n)
    count = sum(not any(held[i - 1] == 2 and held[i] for i in range(n)) for held in tables)
    first, verdict, _, *steps, end, cured = run_example("philosophers.py", n).splitlines()
    assert first == f"{count} states, 1 deadlock"
    assert verdict.endswith("does not hold") and cured.endswith("it holds")
    assert end.endswith("a deadlock")
    assert sorted(step.partition(". ")[2] for step in steps) == [
        f"{i} takes a fork: fork{i}=1, seat{i}=waiting" for i in range(n)
    ]


@pytest.mark.parametrize("n", [2, 5, 100])
def test_scheduler(run_example, n):
    counts, *verdicts = run_example("scheduler.py", n).splitlines()
    # The holder of the token is in one of three states, and every other task runs or not.
    states = 3 * n * 2 ** (n - 1)
    assert counts == f"{states} states, {states * (n + 1) // 2} transitions"
    assert [line.rpartition(": ")[2] for line in verdicts] == ["holds", "holds"]


def test_alternating_bit_protocol(run_example):
    assert run_example("alternating_bit.py").splitlines() == [
        "free of deadlocks: holds",
        "minimal states: 3",
        "acts as the buffer: holds",
    ]
    assert "acts as the buffer: does not hold" in run_example("alternating_bit.py", "--broken")


def test_peterson(run_example):
    safe, live, broken, start, *steps = run_example("peterson.py").splitlines()
    assert safe.endswith(" holds") and live.endswith(" holds") and broken.endswith("does not hold")
    assert start == "0. start: turn=0, flag0=0, flag1=0, at0=idle, at1=idle"
    # Replayed on the program itself. Each process needs three steps, so six is the least.
    turn, flags, done = 0, [False, False], [[], []]
    for step in steps:
        who, what = re.match(r"\d\. (\d) (\w+)", step).groups()
        me, other = int(who), 1 - int(who)
        assert what != "enters" or not flags[other] or turn == me
        turn = other if what == "gives" else turn
        flags[me] |= what == "raises"
        done[me].append(what)
    assert done == [["gives", "raises", "enters"]] * 2
