"""BDD traces and `pybiddy replay`."""

import io
import json
import operator
from pathlib import Path

import pytest

import pybiddy
from pybiddy._cli import main
from pybiddy.formats._source import Text
from pybiddy.formats._trace_reader import parse_trace

SAMPLE = (Path(__file__).parent / "samples" / "toggle.trace").read_text()


def trace(body, outputs="r", inputs="CURR_NEXT_ASSOCIATE_EVEN_ODD_INPUT_VARS a, b, c, d"):
    return f"MODULE t\nINPUT {inputs};\nOUTPUT {outputs};\nSTRUCTURE\n{body}\nENDMODULE\n"


@pytest.fixture
def replay(tmp_path, capsys):
    def run(text, *arguments):
        path = tmp_path / "input.trace"
        path.write_text(text)
        return main(["replay", str(path), *arguments]), *capsys.readouterr()

    return run


def test_sample(replay, kind):
    status, out, err = replay(SAMPLE, "--json", "--kind", kind)
    answer = json.loads(out)
    assert (status, err, answer["checks"], answer["mismatches"]) == (0, "", 12, 0)
    assert (answer["names"], answer["models"]) == (["image", "reached"], ["4", "8"])


def test_recorded_traces(shared, capsys):
    files = json.loads((shared / "formats/expected.json").read_text())["files"]
    entries = [entry for entry in files if entry["format"] == "trace"]
    assert entries
    for entry in entries:
        assert main(["replay", str(shared / "formats" / entry["file"]), "--json"]) == 0
        answer, expected = json.loads(capsys.readouterr().out), entry["expected"]
        assert answer["checks"] == expected["size_annotations"] + expected["are_equal"]
        models = dict(zip(answer["names"], answer["models"], strict=True))
        assert models == {name: output["models"] for name, output in expected["outputs"].items()}


@pytest.mark.parametrize(
    ("body", "formula"),
    [
        ("r = a;", "a"),
        ("r = AND(a, b,\n c);", "a & b & c"),
        ("r = nand(a, b, c);", "~(a & b & c)"),
        ("r = nor(a, b, c);", "~(a | b | c)"),
        ("r = xnor(a, b, c);", "~(a ^ b ^ c)"),
        ("r = ite(a, b, c);", "a & b | ~a & c"),
        ("f = or(a, b); r = forall(f, a);", "b"),
        ("f = xor(a, d); r = support_vars(f);", "a & d"),
        ("f = or(a, d); r = vars_curr_to_next(f);", "b | d"),
        ("f = or(a, d); r = vars_next_to_curr(f);", "a | c"),
        ("f = and(a, b); r = restrict(f, a);", "b"),
    ],
)
def test_operations(m, body, formula):
    m.declare("d", "c", "b", "a")
    assert m.load(io.StringIO(trace(body))) == {"r": m.parse(formula)}


def test_mismatches(replay):
    body = "r = and(a, b); % 5\nare_equal(r, r); % 0\nare_equal(a, a); % 7\ns = not(r); % -1"
    status, out, _ = replay(trace(body))
    assert status == 1
    assert out.startswith("line 5: r has 4 nodes, not 5\nline 6: r and r are equal, against")
    assert "checks: 3\nmismatches: 2\n" in out


def test_cube_first(replay):
    text = trace("f = xor(a, b); r = exists(a, f); % 1")
    assert replay(text, "--cube-first")[0] == 0
    status, _, err = replay(text)
    assert status == 2
    assert "line 5: the variables of exists" in err
    assert "--cube-first" in err


def test_another_package_replays_and_keeps_only_the_outputs():
    body = "f = and(a, b); unused = not(f); r = or(f, f); % 9"
    tables = {"a": 0b1100, "b": 0b1010}
    operations = {"variable": tables.get, "size": int, "not": operator.inv}
    operations |= {"and": operator.and_, "or": operator.or_}
    live = {}
    checks = list(parse_trace(Text("t", trace(body, inputs="a, b"))).run(operations, live))
    assert [(step.expected, found) for step, found in checks] == [(9, 0b1000)]
    assert live == {"r": 0b1000}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (trace("r = and(a, z);"), "line 5, column 12: 'z' is not defined"),
        (trace("r = not(r);"), "'r' is not defined"),
        (trace("r = a; r = b;"), "column 8: 'r' is already defined"),
        (trace("r = ite(a, b);"), "ite takes 3 operands, not 2"),
        (trace("r = and(a,);"), "an operand is missing"),
        (trace("r = compose(a, b, c);"), "'compose' is not supported"),
        (trace("r = new_int_leaf(2);"), "must be 0 or 1"),
        (trace("r = a; % three"), "expected a number"),
        (trace("and(a, b);"), "needs a name"),
        (trace("r = not(a)"), "line 5, column 1: expected a statement"),
        (trace(""), "line 3, column 8: the output 'r' is never assigned"),
        (trace("r = vars_curr_to_next(a);", inputs="a, b"), "needs INPUT"),
        (SAMPLE.replace("b, b1;", "b;"), "cannot be pairs"),
        (SAMPLE + SAMPLE, "nothing after ENDMODULE"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(pybiddy.ParseError, match=message):
        parse_trace(Text("t", text))


def test_every_truncation_is_refused():
    for length in range(len(SAMPLE.rstrip())):
        with pytest.raises(pybiddy.ParseError):
            parse_trace(Text("t", SAMPLE[:length] + "\n"))
