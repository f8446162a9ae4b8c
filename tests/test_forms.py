"""Constraints, two-level forms, tables and fingerprints, against brute force."""

import hashlib
import math
import random
import subprocess
import sys
from itertools import islice, product
from pathlib import Path

import pytest

import pybiddy

NAMES = ("a", "b", "c", "d", "e")
ROWS = [dict(zip(NAMES, row, strict=True)) for row in product((False, True), repeat=5)]
PRIME = 2**61 - 1


def rows_of(cube):
    return frozenset(i for i, row in enumerate(ROWS) if cube.items() <= row.items())


CUBES = {
    frozenset(cube.items()): rows_of(cube)
    for values in product((False, True, None), repeat=5)
    for cube in [{n: v for n, v in zip(NAMES, values, strict=True) if v is not None}]
}


def primes_of(rows):
    inside = {cube for cube, covered in CUBES.items() if covered <= rows}
    return {cube for cube in inside if not any(cube - {literal} in inside for literal in cube)}


def build(m, rows):
    return m.any(m.cube(ROWS[i]) for i in rows)


def samples(m, count=25):
    """Sets of rows with their functions, under changing orders and later declarations."""
    rng = random.Random(5)
    m.declare("unused", *NAMES)
    for i in range(count):
        share = i if i < 2 else rng.random()
        rows = frozenset(row for row in range(32) if rng.random() < share)
        if i % 5 == 4:
            rows = rng.choice(list(CUBES.values())) | rng.choice(list(CUBES.values()))
        f = build(m, rows)
        if i % 4 == 3:
            m.declare(f"later{i}")
            m.reorder(rng.sample(m.order, len(m.order)))
        yield rng, rows, f


@pytest.mark.parametrize("scale", [1, 2**31, 10**30])
def test_linear_constraints(m, scale):
    for rng, rows, f in samples(m, 40):
        terms = [(f, rows), (m.true, range(32))]
        for name in NAMES:
            terms += [(name, rows_of({name: True})), (~m.var(name), rows_of({name: False}))]
        chosen = rng.choices(terms, k=rng.randrange(9))
        weights = [rng.randint(-6, 6) * scale + rng.randint(-1, 1) for _ in chosen]
        pairs = list(zip(chosen, weights, strict=True))
        sums = [sum(w for (_, true), w in pairs if i in true) for i in range(32)]
        given = [(term, w) for (term, _), w in pairs]
        low, high = (rng.choice(sums) + rng.randint(-1, 1) for _ in range(2))
        for bounds, (least, most) in [
            ({"at_least": low}, (low, math.inf)),
            ({"at_most": high}, (-math.inf, high)),
            ({"exactly": low}, (low, low)),
            ({"at_least": low, "at_most": high}, (low, high)),
        ]:
            expected = [i for i in range(32) if least <= sums[i] <= most]
            assert m.linear(given, **bounds) == build(m, expected)


def test_cardinality(m, engine):
    a, b, c, d, e = m.declare(*NAMES)
    counts = [r["a"] + (not r["b"]) + (r["c"] ^ r["d"]) + 2 * r["e"] for r in ROWS]
    terms = ["a", ~b, c ^ d, e, e]
    for k in range(-1, 7):
        assert m.exactly(k, terms) == build(m, [i for i in range(32) if counts[i] == k])
        assert m.at_most(k, iter(terms)) == build(m, [i for i in range(32) if counts[i] <= k])
        assert m.at_least(k, terms) == build(m, [i for i in range(32) if counts[i] >= k])
    assert m.exactly(1, a & b) == a ^ b
    assert m.exactly(0, []).is_true


def test_large_constraints_with_small_results(m):
    m.max_memory = 64 << 20
    xs = m.declare(*(f"x{i}" for i in range(100)))
    assert m.exactly(50, xs).count() == 100891344545564193334812497256
    powers = {x: 2**i for i, x in enumerate(xs)}
    assert m.linear(powers, at_most=3**60).count(over=100) == 3**60 + 1
    assert m.linear(powers, exactly=3**60).count(over=100) == 1
    near = {x: 10**15 + 7**i % 10**9 for i, x in enumerate(xs)}
    assert m.linear(near, at_most=50 * 10**15 + 10**14) == m.at_most(50, xs)


def test_long_chains(m):
    xs = m.declare(*(f"x{i}" for i in range(20_000)))
    assert m.exactly(1, xs).count() == 20_000
    assert [len(cube) for cube in m.all(xs).sop()] == [20_000]
    assert m.any(xs).primes().count() == 20_000


def test_a_hard_constraint_stops_at_the_memory_limit(m):
    rng = random.Random(1)
    weights = {x: rng.getrandbits(60) for x in m.declare(*(f"x{i}" for i in range(60)))}
    m.max_memory = m.stats()["memory"] + (2 << 20)
    with pytest.raises(MemoryError):
        m.linear(weights, at_most=sum(weights.values()) // 2)
    assert m.exactly(1, weights).count() == 60


def test_covers_are_prime_and_irredundant(m):
    for rng, rows, f in samples(m):
        for free in (frozenset(), frozenset(rng.sample(range(32), 8))):
            dont_care = build(m, free) if free else None
            negated = [{n: not v for n, v in clause.items()} for clause in f.cnf(dont_care)]
            for cubes, on in ((list(f.sop(dont_care)), rows), (negated, set(range(32)) - rows)):
                assert {frozenset(cube.items()) for cube in cubes} <= primes_of(on | free)
                covered = [rows_of(cube) - free for cube in cubes]
                assert set().union(*covered) == on - free
                for i, own in enumerate(covered):
                    assert own.difference(*covered[:i], *covered[i + 1 :])


def test_primes(m):
    for _, rows, f in samples(m):
        expected = {frozenset("~" * (not v) + n for n, v in cube) for cube in primes_of(rows)}
        assert set(f.primes()) == expected


def test_literals_of_odd_names_stay_apart(m):
    a, odd = m.declare("a", "~a")
    (prime,) = (~a & odd).primes()
    assert {m.parse(literal) for literal in prime} == {~a, odd}


def test_huge_covers_are_lazy(m):
    parity = m.false
    for x in m.declare(*(f"x{i}" for i in range(60))):
        parity ^= x
    assert parity.primes().count() == 2**59
    assert [sum(cube.values()) % 2 for cube in islice(parity.sop(), 3)] == [1, 1, 1]


def test_dimacs(m):
    _, a, b, c = m.declare("unused", "a", "b", "c")
    m.reorder(["c", "b", "unused", "a"])
    f = a & b | ~c
    assert sorted(f.dimacs()) == [[-4], [2, 3]]
    assert sorted(f.dimacs("cnf", over=[c, a, b])) == [[-1, 2], [-1, 3]]
    assert (list(m.true.dimacs()), list(m.true.dimacs("cnf"))) == ([[]], [])


def test_tables_and_maps(m):
    for rng, rows, f in samples(m):
        assert f.truth_table(NAMES) == [i in rows for i in range(32)]
        grid = f.karnaugh(rng.sample(NAMES, 5))
        names = grid.row_variables + grid.column_variables
        assert grid.column_labels == ("000", "001", "011", "010", "110", "111", "101", "100")
        for side, cells in zip(grid.row_labels, grid.cells, strict=True):
            for top, cell in zip(grid.column_labels, cells, strict=True):
                row = dict(zip(names, map(int, side + top), strict=True))
                assert cell is (ROWS.index(row) in rows)


def test_how_maps_are_shown(m):
    a, b, c, tag = m.declare("a", "b", "c", "<script>")
    assert str((a & b | ~c).karnaugh(dont_care=~a & b & c)).splitlines() == [
        "a \\ b c  00  01  11  10",
        "      0   1   0   -   1",
        "      1   1   0   1   1",
    ]
    page = tag.karnaugh()._repr_html_()
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    assert "<td>0</td><td>1</td>" in page
    assert m.true.karnaugh().cells == ((True,),)


def test_fingerprint_is_the_polynomial(m):
    point = {n: 2 + int(hashlib.sha256(n.encode()).hexdigest(), 16) % (PRIME - 2) for n in NAMES}
    for _, rows, f in samples(m):
        terms = (math.prod(p if ROWS[i][n] else 1 - p for n, p in point.items()) for i in rows)
        assert f.fingerprint() == sum(terms) % PRIME


def test_fingerprint_in_another_process():
    code = "import pybiddy; b, a = pybiddy.Manager('zdd').declare('b', 'a')\n"
    code += "print((a - b).fingerprint())"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[1])
    a, b = pybiddy.Manager().declare("a", "b")
    assert int(printed) == (a - b).fingerprint() != (b - a).fingerprint()


def test_bad_input(m):
    xs = m.declare(*(f"x{i}" for i in range(25)))
    f, (foreign,) = xs[0] & xs[1], pybiddy.Manager().declare("x0")
    for error, text, call in [
        (TypeError, "for k", lambda: m.exactly(1.5, xs)),
        (TypeError, "a weight", lambda: m.linear({"x0": 0.5}, at_most=1)),
        (TypeError, "a pair", lambda: m.linear(["x0"], at_most=1)),
        (TypeError, "needs a bound", lambda: m.linear({"x0": 1})),
        (KeyError, "nobody", lambda: m.at_most(1, ["nobody"])),
        (ValueError, "different managers", lambda: m.at_most(1, [foreign])),
        (ValueError, "different managers", lambda: f.cnf(foreign)),
        (ValueError, "form must", lambda: f.dimacs("dnf")),
        (ValueError, "leaves out 'x1'", lambda: f.dimacs(over=["x0"])),
        (ValueError, "'x1' is given twice", lambda: f.truth_table(["x0", "x1", "x1"])),
        (ValueError, "at most 24", lambda: f.truth_table(xs)),
        (ValueError, "at most 6", lambda: f.karnaugh(xs[:7])),
    ]:
        with pytest.raises(error, match=text):
            call()
