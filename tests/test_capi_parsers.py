"""Biddy's languages: Eval0 to Eval3, BDDL files, Verilog and the records of ConstructBDD."""

import re

import pytest
from recorded import TYPES, anonymous, edge_of, load

from pybiddy import ParseError, capi

A, B, C, D, ALL = 0xFF00, 0xF0F0, 0xCCCC, 0xAAAA, 0xFFFF
each_type = pytest.mark.parametrize("type_name", TYPES)


def order():
    return capi.Biddy_GetOrdering().replace('"', "").split(",")[:-1]


def formula(name):
    found, edge = capi.Biddy_FindFormula(name)
    assert found, name
    return edge


def evaluate(parser, text):
    result = getattr(capi, f"Biddy_{parser}")(text)
    return formula(result) if parser == "Eval0" else result


@pytest.fixture
def read(tmp_path):
    """Hands text to any reader, in a file if it needs one."""

    def run(reader, text):
        if not reader.startswith("Read"):
            return getattr(capi, f"Biddy_{reader}")(text)
        path = tmp_path / "input"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return getattr(capi, f"Biddy_{reader}")(path, *[None][: reader != "ReadBDDLFile"])

    return run


@each_type
def test_recorded_expressions(shared, type_name):
    recorded = load(shared, "parsers")
    with anonymous(type_name, "abcd"):
        capi.Biddy_AddPersistentFormula("G", edge_of(recorded["formulae"]["G"], "abcd"))
        for case in recorded["expressions"]:
            if case["version"] == "1.7.1" or not re.search("[<>]", case["text"]):
                result = evaluate(case["parser"], case["text"])
                assert result == edge_of(case["result"], "abcd"), case


def test_recorded_new_variables(shared):
    for case in load(shared, "parsers")["new_variables"]:
        if case["type"] in TYPES:
            with anonymous(case["type"]):
                assert evaluate(case["parser"], case["text"]) == edge_of(case["result"], "abcd")
                assert order() == list(case["order_after"])


@each_type
def test_recorded_bddl(shared, type_name, read):
    recorded = load(shared, "parsers")["eval3"]
    names, lines = recorded["order"], recorded["lines"]
    with anonymous(type_name, names):
        for line in lines:
            edge, name = capi.Biddy_Eval3(line["text"])
            assert (edge, name) == (edge_of(line["result"], names), line["name"])
            assert not capi.Biddy_FindFormula(name)[0]
            capi.Biddy_AddPersistentFormula(name, edge)
    with anonymous(type_name, names):
        text = "# start\n\n" + "".join(line["text"] + "\npp1\n" for line in lines)
        assert read("ReadBDDLFile", text).split() == [line["name"] for line in lines]
        for line in lines:
            assert formula(line["name"]) == edge_of(line["result"], names)


@each_type
def test_recorded_verilog(shared, type_name, read):
    for case in load(shared, "parsers")["verilog"]:
        with anonymous(type_name):
            read("ReadVerilogFile", case["text"])
            runs = {(run["version"], run["type"]): run["order"] for run in case["runs"]}
            assert order() == runs["2.4.1" if type_name == "TZBDD" else "1.7.1", type_name]
            for name, table in case["outputs"].items():
                assert formula(name) == edge_of(table, case["inputs"])


@each_type
def test_new_variables_leave_earlier_operands_the_functions_they_were(type_name):
    def lookup(name):
        return capi.Biddy_Eval2("~b") if name == "known" else None

    with anonymous(type_name, "ab"):
        capi.Biddy_AddPersistentFormula("G", capi.Biddy_Eval2("a > b"))
        assert capi.Biddy_Eval2("G + c") == edge_of(0xBA, "abc")
        assert capi.Biddy_Eval1x("(AND known d G)", lookup) == edge_of(A & ~B & D, "abcd")
        assert sorted(order()) == list("abcd")


@each_type
def test_bddl_beyond_the_recording(type_name, read):
    names = ["x1", "x2", "x3", "x4"]
    text = "f1=x1^x2\nf1=f1&x3\nf2=f1 D x1\nf3=f1 Y x1\nf4=f1 N x1\nf5=x1.x2.x4\n"
    tables = [(A ^ B) & C, C, ~B & C, B & C, A & B | A & D | B & D]
    with anonymous(type_name, names):
        assert read("ReadBDDLFile", text) == "f1 f2 f3 f4 f5"
        assert [formula(f"f{i + 1}") for i in range(5)] == [edge_of(t, names) for t in tables]
        assert capi.Biddy_Eval3("# a remark") == (None, None)
        capi.Biddy_Clean()
        assert read("ReadBDDLFile", "") is None


NETLIST = """`timescale 1ns/1ps
module m(input [1:0] v, input c, \\d+ , output p, q, r, output [0:1] w);
  xnor (p, t, c, \\d+ ); xor/* used above */g(t,v[1],v[0],1'b0);
  assign q = ~v[1] | v[0] & c ^ \\d+ , r = c ? v[1] : v[0] ? \\d+ : 1'b1;
  wire u = !(c);
  buf b0 (w[0], u), b1 (w[1], v[0]);
endmodule
"""


@each_type
def test_verilog_beyond_the_original(type_name, read):
    tables = {
        "p": ~(A ^ B ^ C ^ D),
        "q": ~A | B & C ^ D,
        "r": C & A | ~C & (D | ~B),
        "w[0]": ~C,
        "w[1]": B,
    }
    with anonymous(type_name):
        read("ReadVerilogFile", NETLIST)
        for name, table in tables.items():
            assert formula(name) == edge_of(table & ALL, ["v[1]", "v[0]", "c", "d+"]), name


@each_type
def test_construct(type_name):
    # The then-branch of b leads to a node that is above it in the manager.
    records = "F 0 F 2 1 -1  1 b 4 2 3  2 0 0 -1 -1  3 a 4 4 4  4 1 1 -1 -1"
    with anonymous(type_name, "abc"):
        expected = capi.Biddy_Eval2("b * ~c" if type_name == "ZBDDC" else "b")
        assert capi.Biddy_ConstructBDD(2, "b a", 5, records) == expected
        with pytest.raises(ParseError, match="expected the number of a node"):
            capi.Biddy_ConstructBDD(2, "b z", 2**31 - 1, "F 0 F 2 1 -1")
        with pytest.raises(ParseError, match="depends on itself"):
            capi.Biddy_ConstructBDD(1, "z", 2, "F 0 F 3 1 -1 1 z 4 1 1")
        assert order() == list("abc")


MODULE = "module m(a,y);\ninput a;\noutput y;\n{}\nendmodule"
MALFORMED = [
    ("Eval0", "F a(1)", 1, 7, r"expected '\('"),
    ("Eval0", "F a(1)\n(1))", 2, 4, "end of the text"),
    ("Eval0", "a a(*1)(1)", 1, 1, "cannot name a formula"),
    ("Eval0", "F <a>b(1)(1)", 1, 6, "declare 'b' first"),
    ("Eval1", "(AND a\n b", 2, 3, r"expected '\)'"),
    ("Eval1", "(NOT a b)", 1, 8, "found 'b'"),
    ("Eval1", "(OR)", 1, 4, "expected a name"),
    ("Eval2", "", 1, 1, "the end of the text"),
    ("Eval2", "(a + b", 1, 7, r"an operator or '\)'"),
    ("Eval2", "[a + b)", 1, 7, "an operator or ']'"),
    ("Eval2", "a bc", 1, 3, "found 'bc'"),
    ("Eval2", "a & ¬b", 1, 5, "not ASCII"),
    ("Eval3", "f1=.", 1, 4, "expected a variable"),
    ("Eval3", "f1=x1&f7", 1, 7, "no formula 'f7'"),
    ("ReadBDDLFile", "f1=x1\nf2=x1?x2", 2, 9, "expected ':'"),
    ("ReadBDDLFile", b"f1=x1\nf\0", 2, 2, "NUL"),
    ("ReadVerilogFile", MODULE.format("and (y, a, t);"), 4, 12, "'t' is never defined"),
    ("ReadVerilogFile", MODULE.format("and (y, a, y);"), 4, 6, "'y' depends on itself"),
    ("ReadVerilogFile", MODULE.format("buf (y, a); not (y, a);"), 4, 18, "defined twice"),
    ("ReadVerilogFile", MODULE.format("dff f(y, a);"), 4, 1, "found 'dff'"),
    ("ReadVerilogFile", MODULE.format("/* open"), 4, 1, "never closed"),
    ("ReadVerilogFile", MODULE.format("input [99999:0] v;"), 4, 8, "at most 65536"),
    ("ReadBddview", "label 0 F\nnode 1 a\nconnect 0 1 s\n", 2, 8, "lacks a child"),
    ("ReadBddview", "label 0 F\nconnect 0 7 s\n", 2, 11, "defines '7'"),
    ("ReadBddview", "", 1, 1, "expected a label"),
]


@pytest.mark.parametrize(("reader", "text", "line", "column", "cause"), MALFORMED)
def test_malformed_text_has_a_place_and_changes_nothing(read, reader, text, line, column, cause):
    with anonymous("ZBDDC"):
        with pytest.raises(ParseError, match=cause) as caught:
            read(reader, text)
        assert (caught.value.line, caught.value.column) == (line, column)
        assert (order(), capi.Biddy_GetIthFormula(2)) == ([], None)


def test_a_missing_file_is_an_error(tmp_path):
    with anonymous("OBDDC"), pytest.raises(FileNotFoundError):
        capi.Biddy_ReadVerilogFile(tmp_path / "absent.v", None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_files_as_other_systems_save_them(read, encoding, newline):
    view = "label 0 F\nnode 1 é😀\nterminal 2 1\nconnect 0 1 s\nconnect 1 2 d\n"
    cases = [
        ("ReadBddview", view, "F", "é😀"),
        ("ReadBDDLFile", "# first\nf1=x1\n", "f1", "x1"),
        ("ReadVerilogFile", "// first\n" + MODULE.format("buf (y, a);"), "y", "a"),
    ]
    mark = "\ufeff" if "16" in encoding else ""
    with anonymous("OBDDC"):
        for reader, text, name, variable in cases:
            read(reader, (mark + text.replace("\n", newline)).encode(encoding))
            assert formula(name) == formula(variable)


def test_deep_and_long_texts(read):
    n = 100_000
    chain = "".join(f"not (t{i}, t{i + 1});" for i in range(n))
    with anonymous("OBDDC", "a"):
        a = formula("a")
        assert capi.Biddy_Eval2("~(" * n + "a" + ")" * n) == a
        assert capi.Biddy_Eval1("(NOT " * n + "a" + ")" * n) == a
        assert evaluate("Eval0", "F " + "a(*1)(" * n + "1" + ")" * n) == a
        read("ReadVerilogFile", MODULE.format(f"buf (y, t0);{chain}buf (t{n}, a);"))
        assert formula("y") == a
        for sign in "&^":
            wide = capi.Biddy_Eval2(sign.join(f"v{i}" for i in range(20_000)))
            assert capi.Biddy_NodeNumber(wide) == 20_001


def test_too_many_variables_are_refused_before_any_is_made():
    with anonymous("OBDDC"):
        with pytest.raises(ValueError, match=r"limit|variables"):
            capi.Biddy_Eval2("+".join(f"v{i}" for i in range(65_536)))
        assert order() == []
