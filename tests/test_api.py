"""How Manager and Function take their arguments, and what they refuse."""

import copy
import operator

import pytest

from pybiddy import Function, Manager


@pytest.fixture
def abc(m):
    return m.declare("a", "b", "c")


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("kind", "add", ValueError),
        ("kind", 1, TypeError),
        ("max_memory", 0, ValueError),
        ("max_memory", 2**64, ValueError),
        ("max_memory", "1G", TypeError),
        ("threads", -1, ValueError),
        ("threads", True, TypeError),
    ],
)
def test_bad_options(name, value, error):
    with pytest.raises(error, match=name):
        Manager(**{name: value})


def test_options(kind):
    m = Manager(kind, max_memory=1 << 24, threads=1)
    assert (m.kind, m.max_memory) == (kind, 1 << 24)
    m.max_memory = None
    assert m.max_memory is None


def test_declare(m, abc):
    assert m.declare() == ()
    assert m.declare("d", "b", "d") == (m.var("d"), abc[1], m.var("d"))
    with pytest.raises(TypeError, match="list"):
        m.declare("e", ["f"])
    with pytest.raises(ValueError, match="empty"):
        m.declare("e", "")
    assert m.order == ("a", "b", "c", "d")
    assert m.stats()["variables"] == 4


def test_ways_to_give_variables(m, abc):
    a, b, c = abc
    f = a & b & c
    for both in (["a", "b"], {a, "b"}, a & b, iter([b, a, a]), [a & a, ~~b], m.cube("a") & b):
        assert f.exists(both) == c
    (ab,) = m.declare("ab")
    assert (f & ab).exists("ab") == f
    assert f.exists([]) == f.exists(m.true) == f
    assert m.cube({"a": True, b: 0}) == a - b
    assert m.cube([a, "b"]) == m.cube(a & b) == a & b


def test_what_is_no_set_of_variables(m, abc):
    a, b, _ = abc
    for use in (a.exists, a.forall, a.count, a.models, m.cube, lambda v: a.and_exists(b, v)):
        for bad in (a | b, a & ~b, m.false, [~a], [a & b], [m.true]):
            with pytest.raises(ValueError, match="variable"):
                use(bad)
        with pytest.raises(TypeError, match="float"):
            use(1.5)
        with pytest.raises(KeyError, match="'nope'"):
            use(["a", "nope"])


def test_let_and_call(abc):
    a, b, c = abc
    assert (a & ~b | c).let({a: "b", "b": a, "c": False}) == b & ~a
    assert a.let({}) == a
    assert (a | b)({a: 0, "b": True}) is True
    with pytest.raises(ValueError, match="'b'"):
        (a | b)({a: False})
    for use in (a.let, a):
        with pytest.raises(ValueError, match="'a' is given twice"):
            use({a: True, "a": False})
        with pytest.raises(ValueError, match="not 2"):
            use({a: 2})
        with pytest.raises(TypeError, match="None"):
            use({a: None})
        with pytest.raises(TypeError, match="mapping"):
            use(["a"])


def test_over(m, abc):
    a, b, c = abc
    f = a | b
    assert [f.count(over) for over in (None, 2, 10, [a, b, "b", c], a & b)] == [3, 3, 768, 6, 3]
    assert (a & b).pick() == {"a": True, "b": True}
    assert f.pick(abc).keys() == {"a", "b", "c"}
    assert m.false.pick() is None
    assert list(m.true.models([])) == list(m.true.cubes()) == [{}]
    for use in (f.count, f.pick, f.models):
        with pytest.raises(ValueError, match="leaves out 'b'"):
            use([a, c])
    for number in (1, -1, 2**60):
        with pytest.raises(ValueError, match="over"):
            f.count(number)
    with pytest.raises(TypeError, match="bool"):
        f.count(True)


def test_listing_crosses_batches(m):
    names = [f"x{i}" for i in range(12)]
    rows = [tuple(model[name] for name in names) for model in m.any(m.declare(*names)).models()]
    assert len(rows) == len(set(rows)) == 4095
    assert {type(value) for value in rows[-1]} == {bool}


def test_comparisons(abc):
    a, b, _ = abc
    relations = (operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt)
    sets = {a & b: {3}, a: {1, 3}, b: {2, 3}}
    for relation in relations:
        for f, rows in sets.items():
            assert relation(f, a & a) is relation(rows, {1, 3})


def test_structure(m, abc):
    a, b, c = abc
    f = b.ite(c, ~c)
    assert (f.var, f.low, f.high, f.support) == ("b", ~c, c, frozenset("bc"))
    assert (m.true.var, m.true.low, m.true.support) == (None, m.true, frozenset())
    assert (m.true.is_true, m.false.is_false, a.is_true, a.is_false) == (True, True, False, False)
    assert a.manager is m


def test_copy_declares_what_is_missing(abc, kind):
    a, _, c = abc
    target = Manager(kind)
    target.declare("z", "c")
    assert target.copy(a - c) == target.parse("a & ~c")
    assert target.order == ("z", "c", "a")


def test_formulas(m, abc):
    a, b, _ = abc
    m.formulas["f"] = a ^ b
    m.collect()
    assert dict(m.formulas) == {"f": a ^ b}
    with pytest.raises(TypeError, match="int"):
        m.formulas["g"] = 1
    del m.formulas["f"]
    with pytest.raises(KeyError, match="f"):
        m.formulas["f"]
    assert m.stats()["formulae"] == len(abc)


def test_copies_and_construction(m, abc):
    a = abc[0]
    assert isinstance(a, Function)
    assert copy.copy(a) == copy.deepcopy(a) == a
    with pytest.raises(TypeError):
        Function()
