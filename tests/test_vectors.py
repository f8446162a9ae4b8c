"""BitVector against Python's integers."""

import operator as op
from itertools import product

import pytest

from pybiddy import BitVector, Manager

ARITHMETIC = [op.and_, op.or_, op.xor, op.add, op.sub, op.mul, op.floordiv, op.mod]
COMPARISONS = [op.eq, op.ne, op.lt, op.le, op.gt, op.ge]


def span(width, signed):
    return range(-(2 ** (width - 1)), 2 ** (width - 1)) if signed else range(2**width)


def wrap(value, values):
    return values[(value - values[0]) % len(values)]


def expected(operation, a, b, values):
    if operation in COMPARISONS:
        return operation(a, b)
    if operation in (op.lshift, op.rshift):
        b %= len(values)
    elif b == 0 and operation in (op.floordiv, op.mod):
        return a if operation is op.mod else wrap(-1, values)
    return wrap(operation(a, b), values)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("width", [1, 2, 3])
def test_every_operator_on_every_pair(m, width, signed):
    x, y = m.declare_vectors("x", "y", width=width, signed=signed)
    values = span(width, signed)
    results = {o: o(x, y) for o in [*ARITHMETIC, *COMPARISONS, op.lshift, op.rshift]}
    m.declare("later")
    m.reorder(m.order[::-1])
    for (operation, result), a, b in product(results.items(), values, values):
        assert result({x: a, "y": b}) == expected(operation, a, b, values), (operation, a, b)
    for operation, a in product([op.neg, op.invert, abs], values):
        assert operation(x)({x: a}) == wrap(operation(a), values)


@pytest.mark.parametrize("signed", [False, True])
def test_ints_mix_in_on_either_side(signed):
    (x,) = Manager().declare_vectors("x", width=3, signed=signed)
    values = span(3, signed)
    for operation, a, n in product(ARITHMETIC, values, values):
        assert operation(n, x)({x: a}) == expected(operation, n, a, values)
        if n or operation not in (op.floordiv, op.mod):
            assert operation(x, n)({x: a}) == expected(operation, a, n, values)
    for operation, n in product(COMPARISONS, [*range(-10, 11), 2**70, -(2**70)]):
        found = {model["x"] for model in operation(x, n).models(x)}
        assert found == {a for a in values if operation(a, n)}
    for operation, a, n in product([op.lshift, op.rshift], values, range(4)):
        assert operation(x, 2 * n)({x: a}) == wrap(operation(a, 2 * n), values)
        assert operation(n, x)({x: a}) == expected(operation, n, a, values)


@pytest.mark.parametrize("signed", [False, True])
def test_resize_slice_select_and_let(m, signed):
    x, y = m.declare_vectors("x", "y", width=3, signed=signed)
    assert m.order == ("x[2]", "y[2]", "x[1]", "y[1]", "x[0]", "y[0]")
    for a in span(3, signed):
        for width, sign in product([1, 3, 5], [False, True]):
            assert x.resize(width, sign)({x: a}) == wrap(a, span(width, sign))
        assert (x[1:]({x: a}), x[0]({x: a})) == (a >> 1 & 3, a & 1)
        assert x.select(x > 1, 1)({x: a}) == max(a, 1)
        assert BitVector.constant(m, a, 3, signed)({}) == a
    assert (x == 3).let({x: y + 1}).pick() == {"y": 2}


def test_wide_vectors(m):
    x, y = m.declare_vectors("x", "y", width=100, signed=True)
    assert (x + 2**80 == -5).pick() == {"x": -5 - 2**80}
    assert (x < y).count() == 2**100 * (2**100 - 1) // 2


def test_misuse(m):
    x, y = m.declare_vectors("x", "y", width=3)
    for error, message, attempt in [
        (TypeError, "no truth value", lambda: bool(x)),
        (TypeError, "not float", lambda: x == 1.5),
        (TypeError, "a Function", lambda: BitVector([1])),
        (ValueError, "differ in width", lambda: x + y.resize(4)),
        (ValueError, "differ in width or sign", lambda: x < y.resize(3, signed=True)),
        (ValueError, "8 does not fit", lambda: x + 8),
        (ValueError, "-1 does not fit", lambda: x // -1),
        (ValueError, "does not fit", lambda: BitVector.constant(m, 4, 3, signed=True)),
        (ValueError, "negative", lambda: x << -1),
        (ValueError, "width must be", lambda: x[3:]),
        (ValueError, "not a variable", lambda: m.true.exists(x + 1)),
        (ValueError, "different managers", lambda: x + BitVector.constant(Manager(), 1, 3)),
        (ZeroDivisionError, "int 0", lambda: x % 0),
    ]:
        with pytest.raises(error, match=message):
            attempt()


def test_a_constant_needs_a_manager():
    with pytest.raises(TypeError, match="a Manager, not int"):
        BitVector.constant(5, 8, 4)
