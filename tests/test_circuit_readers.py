"""The readers of BLIF, Verilog, PLA and IFIP."""

import io
import itertools
import json
import random

import pytest

from pybiddy import Manager, ParseError
from pybiddy._native import lib
from pybiddy.formats import Latch, read_blif, read_cnf, read_ifip, read_pla, read_verilog

READERS = {"blif": read_blif, "verilog": read_verilog, "pla": read_pla, "ifip": read_ifip}


def parsed(form, text):
    return READERS[form](io.StringIO(text))


def assert_outputs(m, built, **formulas):
    assert built == {name: m.parse(formula) for name, formula in formulas.items()}


def entries(shared, *forms):
    listed = json.loads((shared / "formats/expected.json").read_text("utf-8"))["files"]
    chosen = [entry for entry in listed if entry["format"] in forms]
    assert chosen
    return [(e["format"], shared / "formats" / e["file"], e["expected"]) for e in chosen]


def counts(functions, over):
    return {name: str(f.count(over=over)) for name, f in functions.items()}


def nodes(m, functions):
    roots = tuple(functions.values())
    return m._core.ask(lib.bx_node_count, roots, len(roots), False)


def test_published_circuits(shared):
    for form, path, expected in entries(shared, "blif", "verilog", "pla"):
        netlist, m = READERS[form](path), Manager(max_memory=1 << 30)
        sources, width = netlist._sources(), expected["inputs"]
        m.declare(*(sources if expected["order"] == "declared" else expected["order"]))
        built = netlist.build(m, netlist._sinks())
        assert (len(sources), len(netlist._sinks())) == (width, expected["outputs"]), path
        assert counts(built, width) == expected["models"], path
        assert nodes(m, built) == expected["shared_nodes_complemented"], path
        if "dont_care" in expected:
            free = netlist.dont_cares(m)
            assert counts(free, width) == expected["dont_care"], path
            cared = {name: f - free[name] for name, f in built.items()}
            assert counts(cared, width) == expected["models_outside_dont_care"], path


def test_published_pairs(shared):
    for _, path, expected in entries(shared, "ifip"):
        (first, second), m, width = read_ifip(path), Manager(), expected["inputs"]
        ones, others, free = first.build(m), second.build(m), first.dont_cares(m)
        assert nodes(m, ones) == expected["shared_nodes_complemented_be1"], path
        assert set(counts(free, width).values()) == {expected.get("dont_care_models", "0")}
        assert expected["outputs"] == {
            name: {
                "models_be1": str(f.count(over=width)),
                "models_be2": str(others[name].count(over=width)),
                "equivalent": f ^ others[name] <= free[name],
            }
            for name, f in ones.items()
        }, path


def test_blif(m):
    netlist = parsed(
        "blif",
        ".inputs a\n.inputs b # c\n.outputs y one zero z\n.wire_load_slope 0.1\n"
        ".latch y p\n.latch y q re clock 1\n.latch a r 0\n.conn q z\n"
        ".names a b \\\n p y\n1-1 0\n01- 0\n.names one\n1\n.names zero\n"
        ".exdc\n.names a b z\n11 1\n.names z y\n0 1\n.end\n",
    )
    assert netlist.latches == (Latch("p", "y", None), Latch("q", "y", True), Latch("r", "a", False))
    assert_outputs(m, netlist.build(m), y="~(a & p | ~a & b)", one="1", zero="0", z="q")
    assert_outputs(m, netlist.dont_cares(m), y="~(a & b)", one="0", zero="0", z="a & b")


@pytest.mark.parametrize(
    ("form", "free"), [("f", "0"), ("fd", "~a & b"), ("fr", "~a"), ("fdr", "~a")]
)
def test_pla_types(m, form, free):
    netlist = parsed("pla", f".i 2\n.o 1\n.ilb a b\n.ob a\n.type {form}\n11|4 10 0#c\n0\n1 2 00 3")
    assert_outputs(m, netlist.build(m), a="a & b")
    assert_outputs(m, netlist.dont_cares(m), a=free)


def test_verilog_vectors_and_registers(m):
    netlist = parsed(
        "verilog",
        """`timescale 1ns/1ps
        (* top *) module t(input clk, input wire [0:1] a, input \\b+c , Reg, output [3:0] y,
                           output reg q, output u, v, output Wire);
        reg r = 1'b1; supply0 low;
        assign y[3:1] = ~a, {y[0], Wire} = {\\b+c , low} ^ 2'd1;
        not #(1, 2) (u, v, Reg);
        always @(posedge clk) begin q <= r; r <= q & Reg; end
        endmodule""",
    )
    assert netlist.inputs == ("a[0]", "a[1]", "b+c", "Reg")
    assert [(latch.name, latch.initial) for latch in netlist.latches] == [("q", None), ("r", True)]
    built = netlist.build(m, netlist._sinks())
    a0, a1, bc, reg, q, r = map(m.var, netlist._sources())
    assert list(built.values()) == [m.true, ~a0, ~a1, bc, q, ~reg, ~reg, m.true, r, q & reg]


def test_verilog_precedence():
    # Python's operators on bits bind in the same order.
    rng = random.Random(1)
    spelling = {"&": "&", "|": "|", "^": "^", "&&": "and", "||": "or", "~^": "^ 1 ^"}
    for _ in range(60):
        symbols = [rng.choice(list(spelling)) for _ in range(4)]
        signs = [rng.choice(["", "~", "!"]) for _ in range(5)]
        ours = [f"{sign}{name}" for sign, name in zip(signs, "abcde", strict=True)]
        theirs = [f"({bool(sign):d} ^ {name})" for sign, name in zip(signs, "abcde", strict=True)]
        text, oracle = ours[0], theirs[0]
        for symbol, one, other in zip(symbols, ours[1:], theirs[1:], strict=True):
            text, oracle = f"{text} {symbol} {one}", f"{oracle} {spelling[symbol]} {other}"
        module = (
            f"module t(input a,b,c,d,e, output y); assign y = {text} ? a : b ? c : d; endmodule"
        )
        f = parsed("verilog", module).build(Manager())["y"]
        code = compile(f"a if ({oracle}) else c if b else d", "oracle", "eval")
        for bits in itertools.product([False, True], repeat=5):
            row = dict(zip("abcde", bits, strict=True))
            assert f(row) == eval(code, {}, row), text


def test_deep_nesting():
    depth, m = 3001, Manager()
    text = f"module t(input a, output y); assign y = {'~(' * depth}a{')' * depth}; endmodule"
    assert_outputs(m, parsed("verilog", text).build(m), y="~a")
    circuit = f"@invar (a) @out y = {'(not ' * depth}a{')' * depth} @end"
    assert_outputs(m, parsed("ifip", f"@be1 {circuit} @be2 {circuit}")[1].build(m), y="~a")


BLIF, VERILOG = ".inputs a\n.outputs y\n", "module t(a, y);\ninput a; output y;\n"
PLA, IFIP = ".i 2\n.o 1\n", "@BE1\n@invar (a) @out\n"


@pytest.mark.parametrize(
    ("form", "text", "line", "cause"),
    [
        ("blif", BLIF + ".names a y\n1 1\n", 4, "cut short"),
        ("blif", BLIF + ".names b y\n1 1\n.end", 3, "'b' is never defined"),
        ("blif", BLIF + ".names y y\n1 1\n.end", 3, "'y' depends on itself"),
        ("blif", BLIF + ".names a y\n1 1\n0 0\n.end", 5, "both 0 and 1"),
        ("blif", BLIF + ".names a y\n11 1\n.end", 4, "expected 1 of"),
        ("blif", BLIF + ".subckt f x=a\n.end", 3, "flatten"),
        ("blif", BLIF + ".latch a y 7\n.end", 3, "initial value"),
        ("verilog", VERILOG + "buf (y, a);", 3, "endmodule"),
        ("verilog", VERILOG + "assign y = a & ~y;\nendmodule", 3, "'y' depends on itself"),
        ("verilog", VERILOG + "and (y, a, b);\nendmodule", 3, "'b' is never defined"),
        ("verilog", VERILOG + "NAND2X1 g(.A(a));\nendmodule", 3, "primitive gate"),
        ("verilog", VERILOG + "assign y = a + a;\nendmodule", 3, "found '+'"),
        ("verilog", VERILOG + "assign y = 1'bx;\nendmodule", 3, "without x or z"),
        ("verilog", VERILOG + "assign y = a[1];\nendmodule", 3, "these bits"),
        ("verilog", VERILOG + "wire [999999999:0] w;\nendmodule", 3, "too wide"),
        ("verilog", VERILOG + "buf (y, a); endmodule\nmodule u;", 4, "one flat module"),
        ("pla", PLA + "11 1\n0", 4, "1 of its 3 symbols"),
        ("pla", PLA + ".p 2\n11 1\n", 4, "cut short"),
        ("pla", PLA + "1x 1\n", 3, "found 'x'"),
        ("pla", PLA + ".ilb a a\n", 3, "twice"),
        ("pla", PLA + ".mv 3 2 4\n", 3, "not supported"),
        ("pla", ".i 999999999999\n", 1, "limit"),
        ("ifip", IFIP + "y = (AND a y) @end", 3, "'y' is not defined"),
        ("ifip", IFIP + "y = (NOT a a) @end", 3, "one operand"),
        ("ifip", IFIP + "y = a @end", 3, "@BE2"),
    ],
)
def test_refusals(form, text, line, cause):
    with pytest.raises(ParseError) as caught:
        parsed(form, text)
    assert (caught.value.line, cause in caught.value.cause) == (line, True), caught.value


def test_projected_count(m):
    cnf = read_cnf(io.StringIO("p cnf 4 2\n1 2 0\n-1 3 0\nc p show 2 3 0\n"))
    assert [cnf.projected_count(m, shown) for shown in (None, [], [4, 1], range(1, 5))] == [
        3,
        1,
        4,
        8,
    ]
    with pytest.raises(ValueError, match="5 is none"):
        cnf.projected_count(m, [5])
