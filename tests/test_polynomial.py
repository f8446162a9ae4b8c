"""Polynomials against sets of frozensets, truth tables and linear algebra."""

from itertools import combinations
from random import Random

import pytest

from pybiddy import Manager, Polynomial

NAMES = "edcba"  # declared in this order, which is not the alphabet's
SUBSETS = [frozenset(c) for k in range(6) for c in combinations(NAMES, k)]


def rank(term):
    return [name in term for name in NAMES]


def value(terms, ones):
    return sum(term <= ones for term in terms) % 2


def times(p, q):
    result = set()
    for a in p:
        for b in q:
            result ^= {a | b}
    return result


def remainder(p, generators):
    """Gaussian elimination on the ideal, which the generators' multiples span."""
    basis = {}

    def reduced(row):
        while known := basis.keys() & row:
            row = row ^ basis[max(known, key=rank)]
        return row

    for g in generators:
        for term in SUBSETS:
            if row := reduced(times(g, {term})):
                basis[max(row, key=rank)] = row
    return reduced(p)


def cases(m, rounds):
    """Three polynomials and their terms; mostly reordered, or with a newer variable, once made."""
    random = Random(5)
    m.declare(*NAMES)
    for turn in range(rounds):
        sets = [set(random.sample(SUBSETS, random.choice([0, 1, 2, 3, 6, 16, 32]))) for _ in "pqr"]
        made = [Polynomial(m.family(each)) for each in sets]
        if turn % 8 == 3:
            m.declare(f"later{turn}")
        if turn > rounds // 3:
            m.reorder(random.sample(m.order, len(m.order)))
        yield *made, *sets


def test_arithmetic(m, engine):
    for p, q, _, ps, qs, _ in cases(m, 20):
        assert set((p + q).monomials) == ps ^ qs == set((p - q).monomials)
        assert set((p * q).monomials) == times(ps, qs)
        assert (p**0, p**3, 1 + p + 3, 2 * p, p * 1, -p) == (1, p, p, 0, p, p)
        for term in sorted(qs, key=rank)[:3]:
            quotient, rest = divmod(p, Polynomial(m.family([term])))
            assert set(quotient.monomials) == {t - term for t in ps if term <= t}
            assert set(rest.monomials) == {t for t in ps if not term <= t}


def test_terms_keep_their_order(m):
    for p, _, _, ps, _, _ in cases(m, 60):
        terms = [tuple(n for n in NAMES if n in t) for t in sorted(ps, key=rank, reverse=True)]
        assert list(p.terms()) == terms
        assert p.degree == max(map(len, ps), default=-1)
        assert str(p) == (" + ".join("*".join(t) or "1" for t in terms) or "0")
        assert not p or list(p.leading_term.terms()) == terms[:1]


def test_values_and_functions(m):
    for p, _, _, ps, _, _ in cases(m, 20):
        rows = [({name: name in ones for name in NAMES}, value(ps, ones)) for ones in SUBSETS]
        f = m.any([m.cube(row) for row, true in rows if true])
        assert [p(row) for row, _ in rows] == [true for _, true in rows]
        assert p.function() == f
        assert Polynomial(f) == p
        assert hash(Polynomial(f)) == hash(p)


def test_normal_form(m, engine):
    for p, q, r, ps, qs, rs in cases(m, 20):
        assert p.normal_form([]) == p
        assert set(p.normal_form([q]).monomials) == remainder(ps, [qs])
        assert set(p.normal_form(iter([q, r])).monomials) == remainder(ps, [qs, rs])


def test_more_terms_than_could_be_listed(m):
    names = [f"x{i}" for i in range(200)]
    p = Polynomial(m.any(m.declare(*names)))
    assert (p.monomials.count(), p.degree) == (2**200 - 1, 200)
    assert next(p.terms()) == tuple(names)
    assert repr(p).endswith(" + ...>")
    assert p * (p + 1) == 0
    assert {0: "zero", 1: "one"}[p.normal_form([Polynomial(~m.var("x7"))])] == "one"


def test_bad_input(m):
    x, y = map(Polynomial, m.declare("x", "y"))
    foreign = Polynomial(*Manager().declare("x"))
    assert x != foreign
    for error, message, attempt in [
        (TypeError, "not str", lambda: Polynomial("x")),
        (TypeError, "not Function", lambda: x * m.true),
        (TypeError, "iterable of Polynomials", lambda: x.normal_form(y)),
        (TypeError, "float", lambda: x**0.5),
        (ValueError, "different managers", lambda: x + foreign),
        (ValueError, "different managers", lambda: x.normal_form([foreign])),
        (ValueError, "negative", lambda: x**-1),
        (ValueError, "must be a monomial", lambda: x // (x + y)),
        (ValueError, "no leading term", lambda: (x + x).leading_term),
        (ValueError, "no value for 'y'", lambda: (x * y)({"x": 1})),
        (ZeroDivisionError, "zero polynomial", lambda: x % 0),
    ]:
        with pytest.raises(error, match=message):
            attempt()


def test_a_long_monomial(m):
    xs = m.declare(*(f"x{i}" for i in range(30_000)))
    f = m.all(xs)
    p = Polynomial(f)
    last = Polynomial(xs[-1])
    assert (p.degree, p.leading_term, p * last, p.function()) == (len(xs), p, p, f)
    assert p.normal_form([last + 1]) == p // last


def test_a_product_beyond_the_memory_limit(m):
    xs = list(map(Polynomial, m.declare(*(f"x{i}" for i in range(48)))))
    p = q = xs[0] ** 0
    for i in range(0, 24, 2):
        p *= xs[i] + xs[24 + i]
        q *= xs[i + 1] + xs[25 + i]
    m.max_memory = 8 << 20
    with pytest.raises(MemoryError):
        p * q
    assert p.monomials.count() == q.monomials.count() == 2**12
