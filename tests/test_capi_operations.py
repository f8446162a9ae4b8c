"""Biddy's operations and counts that have no recording, or none in every type, against tables."""

import collections
import functools
import math
import random

import pytest
from oracle import Tables
from recorded import TYPES, anonymous, cube_of, edge_of, table_of, variable_edge

from pybiddy import capi

ORDER = "abcd"
T = Tables(ORDER)
var = capi.Biddy_GetVariable


@pytest.fixture(params=TYPES)
def flat(request):
    with anonymous(request.param, ORDER):
        yield request.param


@pytest.fixture(params=TYPES)
def wide(request):
    """A manager of 1,100 variables, and their names from the top."""
    names = [f"x{i}" for i in range(1100)]
    with anonymous(request.param, names):
        yield names


def edge(table):
    return edge_of(table, ORDER)


def samples(operands, count=60):
    """Constants, and dense, sparse and narrow functions, each time with some variables."""
    draw = random.Random(operands)

    def table():
        f, g = draw.getrandbits(16), draw.getrandbits(16)
        narrow = T.cofactor(f, draw.choice(ORDER), True)
        return draw.choice([0, T.true, 1, f, f, f & g, f & g & g >> 3, narrow, narrow])

    for _ in range(count):
        yield *(table() for _ in range(operands)), sorted(draw.sample(ORDER, draw.randrange(5)))


def test_median(flat):
    for f, g, h, _ in samples(3):
        assert capi.Biddy_Median(edge(f), edge(g), edge(h)) == edge(f & g | f & h | g & h)


def test_set_names(flat):
    for f, g, _ in samples(2, 10):
        assert capi.Biddy_Diff(edge(f), edge(g)) == edge(f & ~g)
        assert capi.Biddy_Union(edge(f), edge(g)) == edge(f | g)
        assert capi.Biddy_Intersect(edge(f), edge(g)) == edge(f & g)
        assert capi.Biddy_Remainder(edge(f), var("b")) == edge(f & ~T.var["b"])


def test_dual(flat):
    for f, _ in samples(1):
        mirrored = int(f"{f:016b}"[::-1], 2)
        assert capi.Biddy_Dual(edge(f), True) == edge(T.negate(mirrored))
        assert capi.Biddy_Dual(edge(f), False) == edge(T.negate(f))


def test_care_sets_and_dependence(flat):
    for f, care, _ in samples(2):
        assert capi.Biddy_Constrain(edge(f), edge(care)) == edge(T.constrain(f, care))
        assert capi.Biddy_Simplify(edge(f), edge(care)) == edge(care and T.simplify(f, care))
        assert capi.Biddy_IsVariableDependent(edge(f), var("c")) == (T.forall(f, "c") == 0)
        assert capi.Biddy_Compose(edge(f), edge(care), var("b")) == edge(T.compose(f, {"b": care}))


@pytest.mark.parametrize(
    ("operation", "rule"),
    [
        (capi.Biddy_DiffAbstract, lambda low, high: low ^ high),
        (functools.partial(capi.Biddy_YesNoAbstract, True), lambda low, high: high & ~low),
        (functools.partial(capi.Biddy_YesNoAbstract, False), lambda low, high: low & ~high),
    ],
)
def test_derivatives(flat, operation, rule):
    for f, names in samples(1, 120):
        expected = f
        for name in reversed(names):
            expected = rule(*T.cofactors(expected, name))
        assert operation(edge(f), cube_of(names)) == edge(expected)


def test_simultaneous_composition(flat):
    for f, *values, names in samples(5):
        slots = {name: value for name, value in zip(names, values, strict=False) if value}
        capi.Biddy_ResetVariablesValue()
        for name, value in slots.items():
            capi.Biddy_SetVariableValue(var(name), edge(value))
        assert capi.Biddy_XYCompose(edge(f)) == edge(T.compose(f, slots))


@pytest.mark.parametrize("getter", [capi.Biddy_GetVariableEdge, capi.Biddy_GetElementEdge])
def test_replace_rotates(flat, getter):
    renaming = {"a": "d", "d": "b", "b": "a"}
    for old, new in renaming.items():
        capi.Biddy_SetVariableValue(var(old), getter(var(new)))
    for f, _ in samples(1):
        expected = edge(T.compose(f, {old: T.var[new] for old, new in renaming.items()}))
        assert capi.Biddy_Replace(edge(f)) == expected
        assert capi.Biddy_ReplaceByKeyword(edge(f), "turn") == expected


def test_support_serves_as_a_cube(flat):
    for f, g, _ in samples(2):
        support = capi.Biddy_Support(edge(g))
        assert capi.Biddy_ExistAbstract(edge(f), support) == edge(T.exists(f, T.support(g)))
        assert capi.Biddy_DependentVariableNumber(edge(g)) == len(T.support(g))


def test_probability(flat):
    chances = {"a": 0.25, "b": 1.0, "c": 0.1, "d": 0.7}
    for name, chance in chances.items():
        capi.Biddy_SetVariableData(var(name), chance)
    weights = [math.prod(p if row[v] else 1 - p for v, p in chances.items()) for row in T.rows]
    for f, _ in samples(1):
        expected = sum(weight for r, weight in enumerate(weights) if f >> r & 1)
        assert capi.Biddy_EvalProbability(edge(f)) == pytest.approx(expected)


def test_minterm_over_a_support(flat):
    b_not_c = T.var["b"] & ~T.var["c"]
    found = capi.Biddy_ExtractMintermWithSupport(cube_of("bc"), edge(T.var["b"]))
    assert found == edge(1 << 0b0100 if flat == "ZBDDC" else b_not_c)
    for f, names in samples(1):
        cube = table_of(capi.Biddy_ExtractMintermWithSupport(cube_of(names), edge(f)), ORDER)
        assert cube & ~f == 0
        assert cube & -cube == f & -f


def test_function_of_six_variables():
    table = 0x8123456789ABCDEF
    with anonymous("TZBDD", "abcdef"):
        made = capi.Biddy_CreateFunction(cube_of("abcdef"), table)
        assert made == edge_of(int(f"{table:064b}"[::-1], 2), "abcdef")


@pytest.mark.parametrize(("ratio", "rows"), [(0, 0), (0.3, 2), (0.5, 4), (0.6875, 6), (1, 8)])
def test_random_has_the_ratio(flat, ratio, rows):
    function = table_of(capi.Biddy_Random(cube_of("abd"), ratio), ORDER)
    assert (function.bit_count(), "c" in T.support(function)) == (2 * rows, False)
    family = table_of(capi.Biddy_RandomSet(edge(1 << 0b1101), ratio), ORDER)
    assert (family.bit_count(), family & T.var["c"]) == (rows, 0)


def test_random_is_uniform(flat):
    cube = cube_of("bd")
    seen = collections.Counter(capi.Biddy_RandomFunction(cube, 0.5) for _ in range(3000))
    assert len(seen) == 6
    assert all(350 < times < 650 for times in seen.values())  # seven standard deviations


def unfolded(f, depth=1):
    """The depth, the variable and the edge of every node of the stored graph as a tree."""
    yield depth, capi.Biddy_GetTopVariable(f), f
    if not capi.Biddy_IsConstant(f):
        yield from unfolded(capi.Biddy_GetElse(f), depth + 1)
        yield from unfolded(capi.Biddy_GetThen(f), depth + 1)


def test_graph_measures(flat):
    for table, _ in samples(1):
        f = edge(table)
        depths, variables, edges = zip(*unfolded(f), strict=True)
        inner = {
            (v, capi.Biddy_GetElse(e), capi.Biddy_GetThen(e))
            for v, e in zip(variables, edges, strict=True)
            if v
        }
        marks = sum(map(capi.Biddy_GetMark, [f, *(e for node in inner for e in node[1:])]))
        assert capi.Biddy_NodeMaxLevel(f) == capi.Biddy_MaxLevel(f) == max(depths)
        assert capi.Biddy_NodeAvgLevel(f) == pytest.approx(sum(depths) / len(depths))
        assert capi.Biddy_NodeVarNumber(f) == (len(inner) + 1, len(set(variables)) - 1)
        assert capi.Biddy_CountComplementedEdges(f) == (0 if flat == "TZBDD" else marks)
        assert capi.Biddy_DensityFunction(f, 0) == table.bit_count() / 16
        assert capi.Biddy_DensityBDD(f, 4) == table.bit_count() / (len(inner) + 1)
        assert capi.Biddy_CountCombinations(f) == table.bit_count()
        assert capi.Biddy_CountMinterm(f, 6) == table.bit_count() * (1 if flat == "ZBDDC" else 4)


def test_counts_beyond_a_word(wide):
    parity = functools.reduce(capi.Biddy_Xor, map(variable_edge, wide[:70]))
    assert capi.Biddy_CountPaths(parity) == 2**64 - 1
    assert capi.Biddy_CountMinterm(parity, 0) == 2.0**69
    assert capi.Biddy_CountMinterm(parity, 1100) == math.inf
    some = capi.Biddy_Not(capi.Biddy_GetBaseSet())
    assert capi.Biddy_DensityFunction(some, 0) == 1.0
    few = capi.Biddy_Permitsym(capi.Biddy_GetConstantOne(), 9)
    assert capi.Biddy_CountCombinations(few) == float(sum(math.comb(1100, k) for k in range(10)))
    assert capi.Biddy_CountCombinations(capi.Biddy_Stretch(few)) == float(math.comb(1100, 9))


def test_few_random_rows_of_many(wide):
    assert capi.Biddy_CountMinterm(capi.Biddy_Random(cube_of(wide[:100]), 2.0**-95), 100) == 32
    with pytest.raises(ValueError, match="limit"):
        capi.Biddy_Random(cube_of(wide[:100]), 0.5)


def test_bad_arguments(flat):
    f = edge(T.var["a"] ^ T.var["b"])
    capi.Biddy_SetVariableValue(var("a"), f)
    for name, *arguments in [
        ("ExistAbstract", f, f),
        ("DiffAbstract", f, f),
        ("SelectiveProduct", f, f, f),
        ("CreateMinterm", cube_of("ab"), 4),
        ("Replace", f),
        ("EvalProbability", f),
        ("Change", f, 9),
        ("Restrict", f, 0, True),
        ("E", f, 9),
        ("NodeTableNumVar", 9),
        ("SystemStat", 17),
        ("SystemLongStat", 1),
    ]:
        with pytest.raises((ValueError, KeyError)):
            getattr(capi, f"Biddy_{name}")(*arguments)
    assert table_of(f, ORDER) == T.var["a"] ^ T.var["b"]


def test_statistics_follow_the_work(flat):
    a, b = variable_edge("a"), variable_edge("b")
    getters = (
        capi.Biddy_NodeTableITENumber,
        capi.Biddy_NodeTableANDORNumber,
        capi.Biddy_NodeTableXORNumber,
    )
    before = [get() for get in getters]
    capi.Biddy_ITE(capi.Biddy_Or(a, b), capi.Biddy_And(a, b), capi.Biddy_Xor(a, b))
    assert [get() - old for get, old in zip(getters, before, strict=True)] == [1, 2, 1]
    for f, _ in samples(1):
        edge(f)
    nodes = capi.Biddy_NodeTableNum()
    assert capi.Biddy_VariableTableNum() == capi.Biddy_SystemStat(1) == 5
    assert sum(map(capi.Biddy_NodeTableNumVar, range(5))) == nodes
    assert capi.Biddy_ListAvgLength() * capi.Biddy_ListUsed() == pytest.approx(nodes - 1)
    assert capi.Biddy_ListAvgLength() <= capi.Biddy_ListMaxLength()
    assert capi.Biddy_ListUsed() <= capi.Biddy_NodeTableSize()
    assert 12 * nodes <= 12 * capi.Biddy_NodeTableGenerated() < capi.Biddy_ReadMemoryInUse()
    assert 0 < capi.Biddy_OPCacheFind() < capi.Biddy_OPCacheSearch()
    assert capi.Biddy_OPCacheOverwrite() < capi.Biddy_OPCacheInsert()
    assert capi.Biddy_NodeTableResizeNumber() > 0

    capi.Biddy_AddPersistentFormula("F", edge(0x6996))
    capi.Biddy_Purge()
    assert capi.Biddy_FormulaTableNum() == 3
    assert capi.Biddy_NodeTableGCNumber() > 0
    assert capi.Biddy_NodeTableGCObsoleteNumber() >= nodes - capi.Biddy_NodeTableNum() > 0
    assert capi.Biddy_NodeTableMax() >= nodes
    capi.Biddy_SwapWithHigher(var("a"))
    assert capi.Biddy_NodeTableSwapNumber() == 1
    capi.Biddy_Sifting(None, False)
    assert capi.Biddy_NodeTableSiftingNumber() == 1
    assert capi.Biddy_NodeTableDRTime() > 0


def test_print_info(flat, capsys):
    capi.Biddy_PrintInfo(None)
    assert f"\nNodes: {capi.Biddy_NodeTableNum()}\n" in capsys.readouterr().out
