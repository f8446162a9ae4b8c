"""Dot, Graphviz's pictures and notebook display."""

import io
import itertools
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import pybiddy

AWKWARD = ['say "hi"', "<script>x</script>", "a  b", "変数", "&amp;", "back\\N\\", "{x|y}", "$x$"]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def graphviz(need):
    return need("pygraphviz")


def read_dot(text):
    """Each node's label, and its edges by style as (target, marked, tag)."""
    labels = dict(re.findall(r'(\w+) \[label="(\w*)"', text))
    edges = {}
    for source, target, style, rest in re.findall(r"(\w+) -> (\w+) \[style=(\w+)(.*)\]", text):
        tag = re.search(r'label="(\w+)"', rest)
        edges[source, style] = target, "odot" in rest, tag and tag[1]
    return labels, edges


def walk(text, kind, order, ones):
    """The value that a reader of the picture finds, by the rules in docs/reference.md."""
    labels, edges = read_dot(text)
    edge, level, negated = edges["r0", "solid"], 0, False
    while True:
        node, marked, tag = edge
        name = labels[node]
        end = order.index(name) if name in order else len(order)
        start = level if kind == "zdd" else order.index(tag) if tag else end
        if ones.intersection(order[start:end]):
            return False
        negated ^= marked and (kind != "zdd" or not ones.intersection(order[level:]))
        if name not in order:
            return (name == "1") != negated
        edge, level = edges[node, "solid" if name in ones else "dashed"], end + 1


def texts_of(svg):
    root = ElementTree.fromstring(svg)
    assert not list(root.iter(f"{SVG}script"))
    return [element.text.replace("\xa0", " ") for element in root.iter(f"{SVG}text")]


@pytest.mark.parametrize("plain", [True, False])
def test_functions_of_three_variables_read_back(m, kind, plain):
    m.declare("a", "b", "c")
    m.reorder(order := ["c", "a", "b"])
    rows = [set(itertools.compress("abc", bits)) for bits in itertools.product([0, 1], repeat=3)]
    for table in range(0, 256, 3):
        true_rows = [row for i, row in enumerate(rows) if table >> i & 1]
        f = m.family(true_rows).function(over=order)
        text = f.to_dot(plain=plain)
        assert [row for row in rows if walk(text, kind, order, row)] == true_rows
        # Biddy's plain counts of the other kinds have their own rules for the terminals.
        if kind == "bdd" or not plain:
            assert len(read_dot(text)[0]) - 1 == f.node_count(plain=plain)


@pytest.mark.parametrize("shown", ["bdd", "zdd", "tzbdd"])
def test_a_family_in_any_kind(m, shown):
    m.declare(*"abc")
    family = m.family([{"a"}, {"b", "c"}])
    m.declare("d")
    text = family.to_dot(kind=shown)
    subsets = [set(s) for size in range(5) for s in itertools.combinations("abcd", size)]
    assert [s for s in subsets if walk(text, shown, m.order, s)] == [{"a"}, {"b", "c"}]


def test_roots_share_their_nodes():
    m = pybiddy.Manager()
    a, b = m.declare("a", "b")
    labels, _ = read_dot(m.to_dot({"both": a & b, "second": b}))
    assert sorted(labels.values()) == ["0", "1", "a", "b", "both", "second"]


def test_save_follows_a_pictures_extension(tmp_path):
    (f,) = pybiddy.Manager().declare("a")
    f.save(tmp_path / "f.gv")
    assert (tmp_path / "f.gv").read_text() == f.to_dot()


def test_a_long_chain():
    m = pybiddy.Manager()
    f = m.all(m.declare(*(f"x{i}" for i in range(3000))))
    assert f.to_dot().count("->") == 6001
    with pytest.raises(ValueError, match="at most 2,000 inner nodes, and this one has 3,000"):
        f.draw(io.BytesIO(), "svg")
    shown = f._repr_mimebundle_()
    assert set(shown) == {"text/plain", "text/html"}
    assert "nodes: 3,001. Variables: 3,000. It is too large" in shown["text/html"]


def test_bad_arguments_write_nothing(tmp_path):
    m = pybiddy.Manager()
    (a,) = m.declare("a")
    with pytest.raises(ValueError, match=r"a\.jpg.*svg, png"):
        a.draw(tmp_path / "a.jpg")
    with pytest.raises(ValueError, match="kind must be"):
        a.draw(tmp_path / "a.dot", kind="add")
    with pytest.raises(ValueError, match="different managers"):
        pybiddy.Manager().draw(tmp_path / "a.dot", a)
    with pytest.raises(TypeError, match="not int"):
        m.draw(tmp_path / "a.dot", [a, 1])
    with pytest.raises(ValueError, match="at least one"):
        m.draw(tmp_path / "a.html", [])
    assert not list(tmp_path.iterdir())


def test_names_stay_text(graphviz, tmp_path):
    m = pybiddy.Manager()
    f = m.all(m.declare(*AWKWARD, "nul\0\n\ud800"))
    m.draw(tmp_path / "f.svg", {'"];<b>': f})
    expected = [*AWKWARD, r"nul\x00\n\ud800", '"];<b>', "0", "1"]
    assert sorted(texts_of((tmp_path / "f.svg").read_bytes())) == sorted(expected)


def test_levels_keep_their_order_where_no_edge_joins_them(graphviz):
    m = pybiddy.Manager()
    a, b, c, d = m.declare(*"abcd")
    root = ElementTree.fromstring(a.ite(b & d, c)._repr_mimebundle_()["image/svg+xml"])
    heights = {text.text: float(text.get("y")) for text in root.iter(f"{SVG}text")}
    assert heights["a"] < heights["b"] < heights["c"] < heights["d"] < heights["0"] == heights["1"]


@pytest.mark.parametrize(("name", "start"), [("f.PNG", b"\x89PNG"), ("f.pdf", b"%PDF")])
def test_binary_formats(graphviz, tmp_path, capfd, name, start):
    pybiddy.Manager().parse("a ^ b", declare=True).draw(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert capfd.readouterr() == ("", "")


def test_without_the_extra(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    (f,) = pybiddy.Manager().declare("<b>")
    for root in f, f.family():
        summary = root._repr_mimebundle_()["text/html"]
        assert "pybiddy[plot]" in summary and "&lt;b&gt;" in summary and "<b>" not in summary
    with pytest.raises(ImportError, match=r"pybiddy\[plot\]"):
        f.draw(tmp_path / "f.svg")
    f.draw(tmp_path / "f.html")
    assert [path.name for path in tmp_path.iterdir()] == ["f.html"]


def test_a_failure_of_graphviz_is_reported(monkeypatch, tmp_path):
    (tmp_path / "pygraphviz.py").write_text("raise ImportError('no libcgraph')")
    monkeypatch.syspath_prepend(tmp_path)
    (f,) = pybiddy.Manager().declare("a")
    assert "no libcgraph" in f._repr_mimebundle_()["text/html"]


def test_importing_the_package_loads_no_pictures():
    program = "import sys, pybiddy; sys.exit('pybiddy._pictures' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
