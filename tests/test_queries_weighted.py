"""Sampling, weights, ranks and costs, against brute force."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import pytest

NAMES = list("abcdef")


def cases(m, shape):
    """Yields a diagram, its `over`, its true sets, and what turns an answer into a set."""
    rng = random.Random(5)
    m.declare("a", "b", "unused", *NAMES[2:])
    for turn in range(24):
        # Some variables are free and some are always 0, so that arcs skip both ways.
        free, zero = (set(rng.sample(NAMES, rng.randrange(3))) for _ in range(2))
        subsets = [frozenset(c) for n in range(7) for c in itertools.combinations(NAMES, n)]
        share = rng.choice([0.15, 0.5, 0.9])
        chosen = {s for s in subsets if rng.random() < share} | {frozenset()}
        sets = [s for s in subsets if s - free in chosen and not s & zero]
        if shape == "family":
            f, over, read = m.family(sets), None, frozenset
        else:
            f = m.any(m.all(m.var(n) if n in s else ~m.var(n) for n in NAMES) for s in sets)
            over, read = NAMES, lambda model: frozenset(n for n in model if model[n])
        if turn % 4 == 3:
            m.declare(f"late{turn}")
            m.reorder(rng.sample(m.order, len(m.order)))
        yield rng, f, over, sets, read


@pytest.fixture(params=["function", "family"])
def diagrams(request, m):
    return cases(m, request.param)


def weight(pairs, members):
    return math.prod(pair[name in members] for name, pair in pairs.items())


def test_ranks(m, diagrams):
    for _, f, over, sets, read in diagrams:
        ranked = sorted(sets, key=lambda s: [name in s for name in m.order])
        assert [read(f.nth(k, over)) for k in range(len(sets))] == ranked
        assert read(f.least(over)) == ranked[0]
        assert read(f.greatest(over)) == read(f.nth(-1, over)) == ranked[-1]
        assert f.log2_count(over) == pytest.approx(math.log2(len(sets)))
        with pytest.raises(IndexError):
            f.nth(len(sets), over)


def test_weights(diagrams):
    for rng, f, over, sets, read in diagrams:
        signed = {n: tuple(rng.choices([-1, 0, 1, 3, 10**30], k=2)) for n in NAMES}
        assert f.weighted_count(signed, over) == sum(weight(signed, s) for s in sets)
        chances = {n: Fraction(rng.randrange(7), 7) for n in NAMES}
        pairs = {n: (1 - p, p) for n, p in chances.items()}
        floats = {n: tuple(map(float, pair)) for n, pair in pairs.items()}
        total = sum(weight(pairs, s) for s in sets)
        assert f.probability(chances) == total
        assert f.probability({n: floats[n][1] for n in NAMES}) == pytest.approx(total)
        exact, rough, plain = (
            f.marginals(pairs, over),
            f.marginals(floats, over),
            f.marginals(over=over),
        )
        for n in NAMES:
            assert exact[n] == sum(weight(pairs, s) for s in sets if n in s) / total
            assert rough[n] == pytest.approx(exact[n], abs=0, rel=1e-12)
            assert plain[n] == pytest.approx(sum(n in s for s in sets) / len(sets))
        for drawn in map(read, f.sample(20, over, seed=1, weights=pairs)):
            assert drawn in sets
            assert weight(pairs, drawn) > 0


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 0.1, 10**50])
def test_costs(diagrams, unit):
    for rng, f, over, sets, read in diagrams:
        costs = {n: unit * rng.randint(-3, 3) for n in NAMES}
        add = math.fsum if isinstance(unit, float) else sum
        expected = {s: add(costs[n] for n in s) for s in sets}
        for reverse, best in (False, f.minimize), (True, f.maximize):
            listed = [(cost, read(s)) for cost, s in f.by_cost(costs, over, reverse=reverse)]
            assert [cost for cost, _ in listed] == sorted(expected.values(), reverse=reverse)
            assert {s: cost for cost, s in listed} == expected
            cost, answer = best(costs, over)
            assert cost == expected[read(answer)] == listed[0][0]


def test_sampling_is_not_biased_by_paths(m):
    x, y = m.declare("x", "y")
    draws = (x | y).sample(30_000, seed=1)
    seen = Counter(tuple(model.values()) for model in draws)
    assert len(seen) == 3
    assert all(abs(times - 10_000) < 400 for times in seen.values())
    assert (x | y).sample(50, seed=1) == draws[:50] != (x | y).sample(50, seed=2)


@pytest.mark.parametrize("weights", [None, {"a": 3, "c": (0.5, 0.25), "d": Fraction(2, 3)}])
def test_chi_square(m, weights):
    a, b, c, d = m.declare(*"abcd")
    f = (a & b) | (~c & ~d) | (~a & ~b & c)
    pairs = {"a": (1, 3), "c": (0.5, 0.25), "d": (1, 2 / 3)} if weights else {}
    odds = {tuple(s.values()): weight(pairs, [n for n in s if s[n]]) for s in f.models()}
    seen = Counter(tuple(s.values()) for s in f.sample(9000, seed=7, weights=weights))
    assert seen.keys() == odds.keys()
    assert len(odds) == 9
    expected = {s: 9000 * w / sum(odds.values()) for s, w in odds.items()}
    # The 99.9% point for 8 degrees of freedom.
    assert sum((seen[s] - e) ** 2 / e for s, e in expected.items()) < 26.12


def test_ranks_beyond_a_word(m):
    xs = m.declare(*(f"x{i}" for i in range(200)))
    f = m.any(xs)
    for k in (0, 2**64 - 1, 2**64, 2**128 - 2, 3**120, 2**200 - 2):
        assert list(f.nth(k).values()) == [bit == "1" for bit in f"{k + 1:0200b}"]
    draws = f.sample(400, seed=3)
    assert all(140 < sum(model[name] for model in draws) < 260 for name in m.order)


def test_probability(m):
    a, b, c = m.declare(*"abc")
    f = (a & b) | ~c
    assert f.probability({a: 0.1, b: 0.2, c: 0.3}) == pytest.approx(0.706, rel=1e-14)
    assert f.probability({n: Fraction(i, 10) for i, n in enumerate("abc", 1)}) == Fraction(
        706, 1000
    )


def test_floats_neither_underflow_nor_overflow_on_the_way(m):
    xs = m.declare(*(f"x{i}" for i in range(40)))
    f = m.all(xs[:-1])
    tiny = dict.fromkeys(xs, 2.0**-900)
    assert f.log2_count(weights=tiny) == -900 * 39
    assert f.marginals(tiny)["x0"] == 1
    assert f.sample(1, weights=tiny)[0]["x0"]
    assert f.weighted_count(tiny | dict.fromkeys(xs[:19], 2.0**900)) == 2.0**-900
    with pytest.raises(OverflowError, match="log2_count"):
        f.weighted_count(dict.fromkeys(xs, 1e300))


def test_weighted_variables_join_the_support(m):
    a, b = m.declare("a", "b")
    assert a.minimize({b: -2}) == (-2, {"a": True, "b": True})
    assert m.true.minimize({}) == (0, {})
    assert m.true.sample(2) == [{}, {}]
    assert m.false.log2_count() == -math.inf
    assert list(m.false.by_cost({a: 1})) == []


@pytest.mark.parametrize(
    ("query", "error", "message"),
    [
        (lambda f: (f - f).sample(1), ValueError, "no model"),
        (lambda f: (f - f).minimize({}), ValueError, "no model"),
        (lambda f: (f - f).least(), ValueError, "no model"),
        (lambda f: (f - f).marginals(), ValueError, "no model"),
        (lambda f: f.sample(1, weights={"a": 0}), ValueError, "weight above 0"),
        (lambda f: f.sample(-1), ValueError, "negative"),
        (lambda f: f.sample(1, seed="x"), TypeError, "seed"),
        (lambda f: f.sample(1, weights={"a": -1}), ValueError, "'a' cannot be negative"),
        (lambda f: f.probability({}), ValueError, "'a' matters"),
        (lambda f: f.probability({"a": 1.5}), ValueError, "from 0 to 1"),
        (lambda f: f.minimize({"a": math.nan}), ValueError, "finite"),
        (lambda f: f.minimize({"a": "1"}), TypeError, "for 'a'"),
        (lambda f: f.minimize({"a": 1, f: 2}), ValueError, "twice"),
        (lambda f: f.minimize({"b": 1}, "a"), ValueError, "leaves out 'b'"),
        (lambda f: f.minimize({"a": 1, "b": 2**130}), OverflowError, "floats"),
        (lambda f: f.by_cost([1]), TypeError, "mapping"),
    ],
)
def test_bad_input(m, query, error, message):
    with pytest.raises(error, match=message):
        query(m.declare("a", "b")[0])


def test_a_family_needs_chances_only_for_its_elements(m):
    m.declare("a", "b", "c")
    family = m.family([["a"], ["a", "b"]])
    assert family.probability({"a": 0.25, "b": 0.5}) == 0.25
    with pytest.raises(ValueError, match="'b' matters"):
        family.probability({"a": 0.25})
    with pytest.raises(TypeError, match="over"):
        family.sample(1, "a")
