"""The DIMACS reader, and the decoding that all readers share."""

import gzip
import io
import json
import lzma
import warnings

import pytest

import pybiddy
from pybiddy.formats import _source, read_cnf

SAMPLE = "c 1 caf\xe9 au lait\np cnf 3 2\n1 -2 0\n2 3 0\n"
CLAUSES = [(1, -2), (2, 3)]


def read(content):
    return read_cnf(io.BytesIO(content if isinstance(content, bytes) else content.encode()))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings(pack, newline):
    text = SAMPLE.replace("\n", newline)
    unicode = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
    saved = [(mark + text).encode(encoding) for encoding in unicode for mark in ("", "\ufeff")]
    for data in [*saved, text.encode("latin-1")]:
        cnf = read(pack(data))
        assert (cnf.clauses, cnf.names) == (CLAUSES, {1: "caf\xe9 au lait"})


def test_sources(tmp_path):
    path = tmp_path / "not-packed.gz"
    path.write_text(SAMPLE, "utf-8")
    with path.open("rb") as binary, path.open(encoding="utf-8") as text:
        for source in path, str(path), binary, text:
            assert read_cnf(source).clauses == CLAUSES
        assert not binary.closed
    with pytest.raises(TypeError, match="int"):
        read_cnf(0)
    with pytest.raises(FileNotFoundError):
        read_cnf(tmp_path / "absent")


@pytest.mark.parametrize(
    "text",
    [
        "p cnf 3 2\n1 -2 0 2 3 0",
        "\n  p\tcnf  3 2 \n\n\t1\n-2\nc within a clause\n0 +2 03\n0\nc end",
        "p cnf 3 2\n1 -2 0\n2 3 0\n%\n0\nanything\n",
        "p cnf 3 2\n1 -2 0\n2 3 0\n0\n",
        "p cnf 3 2\nc\np cnf 3 2\n1 -2 0\n2 3 0\n\x1a",
        "comment\x85 1 0\nc ind is short for independent\nP CNF 3 2\n1\xa0-2 0\n2 3 0\n",
    ],
)
def test_layouts(text):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        cnf = read(text)
    assert (cnf.variable_count, cnf.clause_count, cnf.clauses) == (3, 2, CLAUSES)
    assert cnf.projection is None


@pytest.mark.parametrize(
    ("text", "warning", "variables", "clauses"),
    [
        ("p cnf 3 1\n1 -2 0\n2 3 0\n", "declares 1 clauses, but the file has 2", 3, CLAUSES),
        ("p cnf 3 5\n1 -2 0\n2 3 0\n", "declares 5 clauses", 3, CLAUSES),
        ("p cnf 2 2\n1 -2 0\n2 3 0\n", "declares 2 variables, but 3", 3, CLAUSES),
        ("p cnf 4 2\n1 -2 0\n2 3", "does not end in 0", 4, CLAUSES),
        ("p cnf 1 1\n0\n1 0\n", "the file has 2", 1, [(), (1,)]),
        ("p cnf 1 0\nc p weight 1 0.3 0\n", "weights", 1, []),
    ],
)
def test_warnings(text, warning, variables, clauses):
    with pytest.warns(UserWarning, match=warning) as caught:
        cnf = read(text)
    assert [w.filename for w in caught] == [__file__]
    assert (cnf.variable_count, cnf.clauses) == (variables, clauses)


def test_a_declared_empty_clause_is_false(m):
    assert read("p cnf 1 2\n1 0\n0\n").build(m).is_false
    assert read("p cnf 0 0\n").build(m).is_true


def test_names_never_affect_the_formula(m):
    cnf = read("c 1 same\nc 2$ same\nc 3 x1 bool \nc 1999 was a year\np cnf 3 1\nc 1 late\n1 -2 0")
    assert cnf.names == {1: "same", 2: "same", 3: "x1 bool"}
    assert cnf.build(m) == m.var("x1") | ~m.var("x2")
    assert list(m.order) == ["x1", "x2", "x3"]


def test_projection_is_the_union_of_its_lines():
    assert read("c ind 4 1 0\np cnf 5 1\nc t pmc\n1 0\nc p show 2 4 0").projection == (1, 2, 4)
    assert read("p cnf 5 0\nc p show 0").projection == ()
    assert read("c t pmc\np cnf 5 0").projection is None


@pytest.mark.parametrize(
    ("content", "line", "column", "cause"),
    [
        ("", None, None, "header .* is missing"),
        ("c\n 1 2 0\n", 2, 2, "before any clause"),
        (".model adder\n", 1, 1, "expected the header"),
        ("p wcnf 2 1 9\n", 1, 3, "'wcnf'"),
        ("p cnf 2\n", 1, 1, "must read"),
        ("p cnf -2 1\n", 1, 7, "number of variables"),
        (f"p cnf {2**60} 1\n", 1, 7, "limit"),
        (f"p cnf 1 {2**60}\n", 1, 9, "limit"),
        ("p cnf 2 1\np cnf 3 1\n", 2, 1, "contradicts"),
        ("p cnf 2 1\r\n1 two 0\r\n", 2, 3, "'two'"),
        ("p cnf 2 1\nx1 2 0\n", 2, 1, "'x1'"),
        ("p cnf 20 1\n1_0 0\n", 2, 1, "'1_0'"),
        ("p cnf 2 1\n1 \u0662 0\n", 2, 3, "expected a literal"),
        ("p cnf 2 1\n1 -2147483648 0\n", 2, 3, "limit"),
        pytest.param("p cnf 2 1\n1 " + "9" * 5000, 2, 3, "limit", id="long-number"),
        pytest.param("p cnf 2 1\n" + "1 2 0\n" * 60_000 + "1 - 0", 60_002, 3, "'-'", id="late"),
        ("p cnf 2 0\nc p show 1 3 0\n", 2, 12, "only 2"),
        ("p cnf 2 0\nc ind 1 -2 0\n", 2, 9, "projection variable"),
        ("p cnf 2 0\n\0", 2, 1, "not text"),
        pytest.param(gzip.compress(SAMPLE.encode())[:-9], None, None, "gzip", id="gzip"),
        pytest.param(lzma.compress(b"", preset=0), None, None, "xz", id="xz"),
        pytest.param(SAMPLE.encode("utf-16")[:-1], None, None, "UTF-16", id="utf-16"),
    ],
)
def test_errors(content, line, column, cause):
    with pytest.raises(pybiddy.ParseError, match=cause) as caught:
        read(content)
    assert (caught.value.file, caught.value.line, caught.value.column) == ("<stream>", line, column)


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(_source, "MAX_BYTES", 1000)
    with pytest.raises(pybiddy.ParseError, match="limit of 1,000 bytes"):
        read(gzip.compress(b" " * 2000))


def test_a_file_of_many_blocks():
    clauses = [(v, -v - 1, v + 2) for v in range(1, 40_000)]
    body = "".join(f"{a} {b}\n{c} 0\n" for a, b, c in clauses)
    assert read(f"p cnf 40001 {len(clauses)}\n{body}").clauses == clauses


@pytest.mark.filterwarnings("ignore:.*zebra-wrong-header")
def test_published_files(shared, kind):
    entries = json.loads((shared / "formats/expected.json").read_text("utf-8"))["files"]
    counted = 0
    for entry in (entry for entry in entries if entry["format"] == "cnf"):
        cnf, expected = read_cnf(shared / "formats" / entry["file"]), entry["expected"]
        assert (cnf.variable_count, cnf.clause_count) == (
            expected["variables"],
            expected["clauses"],
        )
        assert list(cnf.projection or ()) == expected.get("projection", [])
        assert len(cnf.names) == expected.get("name_comments", 0)
        assert list(cnf.names.values())[:3] == expected.get("first_names", [])
        if "nodes_complemented" in expected:  # the others need a better order than 1..n
            f = cnf.build(pybiddy.Manager(kind=kind, max_memory=1 << 30))
            assert f.count(over=cnf.variable_count) == int(expected["models"]), entry["file"]
            assert kind != "bdd" or f.node_count() == expected["nodes_complemented"], entry["file"]
            counted += 1
    assert counted >= 12


def test_a_warning_names_the_users_line(m, tmp_path):
    path = tmp_path / "short.cnf"
    path.write_text("p cnf 2 3\n1 2 0\n")
    with pytest.warns(UserWarning) as caught:
        m.load(path)
    assert [warning.filename for warning in caught] == [__file__]
