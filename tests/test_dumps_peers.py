"""dd, OxiDD and Graphillion load what we write, and we load what they write."""

import itertools
import random

import pytest

import pybiddy

NAMES = ["a", "b", "spare", "c", "d", "e", "f", "g", "h", "i"]
USED = [name for name in NAMES if name != "spare"]
POINTS = [
    dict(zip(USED, bits, strict=True))
    for bits in itertools.product([False, True], repeat=len(USED))
]
TABLE = random.Random(2).choices([False, True], k=len(POINTS))
SETS = {frozenset(filter(point.get, point)) for point in itertools.compress(POINTS, TABLE)}


@pytest.fixture
def m():
    return pybiddy.Manager()


@pytest.fixture
def f(m, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # dd keeps a scratch folder there
    m.declare(*reversed(NAMES))
    m.reorder(NAMES)
    return m.any(m.cube(point) for point in itertools.compress(POINTS, TABLE))


@pytest.mark.parametrize(
    ("module", "path"), [("cudd", "f.dddmp"), ("cudd", "f.json"), ("autoref", "f.json")]
)
def test_dd(need, m, f, module, path):
    peer = need(f"dd.{module}").BDD()
    peer.declare(*NAMES)
    for root, table in [(f, TABLE), (~f, [not value for value in TABLE])]:
        root.save(path)
        (theirs,) = peer.load(path)
        assert [peer.let(point, theirs) == peer.true for point in POINTS] == table
        peer.dump(f"their-{path}", [theirs])
        assert m.load(f"their-{path}") == root
    for root, constant in [(m.true, peer.true), (m.false, peer.false)]:
        root.save(path)
        assert peer.load(path) == [constant]


@pytest.mark.parametrize(
    ("module", "form"), [("bcdd", "dddmp"), ("bcdd", "dddmp-binary"), ("zbdd", "dddmp")]
)
def test_oxidd(need, m, f, module, form):
    peer = getattr(need(f"oxidd.{module}"), f"{module.upper()}Manager")(1 << 12, 1 << 10, 1)
    peer.add_named_vars(NAMES)
    root = m.family(SETS) if module == "zbdd" else f
    roots = {"f": root, "no": root - root}
    m.save("f", roots, format=form)
    with need("oxidd.util").DDDMPFile("f") as file:
        assert file.root_names == ["f", "no"]
        theirs = peer.import_dddmp(file)
    values = [[(i, point.get(name, False)) for i, name in enumerate(NAMES)] for point in POINTS]
    assert list(map(theirs[0].eval, values)) == TABLE
    peer.export_dddmp_with_names("theirs", zip(theirs, roots, strict=True), ascii=form == "dddmp")
    assert m.load("theirs") == roots


def test_graphillion(need, m, f):
    graphillion = need("graphillion")
    universe = [(i, i + 1) for i in range(len(NAMES))]
    graphillion.GraphSet.set_universe(universe, traversal="as-is")
    for sets in (SETS, set(), {frozenset()}):
        m.family(sets).save("f.zdd")
        with open("f.zdd") as file:
            theirs = graphillion.GraphSet.load(file)
        assert {frozenset(NAMES[i] for i, _ in graph) for graph in theirs} == sets
        with open("theirs", "w") as file:
            theirs.dump(file)
        assert set(m.load("theirs", names=NAMES)) == sets
