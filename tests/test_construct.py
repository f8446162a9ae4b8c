"""`all`, `any` and the building of CNFs, against brute force."""

import io
import itertools
import random

import pytest

import pybiddy
from pybiddy.formats import read_cnf


def cnf_of(count, clauses):
    body = "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    return read_cnf(io.StringIO(f"p cnf {count} {len(clauses)}\n{body}"))


def rows(count):
    names = [f"x{i + 1}" for i in range(count)]
    for values in itertools.product([False, True], repeat=count):
        yield dict(zip(names, values, strict=True))


def satisfies(row, clauses):
    return all(any(row[f"x{abs(x)}"] == (x > 0) for x in clause) for clause in clauses)


def test_all_and_any_agree_with_their_operands(m, engine):
    rng = random.Random(1)
    variables = m.declare("x1", "x2", "x3", "x4", "x5")
    pool = [*variables, *(~v for v in variables)]
    for _ in range(25):
        f, g = rng.sample(pool, 2)
        pool.append(rng.choice([f & g, f | g, f ^ g]))
    pool += [m.true, m.false]
    tables = [[f(row) for row in rows(5)] for f in pool]
    for _ in range(60):
        chosen = rng.choices(range(len(pool)), k=rng.randrange(7))
        for join, oracle in (m.all, all), (m.any, any):
            f = join(pool[i] for i in chosen)
            expected = [oracle(tables[i][r] for i in chosen) for r in range(32)]
            assert [f(row) for row in rows(5)] == expected


def test_a_deciding_constant_does_not_hide_a_foreign_operand(m, kind):
    a, b = pybiddy.Manager(kind=kind).declare("a", "b")
    for foreign in a, a & b:
        with pytest.raises(ValueError, match="manager"):
            m.all([m.false, foreign])
        with pytest.raises(ValueError, match="manager"):
            m.any([m.true, foreign])


def test_many_literals(m):
    variables = m.declare(*(f"v{i}" for i in range(60_000)))
    assert m.all(variables).count() == 1
    assert m.any(variables[:5000]).count() == 2**5000 - 1
    assert m.all([*variables, ~variables[7]]).is_false


def test_random_cnfs(kind):
    """Short clauses over few variables bring units, repeats, tautologies and conflicts."""
    rng = random.Random(2)
    for _ in range(200):
        count = rng.randint(1, 6)
        literals = [sign * v for v in range(1, count + 1) for sign in (1, -1)]
        lengths = rng.choices(range(6), [1, 15, 40, 40, 20, 10], k=rng.randrange(3 * count))
        clauses = [rng.choices(literals, k=length) for length in lengths]
        m = pybiddy.Manager(kind=kind)
        known = ["other", *(f"x{v}" for v in range(1, count + 1))]
        m.declare(*rng.sample(known, rng.randint(0, len(known))))
        f = cnf_of(count, clauses).build(m)
        for row in rows(count):
            assert f(row) == satisfies(row, clauses), clauses
        assert "other" not in f.support


def test_a_long_chain_of_implications(m):
    count = 20_000
    chain = [(-v, v + 1) for v in range(1, count)]
    random.Random(3).shuffle(chain)
    assert cnf_of(count, chain).build(m).count() == count + 1
    assert cnf_of(count, [*chain, (1,)]).build(m).count() == 1
    assert cnf_of(count, [*chain, (1,), (-count,)]).build(m).is_false


def test_queens_as_clauses(m):
    n = 7
    clauses = [range(row * n + 1, row * n + n + 1) for row in range(n)]
    for a, b in itertools.combinations(range(n * n), 2):
        down, across = b // n - a // n, abs(b % n - a % n)
        if down == 0 or across in (0, down):
            clauses.append((-a - 1, -b - 1))
    assert cnf_of(n * n, clauses).build(m).count() == 40


def test_the_manager_outlives_a_cnf_that_is_too_large(kind):
    m = pybiddy.Manager(kind=kind, max_memory=8 << 20)
    equal = [(sign * v, -sign * (v + 40)) for v in range(1, 41) for sign in (1, -1)]
    with pytest.raises(MemoryError):
        cnf_of(80, equal).build(m)
    assert cnf_of(80, equal[:4]).build(m).count() == 4


def test_a_cnf_among_many_variables_in_another_order(m, engine):
    """With this many variables a ZDD is built by way of a BDD."""
    rng = random.Random(4)
    names = [f"x{v}" for v in range(1, 401)]
    m.declare(*rng.sample(names, len(names)))
    rest = dict.fromkeys(names, True)
    for _ in range(5):
        clauses = [[rng.choice((v, -v)) for v in rng.sample(range(1, 7), 3)] for _ in range(8)]
        clauses.append([-7])
        f = cnf_of(400, clauses).build(m)
        expected = [satisfies(row, clauses) for row in rows(7)]
        assert [f(rest | row) for row in rows(7)] == expected
        assert f.count(over=7) == sum(expected)


def test_a_cnf_fits_where_tables_have_taken_the_memory(m):
    chain = cnf_of(300, [(-v, v + 1) for v in range(1, 300)])
    expected = chain.build(m)
    m.max_memory = m.stats()["memory"] + 100_000
    assert chain.build(m) == expected


def test_many_parts_that_start_at_one_level(m):
    names = [f"v{i}" for i in range(24)]
    m.declare(*names)
    chosen = random.Random(5).sample(range(1 << 24), 600)
    points = [{name: bool(row >> i & 1) for i, name in enumerate(names)} for row in chosen]
    cubes = [m.cube(point) for point in points]
    f = m.any(cubes + cubes[:50])
    assert f.count(over=24) == len(points)
    assert all(map(f, points))
    assert m.all(~cube for cube in cubes) == ~f
