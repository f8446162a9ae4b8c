"""The benchmarks compute what they claim to, and notice when packages disagree."""

import re
from dataclasses import replace
from itertools import combinations, product
from math import factorial

import pytest

from benchmarks import report
from benchmarks.__main__ import main
from benchmarks.measure import Job, Measurement, measure
from benchmarks.packages import PACKAGES
from benchmarks.workloads import WORKLOADS
from benchmarks.workloads.cnf import draw_clauses
from benchmarks.workloads.families import draw_costs, draw_sets
from benchmarks.workloads.tictactoe import lines

PRODUCTS = [a * b for a, b in product(range(16), repeat=2)]
CLAUSES = draw_clauses(9, 20, 1)
MODELS = sum(
    all(any(values[i] == sign for i, sign in clause) for clause in CLAUSES)
    for values in product([False, True], repeat=9)
)
# A philosopher holds 0, 1 or 2 forks, and the neighbour of one who holds 2 holds none.
# The shortest way to a state takes one step per fork.
TABLES = [
    held
    for held in product(range(3), repeat=5)
    if not any(held[i - 1] == 2 and held[i] for i in range(5))
]
JOINED, OTHER = (
    {a | b for a, b in product(draw_sets(14, 9, seed), draw_sets(14, 9, seed + 1))}
    for seed in (0, 2)
)
COSTS = sorted(sum(map(draw_costs(14).get, members)) for members in JOINED)
LINES = ["012", "345", "678", "036", "147", "258", "048", "246"]
DRAWS = sum(
    all(len({cell in crosses for cell in line}) == 2 for line in LINES)
    for crosses in combinations("012345678", 5)
)
TOYS = {
    "union": ((14, 9), [len(JOINED | OTHER)]),
    "join": ((14, 9), [len(JOINED)]),
    "minimal": ((14, 9), [sum(not any(b < a for b in JOINED) for a in JOINED)]),
    "count": ((14, 9), [len(JOINED)]),
    "sample": ((14, 9, 20), [20]),
    "best-k": ((14, 9, 20), COSTS[:20]),
    "queens": ((7,), [40]),
    "queens-zdd": ((7,), [40]),
    "queens-tzbdd": ((7,), [40]),
    "tic-tac-toe": ((3, 2, 5), [DRAWS]),
    **{name: ((2,), [2**4]) for name in ("and-3M", "and-13M", "and-50M")},
    "multiplier": ((4,), [sum(p >> bit & 1 for p in PRODUCTS) for bit in range(8)]),
    "cnf": ((9, 20, 1), [MODELS]),
    "cnf-unsorted": ((9, 20, 1), [MODELS]),
    "philosophers": ((5,), [len(TABLES), max(map(sum, TABLES))]),
    **{f"dining-{n}": ((5,), [len(TABLES)]) for n in (150, 300, 600, 1000)},
    # Half of all arrangements are reachable, and the 2 by 3 puzzle needs at most 21 moves.
    "puzzle": ((2, 3), [factorial(6) // 2, 21]),
    "save": ((5,), [2**5]),
    "load": ((5,), [2**5]),
    "tiny": ((400,), [2**8 // 2]),
    "empty": ((), []),
}


@pytest.mark.parametrize("name", [name for name in WORKLOADS if not WORKLOADS[name].file])
def test_workload_at_toy_size(name):
    size, expected = TOYS[name]
    assert measure(Job(name, "pybiddy", size, 1, {})).answer == expected


def test_a_circuit_is_built_and_sifted_or_left_out(tmp_path, monkeypatch, capsys):
    path = tmp_path / "toy.bench"
    monkeypatch.setitem(WORKLOADS, "c880", replace(WORKLOADS["c880"], file=path))
    assert main(["c880"]) == 0
    assert "c880 is left out" in capsys.readouterr().err
    path.write_text(
        "INPUT(a) INPUT(b) INPUT(c) INPUT(d) OUTPUT(y) OUTPUT(z)\n"
        "p = NAND(a, c) q = AND(b, d) r = NOT(p) y = OR(r, q) z = XNOR(y, p, r)"
    )
    measured = measure(Job("c880", "pybiddy", (), 1, {}))
    # Both outputs are a & c | b & d, which has four nodes and the terminal when interleaved.
    assert (measured.answer, measured.nodes) == ([7, 7], 5)


@pytest.mark.parametrize("package", ["pybiddy", "abc"])
@pytest.mark.parametrize(("steps", "depth"), [(2, 2), (100, 3)])
def test_the_depth_of_a_counter(package, steps, depth, tmp_path, monkeypatch, need):
    if package == "abc":
        need(program="berkeley-abc")
    path = tmp_path / "toy.bench"
    path.write_text("INPUT(x)\nOUTPUT(b)\na = DFF(p)\nb = DFF(q)\np = NOT(a)\nq = XOR(a, b)\n")
    monkeypatch.setitem(WORKLOADS, "b13", replace(WORKLOADS["b13"], file=path))
    assert measure(Job("b13", package, (steps,), 1, {})).answer == [depth]


def test_the_cube_has_76_lines():
    assert len(lines(4, 3)) == ((4 + 2) ** 3 - 4**3) // 2


@pytest.mark.parametrize("package", ["pybiddy", "cudd", "oxidd"])
def test_a_trace_gives_its_recorded_verdicts(package, shared, monkeypatch, need):
    if package != "pybiddy":
        need(PACKAGES[package].module)
    path = shared / "formats/trace/mutex.trace"
    monkeypatch.setitem(WORKLOADS, "dme1", replace(WORKLOADS["dme1"], file=path))
    recorded = [min(int(n), 1) for n in re.findall(r"are_equal.*% (\d+)", path.read_text())]
    assert measure(Job("dme1", package, (), 1, {})).answer[-len(recorded) :] == recorded


def test_only_large_floats_may_differ():
    assert report.agree([[2**64 - 1], [2.0**64]])
    assert not report.agree([[2.0**64], [2**64 - 1], [2**64]])
    assert not report.agree([[2**50 + 1], [2.0**50]])
    assert not report.agree([[1], [1, 2]])


def test_ratios_take_the_best_peer_for_each_measure():
    runs = {
        "pybiddy/1": [Measurement(3, 1, 0, [])],
        "pybiddy/2": [Measurement(seconds, 20_000, 10_000, []) for seconds in (1, 2, 9)],
        "fast": [Measurement(4, 90_000, 10_000, [])],
        "lean": [Measurement(8, 60_000, 10_000, [])],
    }
    assert report.ratios(runs) == {"time": 2, "peak": 3, "added": 5, "threads": 1.5}


@pytest.mark.parametrize(("kind", "status"), [("zdd", 0), ("unknown", 1)])
def test_command_reports_how_its_child_did(kind, status, capsys):
    # AddressSanitizer cannot start under a cap on address space.
    arguments = "queens --size 4 --runs 1 --packages pybiddy --max-memory 0 --set"
    assert main([*arguments.split(), f"pybiddy.kind={kind}"]) == status
    assert ("queens failed on pybiddy" in capsys.readouterr().err) == bool(status)
