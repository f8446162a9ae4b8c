"""Manager(library=), on our own shared library or on the one that PYBIDDY_TEST_LIBRARY names."""

import gc
import operator
import os
import random
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
from oracle import Tables

import pybiddy
from pybiddy._native import lib

T = Tables("abcde")
OPERATORS = [operator.and_, operator.or_, operator.xor]


@pytest.fixture(scope="module")
def library(request):
    return os.environ.get("PYBIDDY_TEST_LIBRARY") or request.getfixturevalue("libbiddy")


@pytest.fixture
def m(library):
    manager = pybiddy.Manager(library=library)
    manager.declare(*T.names)
    return manager


@pytest.fixture
def samples(m):
    """Triples of truth tables, each followed by the three functions."""
    rng = random.Random(4)
    tables = [0, T.true, T.var["c"], *(T.random(rng) for _ in range(25))]
    built = {table: T.build(m, table) for table in tables}
    triples = [(table, *rng.choices(tables, k=2)) for table in tables]
    return [(*triple, *map(built.get, triple)) for triple in triples]


def rows(models):
    return sorted(sorted(model.items()) for model in models)


def test_operators(samples):
    for s, t, u, f, g, h in samples:
        assert type(f) is pybiddy.Function
        assert [T.read(op(f, g)) for op in OPERATORS] == [op(s, t) for op in OPERATORS]
        assert T.read(~f) == T.negate(s)
        assert T.read(f - g) == s & ~t
        assert T.read(f.implies(g)) == T.negate(s) | t
        assert T.read(f.iff(g)) == T.negate(s ^ t)
        assert T.read(f.ite(g, h)) == T.ite(s, t, u)
        assert (f == g, f != g, f <= g) == (s == t, s != t, not s & ~t)
        assert (f > f & g) == bool(s & ~t)
        assert T.read(f.constrain(g)) == T.constrain(s, t)
        assert T.read(f.simplify(g)) == (T.simplify(s, t) if t else 0)


@pytest.mark.parametrize("names", ["", "c", "eab"])
def test_quantifiers(m, samples, names):
    for s, t, _, f, g, _ in samples:
        assert T.read(f.exists(list(names))) == T.exists(s, names)
        assert T.read(f.forall(m.cube(list(names)))) == T.forall(s, names)
        assert T.read(f.and_exists(g, list(names))) == T.exists(s & t, names)


def test_let_is_simultaneous(samples):
    for s, t, u, f, g, h in samples:
        meaning = {True: T.true, False: 0, g: t, h: u, **T.var}
        for mapping in (
            {"a": True, "d": False},
            {"b": g, "c": True},
            {"a": "e", "e": "a"},
            {"a": "c", "b": "c"},
            {"a": g, "c": h, "d": "a", "e": False},
        ):
            expected = T.compose(s, {name: meaning[value] for name, value in mapping.items()})
            assert T.read(f.let(mapping)) == expected


def test_counting_listing_and_walking(m, samples):
    for s, _, _, f, _, _ in samples:
        assert f.count(over=5) == s.bit_count()
        assert f.support == set(T.support(s))
        assert rows(f.models(T.names)) == rows(T.models(s, T.names))
        assert rows(f.cubes()) == rows(T.cubes(s))
        assert f.node_count() == T.node_count("bdd", s)
        assert (f.var, f.is_true, f.is_false) == (T.top(s), s == T.true, s == 0)
        assert (T.read(f.low), T.read(f.high)) == T.cofactors(s, T.top(s) or "a")
        assert m.parse(str(f)) == f


def test_counts_are_exact_and_depth_is_no_limit(m):
    assert m.any(m.declare(*(f"x{i}" for i in range(1500)))).count() == 2**1500 - 1


def test_any_name_will_do(m):
    one, formula, odd = m.declare("1", "f0000000000000000", "x\0<é>")
    m.formulas["0"] = one & ~formula & odd
    assert m.parse("'0'").pick() == {"1": True, "f0000000000000000": False, "x\0<é>": True}


def test_sifting_keeps_functions_and_hashes(library):
    m = pybiddy.Manager(library=library)
    xs, ys = (m.declare(*(f"{letter}{i}" for i in range(6))) for letter in "xy")
    f = m.any(map(operator.and_, xs, ys))
    before, table = m.order, {f: "found"}
    assert f.node_count() == 2**7 - 1
    m.reorder(converge=True)
    m.reorder(only=f)
    assert f.node_count() < 40
    assert m.order != before and sorted(m.order) == sorted(before)
    assert table[m.any(map(operator.and_, xs, ys))] == "found"
    assert f.count() == 4**6 - 3**6
    assert list(f.pick()) == list(m.order)


def test_dropped_functions_leave_the_library(m):
    xs = m.declare(*(f"x{i}" for i in range(14)))
    kept, rng = m.parse("a ^ b ^ x3"), random.Random(1)
    for _ in range(500):
        m.cube({x: rng.random() < 0.5 for x in xs})
    assert m._core.biddy.FormulaTableNum() < 150
    assert m._core.biddy.NodeTableNum() < 1200
    assert kept == m.parse("x3 ^ b ^ a")


def test_a_function_outlives_its_manager_and_no_longer(library):
    m = pybiddy.Manager(library=library)
    m.formulas["kept"] = f = m.parse("x | y", declare=True)
    session = weakref.ref(m._core.biddy)
    del m
    gc.collect()
    assert f.count() == 3 and f.manager.formulas["kept"] == f
    del f
    assert session() is None


def test_threads_take_turns(m):
    tables = [T.random(random.Random(seed)) for seed in range(24)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda table: T.read(T.build(m, table)), tables)) == tables


def test_managers_do_not_mix(m, library):
    a = m.var("a")
    for other in (pybiddy.Manager(), pybiddy.Manager(library=library)):
        (b,) = other.declare("a")
        assert a != b and b != a
        for f, g in ((a, b), (b, a)):
            for mix in (operator.and_, operator.le, lambda f, g: f.ite(f, g), type(f).constrain):
                with pytest.raises(ValueError, match="different managers"):
                    mix(f, g)


def test_bad_input_is_an_error_before_the_library_sees_it(m):
    for cube in ("a | b", "a & ~b", "false"):
        with pytest.raises(ValueError, match="And of variables"):
            m.var("a").exists(m.parse(cube))
    with pytest.raises(ValueError, match="at most"):
        m.declare(*map(str, range(16384)))
    assert m.order == T.names


@pytest.mark.parametrize(
    "use",
    [
        lambda m, path: pybiddy.Manager("zdd", library=path),
        lambda m, path: pybiddy.Manager(auto_reorder=True, library=path),
        lambda m, path: pybiddy.Manager(max_memory=10**9, library=path),
        lambda m, path: m.stats(),
        lambda m, path: m.group(["a", "b"]),
        lambda m, path: m.var("a").best_order(),
        lambda m, path: m.var("a").sample(1),
        lambda m, path: m.var("a").minimize({"a": 1}),
        lambda m, path: m.var("a").marginals(),
        lambda m, path: m.copy(pybiddy.Manager().true),
        lambda m, path: pybiddy.Manager().copy(m.true),
        lambda m, path: m._core.call(lib.bx_clause, m._core.pointer, [1], 1),
    ],
)
def test_the_rest_is_refused(m, library, use):
    with pytest.raises(NotImplementedError, match=r"back end library=.* cannot"):
        use(m, library)
    assert m.parse("a & b").count() == 1


def test_a_missing_library_is_named(tmp_path):
    with pytest.raises(OSError, match=r"nowhere\.so"):
        pybiddy.Manager(library=tmp_path / "nowhere.so")
