"""Variables, their order, and nodes, through Biddy's interface."""

import itertools
import random

import pytest
from recorded import TYPES, anonymous, declare, edge_of, load, table_of, variable_edge

from pybiddy import capi

each_type = pytest.mark.parametrize("diagram", TYPES)


def names(mng=None):
    return "".join(capi.Biddy_Managed_GetOrdering(mng)[1:-1].split('","')[:-1])


def formula(name, mng=None):
    return capi.Biddy_Managed_FindFormula(mng, name)[1]


def rewritten(table, old, new, absent=""):
    """The table over another order. Of the variables that `old` lacks, `absent` must be 0."""
    result = 0
    for row, values in enumerate(itertools.product("01", repeat=len(new))):
        value = dict(zip(new, values, strict=True))
        if all(value[name] == "0" for name in absent):
            result |= (table >> int("".join(value[name] for name in old), 2) & 1) << row
    return result


@each_type
def test_recorded_additions(shared, diagram):
    # 1.7.1 has no sound TZBDD cases, and leaves an OBDD's formulae alone.
    version = "2.4.1" if diagram == "TZBDD" else "1.7.1"
    cases = [
        c for c in load(shared, "add-variable") if (c["version"], c["type"]) == (version, diagram)
    ]
    assert cases
    for case in cases:
        with anonymous(diagram, case["order"]):
            held = edge_of(case["f"], case["order"])
            capi.Biddy_AddPersistentFormula("F", held)
            capi.Biddy_FoaVariable("z", case["varelem"])
            assert names() == case["order_after"]
            assert table_of(formula("F"), names()) == int(case["named"], 16), case
            assert table_of(held, names()) == int(case["held"], 16), case
            assert diagram == "TZBDD" or capi.Biddy_NodeNumber(formula("F")) == case["nodes"]


@each_type
def test_formulae_follow_any_mixture_of_additions_and_orders(diagram):
    chance = random.Random(2)
    for table in [0, 1, 0xFF, *(chance.getrandbits(8) for _ in range(12))]:
        with anonymous(diagram, "abc"):
            capi.Biddy_AddPersistentFormula("F", edge_of(table, "abc"))
            absent = ""
            for name in "xyz":
                as_function = chance.random() < 0.5
                capi.Biddy_FoaVariable(name, as_function)
                absent += "" if as_function or diagram == "OBDDC" else name
                if chance.random() < 0.3:
                    capi.Biddy_SetOrdering(",".join(chance.sample(names(), 3)))
                elif chance.random() < 0.5:
                    capi.Biddy_Purge()
            assert formula("F") == edge_of(rewritten(table, "abc", names(), absent), names())


@each_type
@pytest.mark.parametrize("table", [0x01, 0x96, 0xE8, 0x11])
def test_adding_between_variables(diagram, table):
    with anonymous(diagram, "abc"):
        capi.Biddy_AddPersistentFormula("F", edge_of(table, "abc"))
        assert capi.Biddy_AddVariableBelow(capi.Biddy_GetVariable("a")) == variable_edge("2")
        capi.Biddy_AddVariableAbove(0)
        capi.Biddy_AddVariableAbove(capi.Biddy_GetVariable("a"))
        assert names() == "4a2bc3"
        assert formula("F") == edge_of(rewritten(table, "abc", names()), names())


@each_type
def test_constants_variables_and_elements(diagram):
    with anonymous(diagram, "ab"):
        for _ in range(2):
            order = names()
            assert table_of(capi.Biddy_GetBaseSet(), order) == 1
            assert capi.Biddy_GetUniversalSet() == capi.Biddy_Not(capi.Biddy_GetEmptySet())
            for place, name in enumerate(reversed(order)):
                element = capi.Biddy_GetElementEdge(capi.Biddy_GetVariable(name))
                assert table_of(element, order) == 1 << (1 << place)
            capi.Biddy_AddElement()


@each_type
def test_names_and_neighbours(diagram):
    with anonymous(diagram, "b3a"):
        b, three, a = map(capi.Biddy_GetVariable, "b3a")
        assert [capi.Biddy_GetIthVariable(i) for i in range(5)] == [0, b, three, a, 0]
        assert [capi.Biddy_GetNextVariable(v) for v in (b, three, a)] == [three, a, 0]
        assert [capi.Biddy_GetPrevVariable(v) for v in (three, a, 0)] == [b, three, a]
        assert capi.Biddy_GetPrevVariable(b) > 3
        assert [capi.Biddy_IsLowest(v) for v in (b, a, 0)] == [True, False, False]
        assert [capi.Biddy_IsHighest(v) for v in (b, a, 0)] == [False, True, False]
        assert capi.Biddy_IsSmaller(a, 0) and not capi.Biddy_IsSmaller(a, a)
        capi.Biddy_ChangeVariableName(b, "10")
        assert [capi.Biddy_GetVariable(name) for name in ("b", "10", "1")] == [0, b, 0]
        with pytest.raises(ValueError, match="argument"):
            capi.Biddy_ChangeVariableName(b, "a")
        capi.Biddy_AddVariable()
        capi.Biddy_AddVariable()
        capi.Biddy_AddVariableByName('x<"3">, y')
        capi.Biddy_SetAlphabeticOrdering()
        assert capi.Biddy_GetOrdering() == '"2","3","4","10","a","x<"3">, y","1"'
        capi.Biddy_SetOrdering('"x<"3">, y", "unknown","4","4"')
        assert capi.Biddy_GetOrdering() == '"x<"3">, y","4","2","3","10","a","1"'


def pairs():
    """(a & d) | (b & e) | (c & f), which wants each pair together."""
    return sum(bool(row >> 3 & row & 7) << row for row in range(64))


@each_type
@pytest.mark.parametrize("how", ["all", "one", "purge", "minimize"])
def test_reordering_shrinks_and_keeps_values(diagram, how):
    with anonymous(diagram, "abcdef"):
        f = edge_of(pairs(), "abcdef")
        before = capi.Biddy_NodeNumber(f)
        assert not capi.Biddy_Sifting(f, True)
        capi.Biddy_AddPersistentFormula("F", f)
        capi.Biddy_Clean()
        if how == "purge":
            capi.Biddy_PurgeAndReorder(f, True)
        elif how == "minimize":
            fewest = capi.Biddy_MinNodes(f)
            capi.Biddy_MinimizeBDD("F")
            assert capi.Biddy_NodeNumber(formula("F")) == fewest
        else:
            assert capi.Biddy_Sifting(f if how == "one" else None, True)
        assert capi.Biddy_NodeNumber(formula("F")) < before
        assert formula("F") == edge_of(rewritten(pairs(), "abcdef", names()), names())
        assert capi.Biddy_IsOK(f) == (diagram != "TZBDD")
        assert diagram == "TZBDD" or f == formula("F")


@each_type
def test_swaps_give_the_neighbour(diagram):
    with anonymous(diagram, "abc"):
        a, b, c = map(capi.Biddy_GetVariable, "abc")
        held = variable_edge("a")
        assert (capi.Biddy_SwapWithLower(a), capi.Biddy_SwapWithHigher(c)) == (0, 0)
        assert (capi.Biddy_SwapWithHigher(a), capi.Biddy_SwapWithLower(c), names()) == (b, a, "bca")
        assert table_of(held, "bca") == 0xAA


@each_type
@pytest.mark.parametrize("target_type", TYPES)
def test_copies_match_variables_by_name(diagram, target_type):
    with anonymous(diagram, "abc"):
        f = edge_of(0x2D, "abc")
        capi.Biddy_AddPersistentFormula("F", f)
        empty, other = (capi.Biddy_InitMNG(TYPES[target_type]) for _ in range(2))
        capi.Biddy_CopyFormula(empty, "F")
        assert (names(empty), table_of(formula("F", empty), "abc", empty)) == ("abc", 0x2D)
        declare("cza", other)
        assert not capi.Biddy_IsEqv(f, other, variable_edge("a", other))
        assert capi.Biddy_IsEqv(variable_edge("a"), other, variable_edge("a", other))
        copy = capi.Biddy_Copy(other, f)
        assert table_of(copy, names(other), other) == rewritten(0x2D, "abc", names(other))
        assert capi.Biddy_IsEqv(f, other, copy)
        assert not capi.Biddy_IsEqv(capi.Biddy_Not(f), other, copy)


def walked_value(diagram, edge, row):
    """Follows the stored graph by the rules of its type. `row` has each variable, top first."""
    for v, value in row.items():
        at_node = capi.Biddy_GetTopVariable(edge) == v
        if at_node:
            child = capi.Biddy_GetThen(edge) if value else capi.Biddy_GetElse(edge)
            edge = capi.Biddy_TransferMark(child, capi.Biddy_GetMark(edge), not value)
        elif diagram == "ZBDDC" or capi.Biddy_GetTag(edge) == v:
            if value:
                return False
            edge = edge if diagram == "ZBDDC" else capi.Biddy_IncTag(edge)
    return edge == capi.Biddy_GetTerminal()


def rebuilt(edge):
    if capi.Biddy_IsConstant(edge):
        return edge
    mark = capi.Biddy_GetMark(edge)
    low = rebuilt(capi.Biddy_TransferMark(capi.Biddy_GetElse(edge), mark, True))
    high = rebuilt(capi.Biddy_TransferMark(capi.Biddy_GetThen(edge), mark, False))
    v = capi.Biddy_GetTopVariable(edge)
    return capi.Biddy_TaggedFoaNode(v, low, high, capi.Biddy_GetTag(edge), True)


@each_type
def test_walking_and_building_every_function(diagram):
    with anonymous(diagram, "abc"):
        variables = list(map(capi.Biddy_GetVariable, "abc"))
        rows = [dict(zip(variables, r, strict=True)) for r in itertools.product((0, 1), repeat=3)]
        for table in range(256):
            f = edge_of(table, "abc")
            assert sum(walked_value(diagram, f, row) << i for i, row in enumerate(rows)) == table
            assert rebuilt(f) == f
        with pytest.raises(ValueError, match="argument"):
            capi.Biddy_FoaNode(variables[1], variable_edge("a"), variable_edge("c"), True)


@each_type
def test_selection(diagram):
    with anonymous(diagram, "abc"):
        f = edge_of(0x96, "abc")
        capi.Biddy_SelectNode(f)
        assert not capi.Biddy_IsSelected(capi.Biddy_GetThen(f))
        capi.Biddy_SelectFunction(f)
        capi.Biddy_DeselectNode(f)
        parts = [f, capi.Biddy_GetThen(f), capi.Biddy_GetElse(f), capi.Biddy_GetTerminal()]
        assert list(map(capi.Biddy_IsSelected, parts)) == [False, True, True, True]
        capi.Biddy_DeselectAll()
        assert not any(map(capi.Biddy_IsSelected, parts))
