"""Queries over finite-domain variables and vectors against brute force."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import pytest

VALUES = {
    "x": range(-2, 3),
    "y": range(-1, 2),
    "c": ("red", None, 7),
    "n": (8, -1, 2),
    "v": range(-2, 2),
    "a": (False, True),
}
OVER = list(VALUES)


def key(model):
    return tuple(model[name] for name in VALUES)


@pytest.fixture(params=["declared", "shuffled"])
def case(m, request):
    """A function that holds on unused patterns too, and its models."""
    (x,) = m.declare_domain("x", values=VALUES["x"])
    (y,) = m.declare_domain("y", values=VALUES["y"])
    (c,) = m.declare_domain("c", values=VALUES["c"])
    (a,) = m.declare("a")
    (n,) = m.declare_domain("n", values=VALUES["n"])
    (v,) = m.declare_vectors("v", width=2, signed=True)
    f = ~((x + y > n) | ((c == "red") & a) | ((v < 0) ^ (x == 1)))
    if request.param == "shuffled":
        m.reorder(random.Random(1).sample(m.order, len(m.order)))
    rows = [dict(zip(VALUES, row, strict=True)) for row in product(*VALUES.values())]
    return f, [r for r in rows if holds(**r)]


def holds(x, y, c, n, v, a):
    return not (x + y > n or (c == "red" and a) or (v < 0) != (x == 1))


def test_listing_and_ranking(case):
    f, rows = case
    ranked = [f.nth(k) for k in range(f.count())]
    assert Counter(map(key, ranked)) == Counter(map(key, f.models())) == Counter(map(key, rows))
    assert (f.least(), f.greatest()) == (ranked[0], ranked[-1])
    assert {key(r) for r in f.sample(20 * len(rows), seed=1)} == set(map(key, rows))
    assert len(f.family()) == len(rows)


def test_quantifiers_and_let(case):
    f, rows = case
    for name, values in VALUES.items():
        rest = [other for other in VALUES if other != name]
        times = Counter(tuple(r[other] for other in rest) for r in rows)
        for g, least in ((f.exists(name), 1), (f.forall(name), len(values))):
            found = {tuple(r[other] for other in rest) for r in g.models(rest)}
            assert found == {row for row, count in times.items() if count >= least}
        for value in values:
            assert f.let({name: value}).count(rest) == sum(r[name] == value for r in rows)


def test_costs(case):
    f, rows = case
    costs = {"x": 3, "y": {0: -9, 1: 4}, "c": {None: 5, 7: -1}, "n": -2, "v": 7, "a": 1}

    def cost(r):
        return sum(w.get(r[n], 0) if isinstance(w, dict) else w * r[n] for n, w in costs.items())

    listed = list(f.by_cost(costs))
    assert [total for total, _ in listed] == sorted(map(cost, rows))
    assert {(t, key(r)) for t, r in listed} == {(cost(r), key(r)) for r in rows}
    assert (f.minimize(costs)[0], f.maximize(costs)[0]) == (listed[0][0], listed[-1][0])


def test_weights_and_marginals(case):
    f, rows = case
    weights = {"x": {1: 5, 2: 0}, "c": {None: Fraction(1, 3)}, "v": {-2: 2}, "a": 3}

    def weight(r):
        return prod(weights[n].get(r[n], 1) for n in "xcv") * (3 if r["a"] else 1)

    assert f.weighted_count(weights) == sum(map(weight, rows))
    for given, weigh in ((weights, weight), ({}, lambda r: 1)):
        total = sum(map(weigh, rows))
        shares = {
            name: {v: Fraction(sum(weigh(r) for r in rows if r[name] == v), total) for v in values}
            for name, values in VALUES.items()
        }
        assert f.marginals(given) == {**shares, "a": shares["a"][True]}
    assert f.marginals()["c"] == pytest.approx(shares["c"])
    drawn = f.sample(2000, seed=2, weights=weights)
    assert all(holds(**r) and r["x"] != 2 for r in drawn)
    expected = sum(weight(r) for r in rows if r["x"] == 1) / sum(map(weight, rows))
    assert sum(r["x"] == 1 for r in drawn) / 2000 == pytest.approx(float(expected), abs=0.04)


def test_probability(m, case):
    f, rows = case
    chances = {n: {v[0]: Fraction(1, 3), v[-1]: Fraction(2, 3)} for n, v in VALUES.items()}
    chances["x"] = dict.fromkeys(VALUES["x"], Fraction(1, 5))
    given = {**chances, "a": Fraction(2, 3)}
    assert f.probability(given) == sum(prod(chances[n].get(r[n], 0) for n in r) for r in rows)
    assert m.var("a").probability(given) == Fraction(2, 3)


def test_linear(m, case):
    f, rows = case
    g = m.linear({"x": 3, "y": -1, "v": 2, "a": 4}, at_least=-1, at_most=3)
    wanted = [r for r in rows if -1 <= 3 * r["x"] - r["y"] + 2 * r["v"] + 4 * r["a"] <= 3]
    assert set(map(key, (f & g).models(OVER))) == set(map(key, wanted))
    assert (g - m.domains["x"].valid).is_false


def test_wide_variables(m):
    (v,) = m.declare_vectors("v", width=64)
    assert (v < 4).marginals()["v[1]"] == 0.5
    assert (v > 9).minimize({v: {2**63: -1}}) == (-1, {"v": 2**63})


def test_bad_numbers(m):
    (c,) = m.declare_domain("c", values=VALUES["c"])
    f = c != "red"
    for error, message, attempt in [
        (ValueError, "add up to 1", lambda: f.probability({c: {7: 0.5}})),
        (ValueError, "from 0 to 1", lambda: f.probability({c: {7: 2, None: -1}})),
        (ValueError, "'c' matters", lambda: f.probability({})),
        (ValueError, "not a value of 'c'", lambda: f.minimize({c: {"rde": 1}})),
        (ValueError, "negative", lambda: f.sample(1, weights={c: {7: -1}})),
        (ValueError, "leaves out 'c'", lambda: m.true.minimize({c: {7: 1}}, over=[])),
        (TypeError, "values of 'c'", lambda: f.minimize({c: 1})),
        (TypeError, "only its bits", lambda: m.family([[]]).minimize({c: {7: 1}})),
        (TypeError, "not over a range", lambda: m.linear({c: 1}, at_most=1)),
    ]:
        with pytest.raises(error, match=message):
            attempt()
