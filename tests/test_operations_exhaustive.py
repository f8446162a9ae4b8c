"""Every operation on the 256 functions of three variables, against truth tables."""

import functools
import itertools
import operator

import pytest
from oracle import Tables, subsets

T = Tables("abc")
ALL = range(256)
PAIRS = list(itertools.product(ALL, ALL))

BINARY = {
    "and": (operator.and_, operator.and_),
    "or": (operator.or_, operator.or_),
    "xor": (operator.xor, operator.xor),
    "diff": (operator.sub, lambda f, g: f & ~g),
    "iff": (lambda f, g: f.iff(g), lambda f, g: T.negate(f ^ g)),
    "implies": (lambda f, g: f.implies(g), lambda f, g: T.negate(f) | g),
}

constrain = functools.cache(T.constrain)
exists = functools.cache(T.exists)
compose = functools.cache(lambda f, *values: T.compose(f, dict(zip(T.names, values, strict=True))))


@pytest.fixture
def functions(m, engine):
    """The manager's function for each table."""
    m.declare(*T.names)
    return [T.build(m, table) for table in ALL]


@pytest.fixture
def pairs(engine):
    """All pairs of tables; a spread of them where each operation costs a collection."""
    return PAIRS[::37] if engine.get("always_collect") else PAIRS


def test_functions_have_their_tables_and_differ(functions):
    assert [T.read(f) for f in functions] == list(ALL)
    assert [functions.index(f) for f in functions] == list(ALL)


def test_not(functions):
    assert [~f for f in functions] == [functions[T.negate(table)] for table in ALL]


def test_binary_operators(functions, pairs):
    for name, (actual, expected) in BINARY.items():
        for f, g in pairs:
            assert actual(functions[f], functions[g]) == functions[expected(f, g)], (name, f, g)


def test_comparisons(functions, pairs):
    for f, g in pairs:
        assert (functions[f] == functions[g]) is (f == g), (f, g)
        assert (functions[f] <= functions[g]) is (f & ~g == 0), (f, g)


def test_ite(functions, pairs):
    for i, (f, g) in enumerate(pairs[::11]):
        # Operands that are equal, opposite or constant take short cuts.
        for h in (i * 101 % 256, (f, T.negate(f), T.negate(g), 0, T.true)[i % 5]):
            assert functions[f].ite(functions[g], functions[h]) == functions[T.ite(f, g, h)]


def test_quantifiers(functions):
    for names, f in itertools.product(subsets(T.names), ALL):
        assert functions[f].exists(names) == functions[T.exists(f, names)], (f, names)
        assert functions[f].forall(names) == functions[T.forall(f, names)], (f, names)


def test_and_exists(m, functions, pairs):
    cubes = [(tuple(names), m.all(map(m.var, names))) for names in subsets(T.names)]
    for (f, g), (names, cube) in zip(pairs[::11], itertools.cycle(cubes[1:])):
        actual = functions[f].and_exists(functions[g], cube)
        assert actual == functions[exists(f & g, names)], (f, g, names)


def test_constrain_and_simplify(functions, engine):
    for f, care in PAIRS[::37] if engine else PAIRS:
        assert functions[f].constrain(functions[care]) == functions[constrain(f, care)], (f, care)
        if care:
            assert functions[f].simplify(functions[care]) == functions[T.simplify(f, care)], (
                f,
                care,
            )


def test_cofactors_and_renamings(functions, engine):
    tables = {False: 0, True: T.true, **T.var}
    choices = list(itertools.product(tables, repeat=3))
    for f, values in list(itertools.product(ALL, choices))[:: 23 if engine else 1]:
        mapping = {
            name: value for name, value in zip(T.names, values, strict=True) if name != value
        }
        expected = compose(f, *map(tables.get, values))
        assert functions[f].let(mapping) == functions[expected], (f, mapping)


def test_composition(functions):
    for (f, g), name in zip(PAIRS[::37], itertools.cycle(T.names)):
        expected = compose(f, *{**T.var, name: g}.values())
        assert functions[f].let({name: functions[g]}) == functions[expected], (f, name, g)


def test_top_variable_and_branches(functions):
    for table, f in enumerate(functions):
        assert f.var == T.top(table)
        if f.var is not None:
            assert (f.low, f.high) == tuple(functions[t] for t in T.cofactors(table, f.var))
