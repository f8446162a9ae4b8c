"""`pybiddy view`."""

import json
import re
import sys
import webbrowser
from pathlib import Path

import pytest

import pybiddy
from pybiddy._cli import main

ADDER = "INPUT(a)\nINPUT(b)\nOUTPUT(s)\nOUTPUT(c)\ns = XOR(a, b)\nc = AND(a, b)\n"


@pytest.fixture
def view(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("adder.bench").write_text(ADDER)
    return lambda *arguments: (main(["view", *arguments]), *capsys.readouterr())


def roots_of(page):
    return json.loads(re.search(r'application/json">(.*)</script>', page)[1])["roots"]


def tables_of(path):
    return {root["name"]: root["values"] for root in roots_of(Path(path).read_text())}


def test_an_expression(view, kind):
    assert view("a -> b", "--kind", kind) == (0, "wrote expression.view.html\n", "")
    assert tables_of("expression.view.html") == {"": "1101"}


def test_files(view):
    assert view("adder.bench")[0] == 0
    assert tables_of("adder.view.html") == {"s": "0110", "c": "0001"}
    Path("or").write_text("p cnf 2 1\n1 2 0\n")
    assert json.loads(view("or", "--json")[1]) == {"output": "or.view.html", "names": [""]}
    assert tables_of("or.view.html") == {"": "0111"}
    m = pybiddy.Manager()
    a, _ = m.declare("a", "b")
    m.save("two.pybiddy", {"f": ~a, "sets": m.family([{"b"}])})
    assert view("two.pybiddy", "--root", "sets", "-o", "x.htm")[0] == 0
    assert tables_of("x.htm") == {"sets": "0100"}


@pytest.mark.parametrize(
    "sample", sorted(Path(__file__).with_name("samples").iterdir()), ids=lambda path: path.name
)
def test_every_format(view, capsys, sample):
    if main(["count", str(sample), "--json"]) == 0:
        counted = json.loads(capsys.readouterr().out)["models"]
        assert len(roots_of(view(str(sample), "-o", "-")[1])) == len(counted)
    else:
        assert view(str(sample), "-o", "-")[0] == 2


def test_standard_output_and_sifting(view):
    text = "a & b & c & 0 | a & x | b & y | c & z"
    for more, nodes in ([], 15), (["--sift"], 7):
        status, page, errors = view(text, "-o", "-", *more)
        assert (status, errors) == (0, "") and page.endswith("</html>\n")
        assert roots_of(page)[0]["kinds"]["bdd"]["nodes"] == nodes


def test_dot_of_one_output(view):
    assert view("adder.bench", "--root", "c", "-o", "c.dot")[0] == 0
    assert Path("c.dot").read_text().count("->") == 5


def test_open(view, monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    assert "no browser" in view("a.b", "--expression", "--open")[2]
    assert opened == [(tmp_path / "expression.view.html").resolve().as_uri()]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["a & & b"], 2, "column 5"),
        (["missing.cnf"], 2, "missing.cnf: No such file"),
        (["some/where"], 2, "No such file"),
        (["adder.bench", "--root", "t"], 2, "no root is named 't'; the names are: 's', 'c'"),
        (["a", "-o", "no/a.html"], 2, "no/a.html: No such file"),
        (["a", "-o", "-", "--json"], 2, "need a file"),
        (["a", "-o", "a.svg"], 2, "pybiddy[plot]"),
        (["&".join(f"x{i}" for i in range(2001)), "-o", "a.svg"], 3, "at most 2,000"),
    ],
)
def test_refusals(view, monkeypatch, arguments, status, message):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    found, printed, errors = view(*arguments)
    assert (found, printed) == (status, "") and message in errors
    assert [path.name for path in Path().iterdir()] == ["adder.bench"]
