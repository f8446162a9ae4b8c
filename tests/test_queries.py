"""Support, evaluation, counts, listings and hashes, against truth tables and arithmetic."""

import itertools
import math
import random

import pytest
from oracle import Tables, assignments

import pybiddy


def in_order(rows):
    return sorted(sorted(row.items()) for row in rows)


def declare(m, count):
    return m.declare(*(f"x{i}" for i in range(count)))


@pytest.fixture(params=["all of three", "some of seven"])
def cases(request, m):
    """The oracle, and pairs of a function and its table. The last variable is declared late."""
    if request.param == "all of three":
        early, tables = Tables("abc"), range(256)
    else:
        early, rng = Tables("abcdefg"), random.Random(7)
        tables = [early.random(rng) for _ in range(60)]
    m.declare(*early.names)
    functions = [early.build(m, table) for table in tables]
    m.declare("z")
    t = Tables([*early.names, "z"])
    widened = [t.where(lambda row, table=table: early.value(table, row)) for table in tables]
    return t, list(zip(functions, widened, strict=True))


def test_support_and_constants(cases):
    t, pairs = cases
    for f, table in pairs:
        assert f.support == frozenset(t.support(table))
        assert (f.is_false, f.is_true) == (table == 0, table == t.true)


def test_evaluation_needs_only_the_variables_on_its_path(cases):
    t, pairs = cases
    for f, table in pairs:
        for value, side in ((True, table), (False, t.negate(table))):
            for cube in t.cubes(side):
                assert f(cube) is value
                if cube:
                    missing, _ = cube.popitem()
                    with pytest.raises((KeyError, ValueError), match=f"'{missing}'"):
                        f(cube)


def test_counts_and_listings_agree_with_the_table(cases):
    t, pairs = cases
    rng = random.Random(2)
    for f, table in pairs:
        support = t.support(table)
        wider = [
            *support,
            *(name for name in t.names if rng.random() < 0.5 and name not in support),
        ]
        rng.shuffle(wider)
        for over in (None, wider, t.names):
            expected = t.models(table, support if over is None else over)
            assert f.count(over=over) == len(expected)
            assert in_order(f.models(over=over)) == in_order(expected)
            assert f.pick(over=over) in (expected or [None])
        assert f.count(over=len(t.names) + 70) == table.bit_count() << 70


def test_less_than_the_support_is_refused(cases):
    t, pairs = cases
    for f, table in pairs[::5]:
        for missing in t.support(table):
            over = [name for name in t.names if name != missing]
            for query in (f.count, f.pick, lambda over, f=f: list(f.models(over=over))):
                with pytest.raises(ValueError, match=f"'{missing}'"):
                    query(over=over)


def test_cubes_are_the_paths_of_the_bdd_in_every_kind(cases):
    t, pairs = cases
    for f, table in pairs:
        assert in_order(f.cubes()) == in_order(t.cubes(table))


def test_hashes_tell_functions_apart(m, cases):
    t, pairs = cases
    assert all(hash(f) == hash(t.build(m, table)) for f, table in pairs)
    assert len({hash(f) for f, _ in pairs}) == len({table for _, table in pairs})


def test_hashes_outlast_declaration_and_collection(m):
    a, b = m.declare("a", "b")
    functions = [m.true, m.false, a, ~a, ~b, a & b, ~a & ~b, a ^ b]
    before = [hash(f) for f in functions]
    for name in "cd":
        m.declare(name)
        m.collect()
        assert [hash(f) for f in functions] == before
        # Built anew, so that a literal is not known to be one.
        assert [hash(f & b | f & ~b) for f in functions] == before


def test_hashing_each_variable_as_it_is_declared_builds_little(m):
    count = 20_000
    assert len({m.declare(f"x{i}")[0] for i in range(count)}) == count
    assert m.stats()["peak_nodes"] <= count


@pytest.mark.parametrize("n", [61, 62, 63, 64, 65, 127, 128, 129])
def test_counts_around_the_size_of_a_word(m, n):
    xs = declare(m, n)
    exactly = [m.true] + [m.false] * (n // 2)
    no_neighbours, after_one = m.true, m.true
    fibonacci = (1, 1)
    for x in reversed(xs):
        exactly = [x.ite(fewer, same) for fewer, same in itertools.pairwise([m.false, *exactly])]
        no_neighbours, after_one = x.ite(after_one, no_neighbours), no_neighbours - x
        fibonacci = (sum(fibonacci), fibonacci[0])
    assert exactly[-1].count() == math.comb(n, n // 2)
    assert (~exactly[-1]).count() == 2**n - math.comb(n, n // 2)
    assert no_neighbours.count() == fibonacci[0]


def test_counts_with_long_skips(m):
    """`x < bound`, read as numbers, has `bound` models."""
    rng = random.Random(3)
    xs = declare(m, 400)
    for _ in range(10):
        bound = sum(1 << bit for bit in rng.sample(range(400), rng.choice([2, 9, 200, 395])))
        below = m.false
        for bit, x in enumerate(reversed(xs)):
            below = x.implies(below) if bound >> bit & 1 else below - x
        assert below.count(over=400) == bound
        assert (~below).count(over=400) == 2**400 - bound


def test_counting_a_long_chain_keeps_few_numbers(kind):
    """The 40,000 partial counts together would take 100 MB."""
    m = pybiddy.Manager(kind=kind, max_memory=32 << 20)
    xs = declare(m, 40_000)
    f = ~m.cube(dict.fromkeys(m.order, False))
    assert f.count() == 2 ** len(xs) - 1


def test_few_nodes_far_apart(m):
    xs = declare(m, 5000)
    t = Tables(["x3", "x70", "x71", "x2000", "x4100", "x4999"])
    rng = random.Random(4)
    for table in [t.random(rng) for _ in range(6)]:
        f = t.build(m, table)
        assert f.support == frozenset(t.support(table))
        assert f.count(over=len(xs)) == table.bit_count() << len(xs) - 6
        assert in_order(f.models(over=t.names[::-1])) == in_order(t.models(table, t.names))


def test_a_listing_outlives_changes_to_its_manager(m):
    names = [f"x{i}" for i in range(12)]
    listing = m.any(m.declare(*names)).models()
    rows = [next(listing)]
    m.collect()
    assert m.all([*m.declare("y"), *map(m.var, names)]).count() == 1
    rows += listing
    assert in_order(rows) == in_order(row for row in assignments(names) if any(row.values()))
