"""Finite-domain variables against Python's integers and sets."""

import operator as op
from itertools import product

import pytest

from pybiddy import Manager, ParseError

NUMBERS = [range(-4, 3), range(5), range(7, 8), range(1), range(9, -4, -3), (8, -1, 2)]
COLOURS = ("red", None, (1, 2))


def pairs(f, over=("x", "y")):
    found = [tuple(model[name] for name in over) for model in f.models(over)]
    assert len(found) == len(set(found)) == f.count(over)
    return set(found)


@pytest.mark.parametrize("xs", NUMBERS)
def test_arithmetic_is_exact(m, xs):
    (x,) = m.declare_domain("x", values=xs)
    for i, ys in enumerate(NUMBERS):
        (y,) = m.declare_domain(f"y{i}", values=ys)
        over = ("x", y.name)
        for compare in (op.eq, op.ne, op.lt, op.le, op.gt, op.ge):
            assert pairs(compare(x, y), over) == {p for p in product(xs, ys) if compare(*p)}
        for operation in (op.add, op.sub, op.mul, op.floordiv, op.mod):
            result = operation(x, y)
            defined = {p for p in product(xs, ys) if p[1] or operation in (op.add, op.sub, op.mul)}
            assert pairs(result.valid, over) == pairs(result != 1000, over) == defined
            for a, b in defined:
                assert result({x: a, y: b}) == operation(a, b)
    for a in xs:
        assert (abs(-x) * 100 - (3 - x) // 2 % 5)({x: a}) == abs(a) * 100 - (3 - a) // 2 % 5
    for some in (range(-1, 8), [2, 7, 99], []):
        assert pairs(x.isin(some), ["x"]) == {(a,) for a in xs if a in some}


def test_unused_patterns_never_count(m):
    x, y = m.declare_domain("x", "y", values=COLOURS)
    (one,) = m.declare_domain("one", values=["only"])
    (flag,) = m.declare("flag")
    f = ~(x == "red")
    m.reorder(m.order[::-1])
    assert pairs(f) == set(product(COLOURS[1:], COLOURS))
    assert (f.count(), f.count([x, y, one, flag]), f.count(3)) == (2, 12, 4)
    assert (~x.valid).pick() is None
    assert x.bits[1].pick() == {"x": (1, 2)}
    assert (flag & (one == "only")).pick() == {"flag": True, "one": "only"}
    assert pairs(x != y) == {(a, b) for a, b in product(COLOURS, repeat=2) if a != b}
    for variables in (x, "x", [x], ["x", flag], m.cube([x])):
        assert (~x.valid).exists(variables).is_false
        assert x.isin(COLOURS).forall(variables).is_true
        assert f.and_exists(~x.isin(COLOURS[1:]), variables).is_false


def test_image_of_a_counter(m):
    now, then = m.declare_domain("x", "x'", values=range(-2, 3))
    step = then == now + 1
    image = now.isin([-2, 2]).and_exists(step, [now])
    assert image.let({then: now}) == image.let({"x'": "x"}) == m.cube({now: -1})
    assert step.let({now: then, then: now}) == (now == then + 1)
    assert step.let({now: 0}).pick() == {"x'": 1}
    assert step({now: 1, "x'": 2})
    assert not step({now: 2, then: -2})


def test_values_are_matched_across_domains(m):
    (x,) = m.declare_domain("x", values=["a", "y", 1])
    (y,) = m.declare_domain("y", values=[1, "c", "a"])
    assert pairs(x == y) == {("a", "a"), (1, 1)}
    assert (x == "y").let({x: "y"}).is_true


def test_group_keeps_bits_interleaved(m):
    x, y = m.declare_domain("x", "y", values=range(3))
    m.declare("a")
    m.reorder([x, "a", y])
    assert m.order == ("x[1]", "x[0]", "a", "y[1]", "y[0]")
    m.group([x, y])
    assert m.order == ("x[1]", "y[1]", "x[0]", "y[0]", "a")


def test_huge_range_and_lookup(m):
    (x,) = m.declare_domain("x", values=range(-5, 10**30))
    assert (x >= 0).count() == 10**30
    assert (m.domains["x"] - 1 == 10**29).pick() == {"x": 10**29 + 1}
    assert m.declare_domain("x", values=x.values)[0].bits == x.bits


def test_misuse_declares_nothing(m):
    (x,) = m.declare_domain("x", values=COLOURS)
    (n,) = m.declare_domain("n", values=range(3))
    (foreign,) = Manager().declare_domain("x", values=COLOURS)
    m.declare("a")
    order = m.order
    for error, message, attempt in [
        (ValueError, "'rde' is not a value of 'x'", lambda: x == "rde"),
        (ValueError, "3 is not a value of 'n'", lambda: m.cube({n: 3})),
        (ValueError, "cannot replace", lambda: m.true.let({x: n})),
        (ValueError, "given twice", lambda: m.cube({n: 1, "n": 1})),
        (ValueError, "leaves out 'n',", lambda: (n == 1).count(x)),
        (ValueError, "different managers", lambda: m.true.exists([foreign])),
        (ValueError, "different managers", lambda: m.true.let({x: foreign})),
        (ValueError, "not a Boolean", lambda: m.declare("b", "x")),
        (ValueError, "already declared", lambda: m.declare_domain("b", "a", values=[1])),
        (ValueError, "already declared", lambda: m.declare_domain("b", "x", values=[1])),
        (ValueError, "at least one", lambda: m.declare_domain("b", values=[])),
        (ValueError, "given twice", lambda: m.declare_domain("b", values=[1, 1])),
        (TypeError, "not ints", lambda: x + 1),
        (TypeError, "not str", lambda: n == "1"),
        (TypeError, "no truth value", lambda: bool(n)),
        (ZeroDivisionError, "int 0", lambda: n // 0),
    ]:
        with pytest.raises(error, match=message):
            attempt()
    assert m.order == order


def test_a_copy_keeps_its_finite_domains(m):
    (x,) = m.declare_domain("x", values=["a", "b", "c", "d"])
    (flag,) = m.declare("flag")
    copy = Manager().copy(x.isin(["a", "b"]) & flag)
    assert list(copy.models()) == [{"x": "a", "flag": True}, {"x": "b", "flag": True}]
    assert copy.manager.order == m.order
    other = Manager()
    other.declare_domain("x", values=range(4))
    with pytest.raises(ValueError, match="'x' is already declared"):
        other.copy(x == "a")
    plain = Manager()
    plain.declare(*m.order)
    assert plain.copy(x == "a").pick() == {"x[1]": False, "x[0]": False}


def test_a_formula_cannot_name_a_finite_domain_variable(m):
    m.declare_domain("x", values=range(4))
    for declare in False, True:
        with pytest.raises(ParseError, match=r"column 2: 'x' is a finite-domain .* x\[0\]"):
            m.parse("~x", declare=declare)
