"""Family, against Python's own sets."""

import copy
import math
import operator
import random
from itertools import combinations, islice

import pytest

from pybiddy import Manager

NAMES = list("abcdef")


def subsets_of(names):
    return {frozenset(c) for k in range(len(names) + 1) for c in combinations(names, k)}


EVERY = sorted(subsets_of(NAMES), key=sorted)


def cases(m, rounds=24):
    """Pairs of families with their sets, made before a declaration and a reordering."""
    rng = random.Random(5)
    m.declare(*NAMES)
    for i in range(rounds):
        x = set(rng.sample(EVERY, rng.choice([0, 1, 3, 10, 40, 64])))
        y = set(rng.sample([s for s in EVERY if len(s) <= 1 + i % 6], rng.choice([0, 1, 2, 6])))
        f, g = m.family(x), m.family(y)
        if i % 8 == 3:
            m.declare(f"later{i}")
        if i % 4 == 3:
            m.reorder(rng.sample(m.order, len(m.order)))
        yield f, g, x, y


def same(family, sets):
    assert sorted(map(sorted, family)) == sorted(map(sorted, sets))
    assert (len(family), bool(family)) == (len(sets), bool(sets))
    rebuilt = family.manager.family(sets)
    assert (family, hash(family)) == (rebuilt, hash(rebuilt))


def test_spelled_as_frozenset(m, engine):
    for f, g, x, y in cases(m):
        for op in (operator.or_, operator.and_, operator.sub, operator.xor):
            same(op(f, g), op(x, y))
        for op in (operator.le, operator.lt, operator.ge, operator.gt, operator.eq, operator.ne):
            assert (op(f, g), op(f, f)) == (op(x, y), op(x, x))
        assert f.isdisjoint(g) == x.isdisjoint(y)
        assert {s for s in EVERY if s in f} == x
        assert f.elements == frozenset().union(*x)


def test_algebra_of_two(m, engine):
    for f, g, x, y in cases(m):
        same(f.join(g), {s | t for s in x for t in y})
        same(f.meet(g), {s & t for s in x for t in y})
        below = {s for s in x if any(s <= t for t in y)}
        above = {s for s in x if any(s >= t for t in y)}
        same(f.subsets(g), below)
        same(f.non_subsets(g), x - below)
        same(f.supersets(g), above)
        same(f.non_supersets(g), x - above)
        if y:
            quotient = {s for s in EVERY if all(not s & t and s | t in x for t in y)}
            same(f.quotient(g), quotient)
            same(f.remainder(g), x - {s | t for s in quotient for t in y})


def test_algebra_of_one(m, engine):
    for f, g, x, y in cases(m):
        same(f.change("c"), {s ^ {"c"} for s in x})
        same(f.containing("c"), {s for s in x if "c" in s})
        same(f.without(m.var("c")), {s for s in x if "c" not in s})
        same(f.minimal(), {s for s in x if not any(t < s for t in x)})
        same(f.maximal(), {s for s in x if not any(t > s for t in x)})
        for k in (0, 1, 3, 6, 7, 10**30):
            same(f.of_size(k), {s for s in x if len(s) == k})
        for over in (None, NAMES, NAMES[1:4], []):
            choices = subsets_of(frozenset().union(*y) if over is None else over)
            same(g.hitting_sets(over), {s for s in choices if all(s & t for t in y)})


def test_to_and_from_functions(m, engine):
    for f, _, x, _ in cases(m):
        function = f.function(NAMES)
        assert function == m.any(m.cube({n: n in s for n in NAMES}) for s in x)
        same(function.family(NAMES), x)
        assert f.function().family(f.elements) == f
    same((m.var("a") | m.var("b")).family(), [{"a"}, {"b"}, {"a", "b"}])


@pytest.mark.parametrize("target_kind", ["bdd", "zdd", "tzbdd"])
def test_copy(m, target_kind):
    target = Manager(kind=target_kind)
    target.declare("e", "other", "c", "a")
    for f, _, x, _ in cases(m):
        same(target.copy(f), x)
        assert m.copy(f) is copy.deepcopy(f) is f
    assert set(target.order) == {*NAMES, "other"}


def test_later_variables_stay_out(m):
    a, b = m.declare("a", "b")
    f, g = m.family([[a]]), m.family([[b]])
    made = [f, (f | g) - g, (f ^ g) & f, (a & ~b).family(), f.join(f), f.change(b).change(b)]
    hashes, listing, function = list(map(hash, made)), iter(f), f.function(["a", "b"])
    m.declare("c")
    assert list(map(hash, made)) == hashes
    assert list(listing) == [{"a"}]
    assert function == a & ~b
    for family in made:
        same(family, [{"a"}])


def test_large_universe(m):
    names = [f"x{i}" for i in range(min(100_000, m._core.variable_limit()))]
    m.declare(*names)
    singletons = m.family([name] for name in reversed(names))
    assert len(singletons) == len(names)
    assert set(singletons) == {frozenset([name]) for name in names}
    whole = m.family([names])
    assert list(whole) == [frozenset(names)]
    assert names in whole
    assert (singletons | whole).minimal() == singletons
    star = m.family([name, names[-1]] for name in names[:-1])
    assert star.minimal() == star


def test_listing_is_lazy(m):
    everything = m.power_set(m.declare(*(f"x{i}" for i in range(100))))
    assert len(set(islice(everything, 10))) == 10
    assert everything.count() == 2**100
    assert everything.of_size(50).count() == math.comb(100, 50)
    assert repr(everything).startswith("<Family of at least 2**100 sets: {'x0', ")
    with pytest.raises(OverflowError, match="count"):
        len(everything)


def test_ways_to_give_sets(m):
    a, b, _ = m.declare("a", "b", "c")
    f = m.family([["b", a, "b"], a & b, iter("ab"), "c", ()])
    assert repr(f) == "<Family of 3 sets: {'a', 'b'}, {'c'}, {}>"
    assert {"unknown"} not in f
    assert m.family().node_count() == 1


def test_bad_input(m):
    (a,) = m.declare("a")
    f = m.family([["a"]])
    assert f != a
    for op in (operator.or_, operator.and_, operator.sub, operator.xor, operator.le):
        for operands in ((f, a), (a, f)):
            with pytest.raises(TypeError):
                op(*operands)
    for error, text, call in [
        (TypeError, "a Family", lambda: f.join(a)),
        (TypeError, "a Function", lambda: m.all([f])),
        (TypeError, "iterable of sets", lambda: m.family("a")),
        (TypeError, "set of variables", lambda: m.family([{"a": False}])),
        (TypeError, "variable or its name", lambda: m.family([[["a"]]])),
        (TypeError, "size", lambda: f.of_size(1.0)),
        (KeyError, "z", lambda: m.family([["a", "z"]])),
        (ValueError, "negative", lambda: f.of_size(-1)),
        (ValueError, "leaves out 'a'", lambda: f.function([])),
        (ValueError, "leaves out 'a'", lambda: a.family([])),
        (ValueError, "manager", lambda: f | Manager().family()),
        (ValueError, "manager", lambda: f.meet(Manager().family())),
        (ZeroDivisionError, "no sets", lambda: f.remainder(m.family())),
    ]:
        with pytest.raises(error, match=text):
            call()
