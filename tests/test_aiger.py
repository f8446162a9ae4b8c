"""The reader of AIGER."""

import io
import json
from pathlib import Path

import pytest

from pybiddy import Manager, ParseError
from pybiddy._cli import main
from pybiddy.formats import Latch, read_aiger

SAMPLES = Path(__file__).parent / "samples"


def parsed(data):
    return read_aiger(io.BytesIO(data))


@pytest.mark.parametrize("name", ["toggle.aag", "toggle.aig"])
def test_both_forms_give_the_functions(m, name):
    netlist = read_aiger(SAMPLES / name)
    assert (netlist.inputs, netlist.latches) == (("enable", "reset"), (Latch("q", "q_next", True),))
    assert (netlist.outputs, netlist.bad, netlist.gate_count) == (("low", "stuck"), ("stuck",), 4)
    assert list(netlist.build(m, ["low", "stuck", "q_next"]).values()) == [
        m.parse(text) for text in ("~q", "q & ~enable", "(q ^ enable) & ~reset")
    ]


def test_constants_and_repeated_operands(m):
    gates = b"4 2 2\n6 2 3\n8 1 3\n10 0 2\n12 1 1\n"
    built = parsed(b"aag 6 1 0 7 5\n2\n0\n1\n4\n6\n8\n10\n12\n" + gates).build(m)
    x = m.var("i0")
    assert list(built.values()) == [m.false, m.true, x, m.false, ~x, m.false, m.true]


def test_symbols_that_repeat_or_look_like_default_names():
    symbols = "i0 x\ni1 x\nl0 i2\no0 x\no1 x\no2 größe 1\n".encode()
    netlist = parsed(b"aig 4 3 1 3 0\n2 8\n2\n5\n6\n" + symbols + b"c\0\xff")
    assert netlist.inputs == ("x", "x_i1", "i2_")
    assert netlist.latches == (Latch("i2", "i2_next", None),)
    x, y, z = (m := Manager()).declare(*netlist.inputs)
    assert netlist.build(m) == {"x": x, "x_o1": ~y, "größe 1": z}


def test_numbers_of_several_bytes():
    built = parsed(b"aig 200 199 0 1 1\n400\n\x82\x02\x8b\x01").build(m := Manager())
    assert built == {"o0": m.var("i70") & ~m.var("i0")}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"aag 1 1 0\n", "line 1, column 1: expected the header"),
        (b"aag 1 2 0 0 0\n", "M = 1, but"),
        (b"aig 999999999999 999999999999 0 1 0\n2\n", "the limit is"),
        (b"aig 999999999999 0 0 1 999999999999\n2\n", "cut short"),
        (b"aag 1 1 0 999999999999 0\n2\n2\n", "the file ends"),
        (b"aag 1 1 0 1 0\n2\n4\n", "line 3, column 1: the literal 4 is too large"),
        (b"aag 2 1 0 1 0\n2\n5\n", "line 3, column 1: the literal 4 is never defined"),
        (b"aag 1 1 0 1 0\n3\n2\n", "line 2, column 1: only an even literal"),
        (b"aag 2 2 0 1 0\n2\n2\n2\n", "line 3, column 1: the literal 2 is defined twice"),
        (b"aag 2 0 0 1 2\n2\n2 4 1\n4 2 1\n", "depends on itself"),
        (b"aag 2 1 1 0 0\n2\n4 2 2\n", "line 3, column 1: the reset"),
        (b"aag 1 1 0 1 0\n2\n2\no1 x\n", "line 4, column 1: there is no output 1"),
        (b"aag 1 1 0 1 0\n2\n2\n2\n", "line 4, column 1: expected a symbol"),
        (b"aig 2 1 0 1 1\n4\n\x02\x03", "at byte 16: the AND gate 4"),
    ],
)
def test_faults_have_a_place_and_a_cause(data, message):
    with pytest.raises(ParseError, match=message):
        parsed(data)


def test_the_commands_read_it(tmp_path, capsys):
    binary, copy = str(SAMPLES / "toggle.aig"), str(tmp_path / "toggle.blif")
    assert main(["convert", binary, copy]) == 0
    assert "plain outputs" in capsys.readouterr().err
    assert main(["equiv", str(SAMPLES / "toggle.aag"), copy]) == 0
    capsys.readouterr()
    assert main(["count", binary, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["names"] == ["low", "stuck", "q_next"]
