"""Small inputs that have broken other decision-diagram packages."""

import copy
import itertools
import pickle
import subprocess
import sys

import pytest

import pybiddy


def numbered(prefix, count):
    return [f"{prefix}{i}" for i in range(count)]


def test_counts_are_exact_integers(m):
    xs = m.declare(*numbered("x", 1100))
    counts = [m.any(xs[:64]).count(), xs[0].count(over=1100), m.true.count(over=10)]
    assert counts == [2**64 - 1, 2**1099, 1024]
    assert all(type(count) is int for count in counts)


def test_count_and_listing_agree(m):
    x, y, z, _ = m.declare(*"xyzw")
    f = x | ~y | ~z
    for over, expected in ((list("xyz"), 7), (list("xyzw"), 14)):
        assert f.count(over=over) == f.count(over=len(over)) == expected
        assert len(list(f.models(over=over))) == expected
    with pytest.raises(ValueError):
        f.count(over=2)
    with pytest.raises(ValueError):
        list(f.models(over=["x", "y"]))


def test_marks_do_not_leak(m):
    _, x, _ = m.declare(*"wxy")
    assert ((~x).var, (~x).low, (~x).high) == ("x", m.true, m.false)


def test_levels_are_not_taken_for_variables(m, kind):
    x, y, z, w = m.declare(*"xyzw")
    other = pybiddy.Manager(kind=kind)
    other.declare(*"wyzx")
    copy = other.copy(x & z | y & w)
    assert copy == other.parse("(x & z) | (y & w)")
    assert m.parse(str(copy)) == x & z | y & w


@pytest.mark.parametrize(("interleaved", "inner_nodes"), [(False, 510), (True, 16)])
def test_the_order_decides_the_size(interleaved, inner_nodes):
    m = pybiddy.Manager()
    pairs = list(zip(numbered("a", 8), numbered("b", 8), strict=True))
    names = list(itertools.chain(*pairs))
    m.declare(*(names if interleaved else sorted(names)))
    f = m.any(m.var(a) & m.var(b) for a, b in pairs)
    assert (f.node_count(), f.count()) == (inner_nodes + 1, 58_975)


def test_substitution_is_simultaneous(m):
    x, y = m.declare("x", "y")
    assert (x & ~y).let({"x": "y", "y": "x"}) == y & ~x
    assert (x & ~y).let({"x": y, "y": x}) == y & ~x


def test_two_managers(m, kind):
    x, y = m.declare("x", "y")
    other = pybiddy.Manager(kind=kind)
    other_y, other_x = other.declare("y", "x")
    assert other.copy(x & ~y) == other_x & ~other_y
    assert (x == other_x) is False
    with pytest.raises(ValueError):
        x & other_x


def test_a_variable_is_not_taken_for_a_set(m):
    a, b, x = m.declare("a", "b", "x")
    f = (a & b).iff(x) & x & a
    assert f.count() == 1
    assert list(f.models()) == [{"a": True, "b": True, "x": True}]


def test_later_variables_change_no_function(m):
    a, _ = m.declare("a", "b")
    true = m.true
    (c,) = m.declare("c")
    assert (a, true) == (m.var("a"), c | ~c)
    assert (a.support, true.support) == ({"a"}, set())
    assert ((a & c).count(), (true & c).count(over=3)) == (1, 4)


def test_listing_is_lazy(m):
    names = numbered("x", 100)
    m.declare(*names)
    first = list(itertools.islice(m.true.models(over=names), 10))
    assert len({tuple(model[name] for name in names) for model in first}) == 10


def test_the_operators_of_python_itself(m):
    a, b = m.declare("a", "b")
    for mistake in (lambda: a and b, lambda: 1 if a else 0, lambda: a & None):
        with pytest.raises(TypeError):
            mistake()
    assert (a == 1) is False
    assert ((a & b) <= a) is True


def test_a_saved_family_keeps_its_names_in_a_new_process(m, kind, tmp_path):
    m.declare(*"abc")
    m.family([["a"], ["b", "c"]]).save(tmp_path / "sets")
    script = f"""import pybiddy; m = pybiddy.Manager({kind!r}); m.declare(*"cba")
print(sorted(map(sorted, m.load({str(tmp_path / "sets")!r}))))"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output == "[['a'], ['b', 'c']]\n"


def test_copies_are_equal_and_usable(m):
    x, y = m.declare("x", "y")
    for twin in (copy.copy(x & ~y), copy.deepcopy(x & ~y), pickle.loads(pickle.dumps(x & ~y))):
        assert twin == x & ~y and twin | y == x | y
