"""Reordering changes sizes and nothing else, and finds the orders that it should."""

import functools
import itertools
import random

import pytest
from oracle import Tables
from test_operations_random import T, random_step

from pybiddy import Manager


def size_in(order, kind, tables, table):
    """The node count that the oracle gives a table in another order."""
    other = tables_of(tuple(order))
    return other.node_count(kind, other.where(functools.partial(tables.value, table)))


tables_of = functools.cache(Tables)


def shuffled(rng, names):
    return rng.sample(names, len(names))


def pairs(m, n):
    """The Or of a_i & b_i, in the order that is worst for it."""
    a, b = (m.declare(*(f"{letter}{i}" for i in range(n))) for letter in "ab")
    return m.any(x & y for x, y in zip(a, b, strict=True))


def change_order(rng, m, pool):
    """Takes a random step, and checks the order that it promises."""
    order = list(m.order)
    i, j = rng.randrange(len(order)), rng.randrange(len(order))
    step = rng.choice(["given", "next", "any", "group", "sift", "only", "collect"])
    if step == "given":
        m.reorder(order := shuffled(rng, order))
    elif step == "next" and i:
        m.swap(order[i - 1])
        order[i - 1], order[i] = order[i], order[i - 1]
    elif step == "any":
        m.swap(order[i], order[j])
        order[i], order[j] = order[j], order[i]
    elif step == "group":
        m.group(names := rng.sample(order, min(len(order), rng.randint(1, 3))))
        top = min(map(order.index, names))
        order[top:] = names + [name for name in order[top:] if name not in names]
    elif step == "sift":
        m.reorder(converge=rng.random() < 0.5)
        return
    elif step == "only":
        m.reorder(only=rng.choice(pool)[0], converge=rng.random() < 0.5)
        return
    else:
        m.collect()
    assert list(m.order) == order


@pytest.mark.parametrize("mode", ["hybrid", "sweep"])
@pytest.mark.parametrize("moment", ["never", "before", "first_node", "midway"])
def test_operations_between_reorderings(m, kind, moment, mode):
    rng = random.Random(f"{kind} {moment} {mode}")
    m.auto_reorder = True
    m._configure(apply_mode=mode, force_reorder=moment)
    pool = [(m.true, T.true), (m.false, 0)]
    unasked = 0
    for count, name in enumerate(T.names, start=1):
        hashes = [(f, hash(f)) for f, _ in pool]
        pool.append((*m.declare(name), T.var[name]))
        declared = tables_of(T.names[:count])
        for table in [declared.random(rng) for _ in range(2)]:
            wide = T.where(functools.partial(declared.value, table))
            pool.append((declared.build(m, table), wide))
        for _ in range(2 * count):
            change_order(rng, m, pool)
            before = m.stats()["reorderings"]
            f, table = random_step(rng, m, pool, ordered=False)
            unasked += m.stats()["reorderings"] - before
            m._check()
            assert f.count(over=len(T.names)) == table.bit_count()
            assert f.support == set(T.support(table))
            # An expected function is built in many steps, which need not each reorder.
            m.auto_reorder = False
            m._configure(always_collect=False)
            expected = declared.build(m, declared.where(functools.partial(T.value, table)))
            assert (f, hash(f)) == (expected, hash(expected))
            assert f.node_count() == size_in(m.order, kind, T, table)
            m.auto_reorder = True
            m._configure(force_reorder=moment)
            g, other = rng.choice(pool)
            assert (f <= g, f == g) == (table & ~other == 0, table == other)
            if table not in (0, T.true):
                pool.append((f, table))
        assert all(hash(f) == earlier for f, earlier in hashes)
        pool = rng.sample(pool, min(len(pool), 8))
    # Whether an operation gets past its first batch of nodes depends on where the free ones lie.
    assert moment == "midway" or bool(unasked) == (moment != "never")
    m.auto_reorder = False
    for f, table in pool:
        assert T.read(f) == table


@pytest.mark.parametrize("moment", ["before", "first_node", "midway"])
def test_queries_and_constructions_under_forced_reordering(m, kind, moment):
    t, rng = Tables("abcdef"), random.Random(moment)
    m.declare(*t.names)
    other = Manager(kind)
    other.declare(*t.names)
    for _ in range(5):
        table, care = t.random(rng), t.random(rng) | 1
        f, g, foreign = t.build(m, table), t.build(m, care), t.build(other, table)
        models, row = t.models(table, t.names), rng.choice(t.rows)

        def ask(question, *arguments):
            m.reorder(shuffled(rng, t.names))
            m.auto_reorder = True
            m._configure(force_reorder=moment)
            answer = question(*arguments)
            m.auto_reorder = False
            m._configure(force_reorder="never")
            m._check()
            return answer

        listed = list(ask(f.models, t.names))
        assert sorted(listed, key=lambda model: [model[n] for n in t.names]) == models
        assert m.any(map(m.cube, ask(f.cubes))) == f
        assert ask(f.pick, t.names) in (models or [None])
        assert ask(f.count, 6) == len(models)
        assert ask(f, row) == t.value(table, row)
        assert ask(f.node_count) == size_in(m.order, kind, t, table)
        assert ask(hash, f & g) == hash(t.build(m, table & care))
        assert ask(m.copy, foreign) == f
        assert ask(other.copy, f) == foreign
        assert ask(m.parse, ask(str, f)) == f
        for side, value in (("low", False), ("high", True)):
            if t.support(table):
                branch = ask(getattr, f, side)
                assert t.read(branch) == t.cofactor(table, f.var, value)
        for method in ("constrain", "simplify"):
            result, now = ask(getattr(f, method), g), tables_of(m.order)
            assert now.read(result) == getattr(now, method)(now.read(f), now.read(g))


@pytest.mark.parametrize("moment", ["before", "first_node"])
def test_a_walk_sees_one_order(m, moment):
    f = pairs(m, 4)
    order = m.order
    m.auto_reorder = True
    m._configure(force_reorder=moment)

    @functools.cache
    def paths(g):
        return int(g.is_true) if g.var is None else paths(g.low) + paths(g.high)

    assert paths(f) == len(list(f.cubes()))
    assert (f.count(), len(f.support)) == (4**4 - 3**4, 8)
    assert m.order == order


@pytest.mark.parametrize("mode", ["depth_first", "sweep"])
@pytest.mark.parametrize(
    "call",
    ["f ^ g", "f.ite(g, h)", "f.and_exists(g, 'c')", "f.let({'a': g, 'h': h})", "m.any([f, g, h])"],
)
def test_an_operation_restarts_after_it_has_made_nodes(m, mode, call):
    t, rng = tables_of(tuple("abcdefghij")), random.Random(2)
    m.declare(*t.names)
    tf, tg, th = (rng.getrandbits(len(t.rows)) for _ in range(3))
    f, g, h = (t.build(m, table) for table in (tf, tg, th))
    scope = {"m": m, "f": f, "g": g, "h": h}
    m.auto_reorder = True
    m._configure(apply_mode=mode, force_reorder="midway")
    result = eval(call, scope)
    assert m.stats()["reorderings"]
    m.auto_reorder = False
    m._configure(force_reorder="never")
    expected = {
        "f ^ g": tf ^ tg,
        "f.ite(g, h)": t.ite(tf, tg, th),
        "f.and_exists(g, 'c')": t.exists(tf & tg, "c"),
        "f.let({'a': g, 'h': h})": t.compose(tf, {"a": tg, "h": th}),
        "m.any([f, g, h])": tf | tg | th,
    }
    assert t.read(result) == expected[call]


def test_sifting_never_adds_nodes(m):
    t, rng = Tables("abcdefg"), random.Random(3)
    m.declare(*t.names)

    def live():
        m.collect()
        return m.stats()["nodes"]

    for _ in range(25):
        functions = [t.build(m, t.random(rng)) for _ in range(3)]
        m.reorder(shuffled(rng, t.names))
        before = functions[0].node_count()
        m.reorder(only=functions[0])
        assert functions[0].node_count() <= before
        sizes = [live()]
        for converge in (False, True, True):
            m.reorder(converge=converge)
            sizes.append(live())
        assert sizes[0] >= sizes[1] >= sizes[2] == sizes[3]


@pytest.mark.parametrize("only", [False, True])
def test_sifting_finds_the_interleaved_order(m, only):
    f = pairs(m, 8)
    m.reorder(only=f if only else None)
    assert all(abs(m.order.index(f"a{i}") - m.order.index(f"b{i}")) == 1 for i in range(8))
    assert f.count() == 4**8 - 3**8


def test_a_given_order_holds_with_automatic_reordering_on(m, kind):
    m.auto_reorder = True
    f = pairs(m, 8)
    interleaved = [f"{letter}{i}" for i in range(8) for letter in "ab"]
    for order, inner_nodes in ((interleaved, 16), (sorted(interleaved), 510), (interleaved, 16)):
        m.reorder(order)
        assert f.count() == 58_975
        assert kind != "bdd" or f.node_count() == inner_nodes + 1
        assert list(m.order) == order


def test_printing_after_reordering(m):
    f = m.parse("(x & z) | (y & w)", declare=True)
    m.reorder(["w", "y", "z", "x"])
    assert f.var == "w"
    assert m.parse(str(f)) == f == m.parse("(x & z) | (y & w)")


def test_groups_stay_together(m):
    f = pairs(m, 6)
    groups = [("a3", "a0"), ("b1", "a5", "b4")]
    for group in groups:
        m.group(group)
    before = f.node_count()
    m.reorder(converge=True)
    assert f.node_count() < before
    for group in groups:
        assert m.order[m.order.index(group[0]) :][: len(group)] == group
    for name in m.order:
        m.group([name])
    m.reorder(converge=True)
    assert abs(m.order.index("a5") - m.order.index("b5")) == 1
    assert abs(m.order.index("a1") - m.order.index("b1")) == 1


@pytest.mark.parametrize("names", ["", "a", "abc", "abcde"])
def test_extreme_orders_match_brute_force(m, kind, names):
    t, rng = Tables(names), random.Random(7)
    m.declare(*names)
    for table in [0, t.true, *(t.random(rng) for _ in range(8))]:
        f = t.build(m, table)
        m.reorder(start := shuffled(rng, names))
        sizes = {order: size_in(order, kind, t, table) for order in itertools.permutations(names)}
        for (order, nodes), extreme in ((f.best_order(), min), (f.worst_order(), max)):
            assert nodes == sizes[order] == extreme(sizes.values())
        assert list(m.order) == start


def test_extreme_orders_among_many_variables(m):
    x = m.declare(*(f"x{i}" for i in range(14)))
    f = x[1] & x[8] | x[3] & x[11] | x[5] - x[12]
    for order, nodes in (f.best_order(), f.worst_order()):
        m.reorder(order)
        assert f.node_count() == nodes
    with pytest.raises(ValueError, match=r"at most 10 variables.*depends on 11"):
        m.any(x[:11]).best_order()


def test_an_open_iterator_stays_right(m):
    f = pairs(m, 4)
    expected = list(f.models()), list(f.cubes())
    listings = f.models(), f.cubes()
    firsts = [next(listing) for listing in listings]
    m.reorder()
    del f
    m.collect()
    assert len(expected[0]) == 4**4 - 3**4
    for first, listing, whole in zip(firsts, listings, expected, strict=True):
        assert [first, *listing] == whole


def test_bad_arguments(m):
    m.reorder()
    a, b, _ = m.declare("a", "b", "c")
    (foreign,) = Manager(m.kind).declare("a")
    for error, message, call in [
        (ValueError, "leaves out the variable 'b'", lambda: m.reorder(["c", "a"])),
        (ValueError, "'a' is given twice", lambda: m.reorder(["c", a, "a"])),
        (ValueError, "'b' is given twice", lambda: m.group([b, b])),
        (KeyError, "'d'", lambda: m.reorder(["c", "b", "d"])),
        (KeyError, "'d'", lambda: m.swap("a", "d")),
        (TypeError, "sequence of variables", lambda: m.reorder("cba")),
        (TypeError, "sequence of variables", lambda: m.group(3)),
        (TypeError, "top first, not a set", lambda: m.reorder({"a", "b", "c"})),
        (TypeError, "Function", lambda: m.reorder(only="a")),
        (ValueError, "for sifting", lambda: m.reorder(["c", "b", "a"], converge=True)),
        (ValueError, "different managers", lambda: m.reorder(only=foreign)),
        (ValueError, "different managers", lambda: m.swap(foreign)),
        (ValueError, "at the bottom", lambda: m.swap("c")),
        (TypeError, "auto_reorder", lambda: setattr(m, "auto_reorder", 1)),
    ]:
        with pytest.raises(error, match=message):
            call()
    m.group([])
    assert m.order == ("a", "b", "c")
