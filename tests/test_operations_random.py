"""Seeded runs of mixed operations on more variables, which are declared along the way."""

import functools
import operator
import random

import pytest
from oracle import Tables

import pybiddy

T = Tables("abcdefgh")


def random_step(rng, m, pool, ordered=True):
    """The result of some operation on members of the pool, and its table.

    Some results depend on the order, and are left out unless the manager is `ordered` as T is.
    """
    (f, tf), (g, tg), (h, th) = rng.choices(pool, k=3)
    names = rng.sample(m.order, rng.randint(0, min(4, len(m.order))))
    parts = rng.choices(pool, k=rng.randint(0, 5))
    constants = {name: rng.random() < 0.5 for name in names}
    renaming = dict(zip(names, rng.sample(m.order, len(names)), strict=True))
    values = {name: rng.choice(pool) for name in names}

    def literal(name):
        return T.var[name] if constants[name] else T.negate(T.var[name])

    steps = [
        lambda: (~f, T.negate(tf)),
        lambda: (f & g, tf & tg),
        lambda: (f | g, tf | tg),
        lambda: (f ^ g, tf ^ tg),
        lambda: (f - g, tf & ~tg),
        lambda: (f.iff(g), T.negate(tf ^ tg)),
        lambda: (f.implies(g), T.negate(tf) | tg),
        lambda: (f.ite(g, h), T.ite(tf, tg, th)),
        lambda: (f.exists(names), T.exists(tf, names)),
        lambda: (f.forall(names), T.forall(tf, names)),
        lambda: (f.and_exists(g, names), T.exists(tf & tg, names)),
        lambda: (f.let(constants), T.compose(tf, {n: T.true * v for n, v in constants.items()})),
        lambda: (f.let(renaming), T.compose(tf, {n: T.var[v] for n, v in renaming.items()})),
        lambda: (
            f.let({name: value for name, (value, _) in values.items()}),
            T.compose(tf, {name: table for name, (_, table) in values.items()}),
        ),
        lambda: (m.cube(constants), functools.reduce(operator.and_, map(literal, names), T.true)),
        lambda: (
            m.all(part for part, _ in parts),
            functools.reduce(operator.and_, (table for _, table in parts), T.true),
        ),
        lambda: (
            m.any(part for part, _ in parts),
            functools.reduce(operator.or_, (table for _, table in parts), 0),
        ),
    ]
    by_order = [
        lambda: (f.constrain(g), T.constrain(tf, tg)),
        lambda: (f.simplify(g), T.simplify(tf, tg)) if tg else (f, tf),
    ]
    return rng.choice(steps + by_order if ordered else steps)()


@pytest.mark.parametrize("seed", range(2))
def test_operations_between_declarations(m, kind, engine, seed):
    rng = random.Random(f"{kind} {engine} {seed}")
    pool = [(m.true, T.true), (m.false, 0)]
    for count, name in enumerate(T.names, start=1):
        hashes = [(f, hash(f)) for f, _ in pool]
        pool.append((*m.declare(name), T.var[name]))
        declared = Tables(T.names[:count])
        for table in [declared.random(rng) for _ in range(4)]:
            pool.append(
                (declared.build(m, table), T.where(functools.partial(declared.value, table)))
            )
        for _ in range(4 * count):
            f, table = random_step(rng, m, pool)
            narrow = declared.where(functools.partial(T.value, table))
            expected = declared.build(m, narrow)
            assert f == expected
            assert f.node_count() == declared.node_count(kind, narrow)
            assert hash(f) == hash(expected)
            g, other = rng.choice(pool)
            assert (f <= g, f == g) == (table & ~other == 0, table == other)
            if table not in (0, T.true):
                pool.append((f, table))
        assert all(hash(f) == earlier for f, earlier in hashes)
        pool = rng.sample(pool, min(len(pool), 16))
        m._check()
    for f, table in pool:
        assert T.read(f) == table


@pytest.mark.parametrize("target_kind", ["bdd", "zdd", "tzbdd"])
def test_copy_to_any_kind_and_order(m, engine, target_kind):
    rng = random.Random(1)
    tables = Tables("abcde")
    m.declare(*tables.names)
    for order in ("abcde", "edcba", "xaybcdez", "cxeadyb"):
        target = pybiddy.Manager(kind=target_kind)
        target._configure(**engine)
        target.declare(*order)
        for table in [0, tables.true, *(tables.random(rng) for _ in range(12))]:
            copy = target.copy(tables.build(m, table))
            assert copy == tables.build(target, table)
            assert tables.read(m.copy(copy)) == table
        target._check()
