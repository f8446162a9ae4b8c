"""The dumps of other packages: real files, round trips and damage."""

import io
import json
import random

import pytest

import pybiddy
from pybiddy.formats import _nodes, _registry, _splitter

FORMATS = ["dddmp", "dddmp-binary", "dd-json", "graphillion", "buddy"]
NAMES = [f"x{i + 1}" for i in range(7)]


def saved(m, roots, form):
    stream = io.BytesIO()
    m.save(stream, roots, format=form)
    return stream.getvalue()


def loaded(m, data, **options):
    return m.load(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)


def sets_of(root):
    if isinstance(root, pybiddy.Family):
        return set(root)
    return {frozenset(k for k in model if model[k]) for model in root.models(over=NAMES)}


def variable_names(entry):
    """From the keys of `with_variable` to our names."""
    expected = entry["expected"]
    if "order_names" in expected:
        return dict(zip(map(str, expected["order"]), expected["order_names"], strict=True)).get
    shift = {"dddmp": 1, "buddy": 1, "graphillion": 0}.get(entry["format"])
    if "cudd-exp-s27" in entry["file"]:
        return lambda key: f"G{'0123567'[int(key)]}"
    return lambda key: key if shift is None else f"x{int(key) + shift}"


@pytest.mark.parametrize("form", ["dddmp", "dd-json", "graphillion", "buddy"])
def test_real_files(shared, kind, form):
    files = json.loads((shared / "formats/expected.json").read_text())["files"]
    entries = [entry for entry in files if entry["format"] == form]
    assert entries
    for entry in entries:
        expected, name_of = entry["expected"], variable_names(entry)
        stored = _registry.read(shared / "formats" / entry["file"])
        m = pybiddy.Manager(kind=kind)
        roots = stored.build(m)
        over = stored.variables if stored.counted is None else stored.counted
        if "order" in expected:
            assert list(over) == [name_of(str(key)) for key in expected["order"]], entry["file"]
        assert list(stored.names or ()) == expected.get("root_names", []), entry["file"]
        if stored.values:
            counts = {
                str(v): str(f.count(over=over)) for v, f in zip(stored.values, roots, strict=True)
            }
            assert counts == expected["assignments_per_value"]
            continue
        for root, facts in zip(roots, expected["roots"], strict=True):
            if isinstance(root, pybiddy.Family):
                root = root.function(over)
            assert root.count(over=over) == int(facts["models"]), entry["file"]
            for key, count in facts.get("with_variable", {}).items():
                name = name_of(key)
                found = (root & m.var(name)).count(over=over) if name in over else 0
                assert found == int(count), (entry["file"], key)


@pytest.mark.parametrize("form", FORMATS)
def test_round_trips(m, form):
    m.declare(*NAMES)
    rng = random.Random(1)
    for size in (0, 1, 2, 9, 60, 128):
        sets = {
            frozenset(name for i, name in enumerate(NAMES) if bits >> i & 1)
            for bits in rng.sample(range(128), size)
        }
        f = m.any(m.cube({name: name in s for name in NAMES}) for s in sets)
        if form != "graphillion":
            m.reorder(rng.sample(NAMES, len(NAMES)))
        for root in (f, m.family(sets)):
            other = pybiddy.Manager()
            other.declare(*reversed(NAMES))
            assert sets_of(loaded(other, saved(m, root, form))) == sets


@pytest.mark.parametrize("form", ["dddmp-binary", "graphillion"])
def test_work_in_several_steps(form, monkeypatch):
    monkeypatch.setattr(_nodes, "_STEP", 160)
    m = pybiddy.Manager()
    f = m.cube(dict.fromkeys(m.declare(*(f"x{i + 1}" for i in range(1000))), True))
    back = loaded(m, saved(m, f, form))
    assert back == (m.family([m.order]) if form == "graphillion" else f)


@pytest.mark.parametrize("form", FORMATS[:3])
def test_several_roots_and_odd_names(m, form):
    a, b, _ = m.declare('"<script>', "größe#", ".nodes")
    roots = {"ж": a ^ b, "'": ~b, "no": m.false, "yes": m.true}
    assert loaded(m, saved(m, roots, form)) == roots
    assert loaded(m, saved(m, [a, ~a], form)) == [a, ~a]
    assert loaded(m, saved(m, [], form)) == []


def test_what_a_format_cannot_hold(tmp_path):
    m = pybiddy.Manager()
    a, b = m.declare("a b", "c\n")
    assert loaded(m, saved(m, a & b, "json")) == a & b
    path = tmp_path / "old"
    path.write_text("old")
    for form, cause in [("dddmp", "'a b'"), ("buddy", "one root"), ("graphillion", "one root")]:
        with pytest.raises(ValueError, match=cause):
            m.save(path, [a, b], format=form)
    assert path.read_text() == "old"


def test_adds(m, monkeypatch):
    a, _, b = m.declare("a", "unused", "b")
    parts = {-2: a & b, 0.5: a ^ b, float("inf"): ~a & ~b}
    data = saved(m, parts, "dddmp")
    assert loaded(m, data) == parts
    assert loaded(m, saved(m, {7: m.true}, "dddmp")) == {7: m.true}
    for bad in ({0: a}, {0: a, 1: ~a | b}, {0: m.false}):
        with pytest.raises(ValueError, match="exactly one"):
            saved(m, bad, "dddmp")
    two = HEADER.replace(".mode", ".add\n.mode").replace("1\n.rootids 3", "2\n.rootids 3 1")
    two += "1 5 0 0\n2 6 0 0\n3 0 1 2\n.end"
    assert loaded(m, two) == {
        "0=5": a,
        "0=6": ~a,
        "1=5": m.true,
    }
    monkeypatch.setattr(_splitter, "_MAX_GROWTH", -1000)
    with pytest.raises(pybiddy.ParseError, match="more nodes than the file"):
        loaded(m, data)


def test_graphillion_cannot_claim_millions_of_variables(m):
    with pytest.raises(pybiddy.ParseError, match=r"line 1, column 3: .*variable"):
        loaded(m, b"1 4000000 B T\n.\n")
    assert m.order == ()


def test_json_in_another_layout(m):
    a, b, c = m.declare("a", "b", "c")
    f = a ^ b | c
    members = json.loads(saved(m, f, "json"))
    assert loaded(m, json.dumps(dict(reversed(members.items())), indent=2)) == f
    assert loaded(m, json.dumps(members, separators=(",", ":"), sort_keys=True)) == f


@pytest.mark.parametrize("form", FORMATS)
def test_every_truncation_is_noticed(form):
    m = pybiddy.Manager()
    data = saved(m, m.exactly(3, m.declare(*NAMES)), form).rstrip()
    for size in range(len(data)):
        with pytest.raises(pybiddy.ParseError):
            loaded(m, data[:size], format=form)


HEADER = """.ver DDDMP-2.0
.mode A
.nnodes 3
.nvars 2
.nsuppvars 2
.suppvarnames a b
.ids 0 1
.permids 0 1
.nroots 1
.rootids 3
.nodes
"""
GOOD = HEADER + "1 1 0 0\n2 1 1 -1\n3 0 2 -1\n.end\n"
JSON = '{"level_of_var": {"a": 0},\n"roots": [5],\n"5": [0, "F", "T"]}'


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (GOOD.replace(".nnodes 3", f".nnodes {2**59}"), 3, "has 3 nodes"),
        (GOOD.replace("a b", "a a"), 6, "two variables"),
        (GOOD.replace("permids 0 1", "permids 1 1"), 8, "different numbers"),
        (GOOD.replace("rootids 3", "rootids 4"), 10, "root 4"),
        (GOOD.replace("1 1 0 0", "1 7 0 0"), 12, "no value"),
        (GOOD.replace("1 1 0 0", "1 B 0 0"), 13, "only a BDD"),
        (GOOD.replace("2 1 1", "2 2 1"), 13, "out of range"),
        (GOOD.replace("2 1 1", "2 1 3"), 13, "earlier nodes"),
        (GOOD.replace("3 0 2", "3 1 2"), 14, "not below"),
        (GOOD.replace("3 0 2", "4 0 2"), 14, "not numbered"),
        (GOOD + "#" * 99 + "\nmore", 15, "last line"),
        (JSON.replace("[5]", "[6]"), 3, "a root is not among"),
        (JSON.replace("[5]", "[" * 100_000), 2, "nested too deeply"),
        (JSON.replace("[0,", "[1,"), 1, "level 1"),
        (JSON.replace('"F"', "5"), 3, "earlier nodes"),
        ("7 2 B T\n7 1 B T\n.\n", 2, "same id"),
        (f"7 {2**60} B T\n.\n", 1, "out of range"),
        ("7 0 B T\n.\n", 1, "out of range"),
        (f"{2**59} 1\n0\n2 0 0 1\n", 4, "found 1"),
        ("1 2\n0 0\n2 0 0 1\n", 2, "same level"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_errors_name_the_place_and_declare_nothing(text, line, cause):
    m = pybiddy.Manager()
    with pytest.raises(pybiddy.ParseError, match=cause) as caught:
        loaded(m, text)
    assert caught.value.line == line
    assert not m.order
