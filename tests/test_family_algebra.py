"""The engine's set algebra against Python's sets. A set is a row number, a family a truth table."""

import functools
import random

import pytest
from oracle import Tables

from pybiddy._native import ffi, lib

SIZE = 5
T = Tables("abcde")
KINDS = {"bdd": lib.BX_BDD, "zdd": lib.BX_ZDD, "tzbdd": lib.BX_TZBDD}


@pytest.fixture
def manager(kind):
    """The bare engine, which frees its formulae with itself."""
    engine = lib.bx_manager_new(KINDS[kind])
    yield engine
    sound = lib.bx_check(engine)
    lib.bx_manager_free(engine)
    assert sound


def sets_of(table):
    return {row for row in range(1 << SIZE) if table >> row & 1}


def family(manager, sets):
    """Variable v is bit v - 1 of a set."""
    members = ([v + 1 for v in range(SIZE) if row >> v & 1] for row in sets)
    singles = (lib.bx_family_set(manager, each, len(each)) for each in members)
    unite = functools.partial(lib.bx_apply, lib.BX_OR)
    return functools.reduce(unite, singles, lib.bx_constant(manager, False))


def cases(f, g, xs, ys, draw):
    """Pairs of a result and the sets that it should have."""
    v = draw.randrange(SIZE)
    bit = 1 << v
    for op, expected in {
        lib.BX_TOGGLE: {x ^ bit for x in xs},
        lib.BX_WITH: {x for x in xs if x & bit},
        lib.BX_WITHOUT: {x for x in xs if not x & bit},
        lib.BX_QUOTIENT: {x ^ bit for x in xs if x & bit},
        lib.BX_DISCARD: {x & ~bit for x in xs},
    }.items():
        yield lib.bx_family_element(op, f, v + 1), expected
    yield lib.bx_family_join(f, g), {x | y for x in xs for y in ys}
    rules = [draw.choice([-1, 1]) * draw.randint(1, SIZE) for _ in range(3)]
    needed, apart = (sum({1 << abs(r) - 1 for r in rules if r * sign > 0}) for sign in (1, -1))
    allowed = {x | y for x in xs for y in ys if not (y & ~x & needed or x & y & apart)}
    yield lib.bx_family_selective_join(f, g, rules, len(rules)), allowed
    for call, related in [
        (lib.bx_family_supersets, {x for x in xs for y in ys if x & y == y}),
        (lib.bx_family_subsets, {x for x in xs for y in ys if x & y == x}),
    ]:
        yield call(f, g, True), related
        yield call(f, g, False), xs - related
    yield lib.bx_family_maximal(f), xs - {x for x in xs for y in xs if x & y == x != y}
    yield lib.bx_family_minimal(f), xs - {x for x in xs for y in xs if x & y == y != x}
    yield lib.bx_family_at_most(f, v), {x for x in xs if x.bit_count() <= v}


@pytest.mark.parametrize("forced", [lib.BX_UNFORCED, lib.BX_MIDWAY])
def test_against_sets(manager, forced):
    draw = random.Random(forced)
    lib.bx_declare(manager, SIZE)
    lib.bx_set_order(manager, [3, 1, 5, 2, 4], SIZE)
    for _ in range(12 if forced else 120):
        xs, ys = (sets_of(draw.choice([0, 1] + [T.random(draw)] * 8)) for _ in range(2))
        f, g = family(manager, xs), family(manager, ys)
        lib.bx_set_option(manager, lib.BX_ALWAYS_COLLECT, bool(forced))
        lib.bx_set_option(manager, lib.BX_FORCE_REORDER, forced)
        results = list(cases(f, g, xs, ys, draw))
        lib.bx_set_option(manager, lib.BX_FORCE_REORDER, lib.BX_UNFORCED)
        lib.bx_set_option(manager, lib.BX_ALWAYS_COLLECT, False)
        for place, (result, expected) in enumerate(results):
            assert lib.bx_equal(result, family(manager, expected)) == 1, (place, xs, ys)


def test_a_result_follows_its_first_operand_when_variables_are_added(manager):
    lib.bx_declare(manager, 2)
    first, second = lib.bx_family_set(manager, [1], 1), lib.bx_cube(manager, [-1, 2], 2)
    as_family, as_function = lib.bx_family_join(first, second), lib.bx_family_join(second, first)
    lib.bx_declare(manager, 1)
    assert lib.bx_equal(as_family, lib.bx_cube(manager, [1, 2, -3], 3)) == 1
    assert lib.bx_equal(as_function, lib.bx_cube(manager, [1, 2], 2)) == 1


def test_long_sets(manager):
    size = 60_000
    lib.bx_declare(manager, size)
    odd, even, whole = (
        lib.bx_family_set(manager, members, len(members))
        for members in (
            list(range(start, size + 1, step)) for start, step in [(1, 2), (2, 2), (1, 1)]
        )
    )
    assert lib.bx_equal(lib.bx_family_join(odd, even), whole) == 1
    both = lib.bx_apply(lib.BX_OR, odd, whole)
    assert lib.bx_equal(lib.bx_family_maximal(both), whole) == 1
    assert lib.bx_equal(lib.bx_family_at_most(both, size - 1), odd) == 1


def test_refusals(manager):
    lib.bx_declare(manager, 2)
    f = lib.bx_literal(manager, 1)
    for call, arguments, cause in [
        (lib.bx_family_set, (manager, [3], 1), lib.BX_BAD_VARIABLE),
        (lib.bx_family_element, (9, f, 1), lib.BX_BAD_ARGUMENT),
        (lib.bx_family_selective_join, (f, f, [-3], 1), lib.BX_BAD_VARIABLE),
        (lib.bx_family_random, (manager, [1], 1, float("nan"), 0, True), lib.BX_BAD_ARGUMENT),
        (lib.bx_family_random, (manager, [1, 1], 2, 0.5, 0, True), lib.BX_BAD_VARIABLE),
        (lib.bx_family_maximal, (ffi.NULL,), lib.BX_BAD_VARIABLE),
    ]:
        assert (call(*arguments), lib.bx_last_error()) == (ffi.NULL, cause)
