"""`pybiddy reach` and `pybiddy check`."""

import gzip
import io
import json
import sys

import pytest

from pybiddy._cli import main

TWO = "# cells\nCell = put.'get.Cell; Two = (Cell[m/get] | Cell[m/put]) \\ m"
JAM = 'des (0, 3, 4)\n(0, coin, 1)\n(1, "tea", 0)\n(1, i, 2)\n'
# Counts to three while `go` is 1. It begins as CCS might.
COUNTER = """low = DFF(a)
high = DFF(b)
INPUT(go)
OUTPUT(full)
a = XOR(low, go)
carry = AND(low, go)
b = XOR(high, carry)
full = AND(low, high)
"""


@pytest.fixture
def run(monkeypatch, capsys):
    def call(command, text, *arguments):
        data = text if isinstance(text, bytes) else text.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        status = main([command, "-", *arguments])
        out, err = capsys.readouterr()
        return status, json.loads(out) if out and "--json" in arguments else out, err

    return call


def test_reach(run, kind):
    assert run("reach", TWO, "--kind", kind) == (0, "states: 4\ndeadlocks: 0\n", "")
    assert run("reach", TWO, "--json", "--transitions")[1]["transitions"] == "5"
    assert run("reach", TWO, "--json", "--breadth-first")[1]["depth"] == 3
    assert run("reach", TWO, "--json", "--process", "Cell")[1]["states"] == "2"
    assert run("reach", gzip.compress(JAM.encode()), "--json", "--kind", kind)[1] == {
        "states": "3",
        "depth": 2,
        "deadlocks": "1",
        "complete": True,
    }
    assert run("reach", COUNTER, "--kind", kind)[1] == "states: 4\ndepth: 3\ndeadlocks: 0\n"


@pytest.mark.parametrize(("steps", "counts"), [(0, "1"), (2, "123"), (9, "1234")])
def test_steps(run, steps, counts):
    answer = run("reach", COUNTER, "--json", "--steps", str(steps))[1]
    assert answer["states_within_steps"] == list(counts)
    assert (answer["states"], answer["complete"]) == (counts[-1], steps == 9)


def test_check_a_process(run):
    assert run("check", TWO) == (0, "holds\n", "")
    status, answer, _ = run("check", JAM, "--json")
    assert (status, answer["holds"], answer["steps"]) == (1, False, 2)
    assert answer["trace"] == [
        {"state": {"state": 0}, "action": "coin"},
        {"state": {"state": 1}, "action": "i"},
        {"state": {"state": 2}},
    ]
    assert run("check", JAM, "--json", "EEF {tau}")[1]["holds"]
    assert run("check", JAM, "EEF {tau}", "--internal", "tau")[0] == 1
    assert "did you mean 'coin'" in run("check", JAM, "--internal", "con")[2]


def test_check_a_circuit(run):
    status, answer, _ = run("check", COUNTER, "--json")
    assert (status, answer["steps"]) == (1, 3)
    assert [entry["inputs"] for entry in answer["trace"][:3]] == [{"go": True}] * 3
    assert answer["trace"][3]["state"] == {"low": True, "high": True}
    assert run("check", COUNTER, "AG EF full")[0] == 0
    assert run("check", COUNTER, "AF full", "--json")[1]["loop"] is not None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reach", "p cnf 1 1\n1 0\n"], "neither a process nor a circuit"),
        (["reach", "hello"], "neither a process nor a circuit"),
        (["reach", "P = a.Q;"], "line 1, column 7: no process named 'Q'"),
        (["reach", JAM, "--format", "ccs"], "line 1, column 5: expected '='"),
        (["reach", COUNTER, "--transitions"], "only for a process"),
        (["reach", JAM, "--process", "P"], "only for CCS"),
        (["reach", JAM, "--internal", ""], "needs a label"),
        (["reach", COUNTER, "--internal", "i"], "only for .aut"),
        (["check", JAM, "EEF {tee}"], "the property, line 1, column 6"),
        (["check", COUNTER, "AG ful"], "did you mean 'full'"),
        (["check", "INPUT(a)\nq = DFF(a)\n"], "give a formula"),
    ],
    ids=lambda value: value if isinstance(value, str) else value[0],
)
def test_bad_input(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_limits(run):
    doubled = "P0 = a.'a.0;" + "".join(f"P{i + 1} = P{i} | P{i};" for i in range(12))
    status, _, err = run("reach", doubled)
    assert (status, "ways" in err) == (3, True)
    assert run("reach", doubled, "--process", "P7", "--max-memory", "1M")[0] == 3


def test_a_terminal_that_lacks_a_letter(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(shown := io.BytesIO(), "ascii"))
        assert run("check", "P = café.0")[0] == 1
        assert b"1. caf\\xe9: P=0" in shown.getvalue()
