"""What pybiddy.dd promises beyond dd's answers: lasting ids, limits and clear errors."""

import copy
import gc
import pickle
import weakref

import pytest

import pybiddy
from pybiddy import dd
from pybiddy._native import lib
from pybiddy.dd import _ids


@pytest.fixture
def bdd():
    bdd = dd.BDD()
    bdd.declare(*"abcdefgh")
    return bdd


def minterm(bdd, number):
    return bdd.cube({name: bool(number >> i & 1) for i, name in enumerate("abcdefgh")})


def test_ids_last_as_long_as_their_nodes(monkeypatch):
    monkeypatch.setattr(_ids, "RECENT", 16)
    bdd = dd.BDD()
    bdd.declare(*"abcdefgh")
    u = bdd.add_expr("a & (b # ~c) | ~a & d")
    root, child, dropped = int(~~u), int(u.high), int(bdd.add_expr("g # h"))
    seen = {int(minterm(bdd, number)) for number in range(256)}
    assert len(seen - {root, child, dropped}) == 256
    assert bdd._add_int(child) == bdd.add_expr("b # ~c")
    assert int(u.high) == child
    with pytest.raises(ValueError, match="no node"):
        bdd._add_int(dropped)
    bdd.reorder({name: level for level, name in enumerate("hgfedcba")})
    with pytest.raises(ValueError, match="no node"):
        bdd._add_int(max(seen))
    bdd.declare("late")
    assert int(u) == root
    assert bdd.add_expr(f"@{root}") == u


def test_frozen_functions_keep_their_ids(monkeypatch):
    monkeypatch.setattr(_ids, "RECENT", 16)
    bdd = dd.BDD()
    bdd.declare(*"abcdefgh")
    u = bdd.add_expr("a # b")
    number = int(u)
    gc.freeze()
    try:
        assert len({int(minterm(bdd, i)) for i in range(100)}) == 100
    finally:
        gc.unfreeze()
    assert int(u) == number


def test_a_manager_dies_with_its_last_function():
    bdd = dd.BDD()
    bdd.declare("a")
    u, alive = bdd.var("a"), weakref.ref(bdd)
    del bdd
    assert u.bdd.add_expr(str(~u)) == ~u
    del u
    assert alive() is None


def test_depth_is_no_limit():
    bdd = dd.BDD()
    bdd.configure(reordering=False)
    names = [f"x{i}" for i in range(3000)]
    bdd.declare(*names)
    u = bdd.add_expr(" \\/ ".join(names))
    assert u.count() == 2**3000 - 1
    assert bdd.add_expr(bdd.to_expr(u)) == u
    assert bdd.add_expr("~(" * 3001 + "x0" + ")" * 3001) == ~bdd.var("x0")


def test_an_absurd_expression_is_refused():
    bdd = dd.BDD()
    names = [f"x{i}" for i in range(64)]
    bdd.declare(*names)
    with pytest.raises(ValueError, match="longer than"):
        bdd.to_expr(bdd.add_expr(" # ".join(names)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "column 1: expected a variable"),
        ("a &\n  q", "line 2, column 3: no variable named 'q'"),
        ("(a", "column 3: expected an operator or ')'"),
        ("a)", "column 2: expected an operator, found ')'"),
        ("ite(a, b)", "column 9: expected an operator or ','"),
        ("ite", "expected '('"),
        ("\\E a b", "column 6: expected ',' or ':'"),
        ("\\S a: b", "expected '/'"),
        ("a (* b", "column 3: this comment is never closed"),
        ("@99", "no node has the id 99"),
        ("@", "expected the id"),
        ("a = b", "found '='"),
    ],
)
def test_bad_text(bdd, text, message):
    with pytest.raises(pybiddy.ParseError) as caught:
        bdd.add_expr(text)
    assert message in str(caught.value)


def test_settings_act_and_can_be_restored():
    bdd = dd.BDD()
    bdd.declare(*(f"x{i}" for i in range(48)))
    before = bdd.configure(reordering=False, max_memory=4e6, min_hit=5)
    assert before["reordering"] is True
    text = " & ".join(f"(x{i} <=> x{i + 24})" for i in range(24))
    with pytest.raises(MemoryError):
        bdd.add_expr(text)
    assert bdd.configure(**before)["min_hit"] == 5
    assert bdd.configure() == before
    assert bdd.add_expr(text).count() == 2**24
    assert bdd.statistics()["n_reorderings"] > 0
    bdd.assert_consistent()


def test_a_group_stays_together(bdd):
    u = bdd.add_expr("a & e | b & f | c & g | d & h")
    size = len(u)
    bdd.group({"a": 2})
    dd.reorder(bdd)
    assert len(u) < size
    assert bdd.level_of_var("b") == bdd.level_of_var("a") + 1
    with pytest.raises(ValueError, match="size cannot be 9"):
        bdd.group({"a": 9})


def test_counts_of_live_nodes(bdd):
    u = bdd.add_expr("ite(a, b & c, b | c)")
    bdd.add_expr("g # h")
    assert dd.count_nodes_per_level(bdd) == dict.fromkeys("defgh", 0) | {"a": 1, "b": 2, "c": 1}
    assert len(bdd) == len(u) == 5


def test_copies(bdd):
    held = {"u": bdd.var("a"), "bdd": bdd}
    assert copy.deepcopy(held) == held
    for thing in held.values():
        with pytest.raises(TypeError, match="dump"):
            pickle.dumps(thing)


def test_dump_and_load_keep_the_order(bdd, tmp_path):
    dd.dump(bdd.add_expr("a & ~h"), tmp_path / "f")
    other = dd.BDD()
    other.declare("h", "mine")
    assert dd.load(tmp_path / "f", other) == other.add_expr("a & ~h")
    assert [name for name in other.var_levels if name != "mine"] == list("abcdefgh")
    assert other.configure()["reordering"]
    (tmp_path / "f.pickle").write_bytes(pickle.dumps({"variable_order": range(3)}))
    with pytest.raises(pybiddy.ParseError, match="plain data"):
        dd.load(tmp_path / "f", other)


def test_load_declares_and_dump_draws(bdd, tmp_path):
    bdd.dump(tmp_path / "f.JSON", [bdd.true, bdd.false, ~bdd.var("c")])
    other = dd.BDD()
    assert other.load(tmp_path / "f.JSON") == [other.true, other.false, ~other.var("c")]
    assert other.vars == bdd.vars
    bdd.dump(tmp_path / "picture", [bdd.var("c")], "dot")
    assert "digraph" in (tmp_path / "picture").read_text()


@pytest.mark.parametrize("kind", ["bdd", "zdd", "tzbdd"])
def test_the_entry_behind_negated(kind):
    m = pybiddy.Manager(kind)
    m.declare("a", "b", "c")
    for text, value in {"1": 1, "0": 0, "b": 1, "~b": 0, "a ^ c": 0, "~a | b & c": 1}.items():
        assert m._core.ask(lib.bx_evaluate_all_true, m.parse(text)) == value
