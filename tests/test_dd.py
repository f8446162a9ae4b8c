"""pybiddy.dd beside the installed dd: the same calls must give the same answers."""

import inspect
import json
import random
from contextlib import suppress

import pytest

from pybiddy import dd as ours

cudd = pytest.importorskip("dd.cudd")
NAMES = ["a", "b", "c'", "d_1", "e"]
BINARY = ["/\\", "&", "&&", "\\/", "|", "||", "#", "^", "-", "=>", "->", "<=>", "<->"]


def expression(rng, depth=4):
    """With few parentheses, so that precedence decides."""
    if depth == 0:
        return rng.choice(NAMES * 5 + ["TRUE", "FALSE", "True", "False"])
    f, g, h = (expression(rng, depth - 1) for _ in range(3))
    binder = rng.choice(["\\E ", "\\A "]) + ", ".join(rng.sample(NAMES, rng.randint(1, 2)))
    others = [f"({f})", f"~{f}", f"!({f})", f"ite({f}, {g}, {h})", f"{binder}: {f}"]
    others += [f"{f} (* a | \n b *)", f"{f} \\* & a\n"]
    return rng.choice(others + [f"{f} {op} {g}" for op in BINARY])


def manager(module, names=NAMES):
    bdd = module.BDD()
    bdd.configure(reordering=False)
    bdd.declare(*names)
    return bdd


def shape(u):
    if u is None:
        return None
    return u.var, u.level, u._index, u.negated, len(u), shape(u.low), shape(u.high)


def rows(assignments):
    return sorted(sorted(assignment.items()) for assignment in assignments)


def answers(module, seed):
    rng = random.Random(seed)
    bdd = manager(module)
    for _ in range(25):
        if rng.random() < 0.3:
            module.reorder(bdd, dict(zip(rng.sample(NAMES, 5), range(5), strict=True)))
        texts = [expression(rng, 3) for _ in range(3)]
        u, v, w = map(bdd.add_expr, texts)
        x, y, z = some = rng.sample(NAMES, 3)
        results = [u, v, w, ~u, u & v, u | v, u.implies(v), u.equiv(v), bdd.ite(u, v, w)]
        results += [bdd.apply(op, u, v) for op in BINARY]
        results += [bdd.apply(op, u, v) for op in ("and", "or", "xor", "implies", "equiv", "diff")]
        results += [bdd.apply(op, u) for op in ("not", "~", "!")]
        results += [bdd.apply(op, bdd.cube([x, y]), u) for op in ("\\E", "\\A", "exists", "forall")]
        results += [bdd.apply("ite", u, v, w), bdd.cube({x: True, y: False}), bdd.cube({})]
        results += [bdd.exist({x, y}, u), bdd.forall([x], u), u.exist(x), u.forall(x, z)]
        results += [bdd.quantify(u, [x]), bdd.quantify(u, [x], forall=True), bdd.exist([], u)]
        results += [bdd.let(d, u) for d in ({x: True, y: False}, {x: y, y: x}, {x: v, z: w})]
        results += [u.let(**{x: z}), module.and_exists(u, v, some), module.or_forall(u, v, [x])]
        results += [bdd.add_expr(f"{u} & ~@{int(v)}"), bdd._add_int(int(~w))]
        results += [module.restrict(u, v) & v]
        if u.var is not None:
            results += [*bdd.succ(u)[1:], bdd.find_or_add(u.var, u.low, u.high)]
        yield texts, [bdd.to_expr(f) for f in results]
        yield shape(u), shape(u ^ v if module is ours else bdd.apply("xor", u, v)), bdd.succ(u)[0]
        yield u == v, u != v, u <= v, u < u | v, u >= u & v, u > v, u == None, bool(u)  # noqa: E711
        yield u.support, bdd.support(v), u.count(), bdd.count(u, 9), u.dag_size, u in bdd
        yield u.pick(), bdd.pick(v, NAMES), module.count_nodes([u, v, w])
        for care in (None, NAMES, [*NAMES, "undeclared"], [], some):
            yield rows(bdd.pick_iter(u, care))
        yield bdd.vars, bdd.var_levels, bdd.level_of_var(x), bdd.var_at_level(2)
        yield int(u) == int(v), int(~u) - int(u), int(u) == int(~~u), len({u, v, ~~u})


@pytest.mark.parametrize("seed", range(2))
def test_random_programs(seed):
    for got, expected in zip(list(answers(ours, seed)), list(answers(cudd, seed)), strict=True):
        assert got == expected


def test_every_public_name_is_there_with_its_parameters():
    def parameters(function):
        return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]

    functions = [n for n in dir(cudd) if getattr(getattr(cudd, n), "__module__", "") == "dd.cudd"]
    for theirs, mine, names in [
        (cudd, ours, functions),
        (cudd.BDD, ours.BDD, dir(cudd.BDD)),
        (cudd.Function, ours.Function, dir(cudd.Function)),
    ]:
        for name in (name for name in names if not name.startswith("_")):
            found = getattr(mine, name)
            if inspect.isfunction(found):
                assert parameters(found) == parameters(getattr(theirs, name)), name
    assert ours.BDD().configure().keys() == cudd.BDD().configure().keys()
    with pytest.warns(UserWarning):
        assert ours.BDD().statistics().keys() == cudd.BDD().statistics().keys()


def test_renaming_in_an_expression():
    autoref = pytest.importorskip("dd.autoref")  # dd.cudd parses it, and then fails
    for text in ("\\S b / a: a & ~e", "e | \\S b / a, d_1 / e: a & ~e"):
        theirs, mine = manager(autoref), manager(ours)
        assert mine.add_expr(text) == mine.add_expr(theirs.add_expr(text).to_expr())


def test_indices_and_levels():
    def story(module):
        bdd, other = manager(module, []), module.BDD()
        said = [bdd.add_var("c", 2), bdd.add_var("a", 0), bdd.add_var("b", 1), bdd.add_var("d")]
        said += [bdd.var_levels, bdd.insert_var("e", 1), bdd.add_var("a"), bdd.var_levels]
        module.copy_vars(bdd, other)
        u = bdd.add_expr("a & ~e | c")
        said += [other.var_levels, shape(module.copy_bdd(u, other)), shape(bdd.copy(~u, other))]
        return said

    assert story(ours) == story(cudd)


@pytest.mark.parametrize(
    "mistake",
    [
        lambda m, b: b.var("q"),
        lambda m, b: b.level_of_var("q"),
        lambda m, b: b.var_at_level(5),
        lambda m, b: b.var_at_level(-1),
        lambda m, b: b.add_var("a", 2),
        lambda m, b: b.insert_var("a", 2),
        lambda m, b: b.count(b.add_expr("a & b"), 1),
        lambda m, b: b.let({"q": True}, b.true),
        lambda m, b: b.let({"a": "q"}, b.var("a")),
        lambda m, b: b.cube({"q"}),
        lambda m, b: b.exist(["q"], b.true),
        lambda m, b: b.apply("nand", b.true, b.true),
        lambda m, b: b.apply("and", b.true),
        lambda m, b: b.apply("not", b.true, b.true),
        lambda m, b: b.configure(speed=1),
        lambda m, b: b.reorder({"a": 0}),
        lambda m, b: b.copy(b.var("a"), m.BDD()),
        lambda m, b: b.true & m.BDD().true,
        lambda m, b: m.BDD().true in b,
        lambda m, b: b.true & 1,
        lambda m, b: b._add_int(1),
        lambda m, b: b.add_expr("q"),
        lambda m, b: b.add_expr("a b"),
        lambda m, b: b.add_expr("a and b"),
        lambda m, b: b.dump("f.p", [b.true]),
        lambda m, b: b.load("f.txt"),
    ],
)
def test_a_mistake_raises_what_dd_raises(mistake):
    def raised(module):
        try:
            mistake(module, manager(module))
        except Exception as error:
            return type(error)

    assert issubclass(raised(ours), raised(cudd))


@pytest.mark.parametrize(("writer", "reader"), [(ours, cudd), (cudd, ours), (ours, ours)])
def test_files_go_both_ways(tmp_path, writer, reader):
    texts = {"f": "a & ~b | e", "g": "~(a # c' # e)"}
    source, target = manager(writer), manager(reader, NAMES[::-1])
    roots = {name: source.add_expr(text) for name, text in texts.items()}
    expected = {name: target.add_expr(text) for name, text in texts.items()}
    path = str(tmp_path / "f.json")
    source.dump(path, roots)
    assert target.load(path) == expected
    source.dump(path, [roots["g"]])
    assert target.load(path) == [expected["g"]]
    assert json.loads((tmp_path / "f.json").read_text())["level_of_var"] == source.var_levels
    assert target.var_at_level(0) == "e"
    path = str(tmp_path / "f.dddmp")
    source.dump(path, [roots["g"]])
    assert target.load(path) == [expected["g"]]


def test_dd_reads_the_order_of_a_dump(tmp_path):
    source, target = manager(ours, NAMES[::-1]), manager(cudd)
    ours.dump(source.add_expr("a & ~e"), tmp_path / "f")
    with suppress(TypeError):  # dd 0.6 does the work, and then fails to return the result
        cudd.load(str(tmp_path / "f"), target)
    assert target.var_levels == source.var_levels
