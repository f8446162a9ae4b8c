"""How long the edges of Biddy's interface live."""

import random

import pytest
from recorded import TYPES, anonymous, edge_of, load, table_of, variable_edge

from pybiddy import capi

ORDER = "abcd"
each_type = pytest.mark.parametrize("diagram", TYPES)


def perform(step, edges, tables):
    action, *words = step.split()
    if action == "new":
        edges[words[0]] = edge_of(tables[words[0]], ORDER)
        return None
    if action == "AddFormula":
        name = None if words[0] == "-" else words[0]
        return capi.Biddy_AddFormula(name, edges[words[1]], int(words[2]))
    arguments = [edges[word] for word in words] if action == "Refresh" else words
    return getattr(capi, f"Biddy_{action}")(*arguments)


@each_type
def test_recorded_scenarios(shared, diagram):
    data = load(shared, "lifetime")
    scenarios = [s for s in data["scenarios"] if s["version"] == "1.7.1" and diagram in s["types"]]
    assert scenarios
    for scenario in scenarios:
        with anonymous(diagram, ORDER):
            edges = {}
            for step in scenario["steps"]:
                place = scenario["name"], step["do"]
                if step["do"].startswith("AddFormula") and step["returned"] == 0:
                    with pytest.raises(ValueError, match="AddFormula"):
                        perform(step["do"], edges, data["edges"])
                else:
                    assert perform(step["do"], edges, data["edges"]) == step.get("returned"), place
                for name in "FGH":
                    expected = edges.get(step["find"].get(name))
                    assert capi.Biddy_FindFormula(name) == (expected is not None, expected), place
                for name, alive in step["ok"].items():
                    assert alive in (None, capi.Biddy_IsOK(edges[name])), place
                names = map(capi.Biddy_GetIthFormulaName, range(capi.Biddy_FormulaTableNum()))
                assert list(names) == step["table"], place


def nodes_under(edge):
    node = capi.Biddy_Regular(capi.Biddy_Untagged(edge))
    if capi.Biddy_IsConstant(edge):
        return {node}
    return {node} | nodes_under(capi.Biddy_GetElse(edge)) | nodes_under(capi.Biddy_GetThen(edge))


@each_type
def test_random_scripts_against_a_model(diagram):
    """Whatever lies under a protected edge is OK and keeps its value; nothing else is OK."""
    chance = random.Random(4)
    with anonymous(diagram, ORDER):
        fixed = [capi.Biddy_GetConstantOne(), capi.Biddy_GetBaseSet()]
        for v in range(1, 5):
            fixed += [capi.Biddy_GetVariableEdge(v), capi.Biddy_GetElementEdge(v)]
        eternal = set().union(*map(nodes_under, fixed))
        held = []
        for age in range(1, 121):
            table, count = chance.getrandbits(16), chance.choice([-1, 1, 2, 5])
            f = edge_of(table, ORDER)
            capi.Biddy_AddTmpFormula(f, count)
            held = [*held[-9:], (f, table, nodes_under(f), age - 1 + max(count, 0))]
            capi.Biddy_Clean()
            if chance.random() < 0.2:
                chance.choice([capi.Biddy_Purge, capi.Biddy_ForceGC])()
            alive = eternal.union(*(nodes for _, _, nodes, until in held if until >= age))
            for node in set().union(*(nodes for _, _, nodes, _ in held)):
                assert capi.Biddy_IsOK(node) == (node in alive)
            f, table, _, until = chance.choice(held)
            assert until < age or f == edge_of(table, ORDER)


@each_type
def test_variables_and_constants_live_however_they_were_made(diagram):
    with anonymous(diagram, ORDER):
        capi.Biddy_AddElementByName("e")
        zero, base = capi.Biddy_GetConstantZero(), capi.Biddy_GetBaseSet()
        b = capi.Biddy_GetVariable("b")
        one, element = capi.Biddy_Not(zero), capi.Biddy_Change(base, b)
        variable = capi.Biddy_Subset1(one, b)
        capi.Biddy_Clean()
        capi.Biddy_Purge()
        assert all(map(capi.Biddy_IsOK, [one, element, variable]))
        assert one == capi.Biddy_GetConstantOne()
        assert (element, variable) == (capi.Biddy_GetElementEdge(b), variable_edge("b"))


@each_type
def test_collection_spares_fresh_edges_and_purge_does_not(diagram):
    with anonymous(diagram, ORDER):
        deleted = edge_of(0x6996, ORDER)
        capi.Biddy_AddPersistentFormula("F", deleted)
        capi.Biddy_DeleteFormula("F")
        capi.Biddy_Clean()
        fresh = edge_of(0x17E8, ORDER)
        capi.Biddy_ForceGC()
        assert (capi.Biddy_IsOK(deleted), capi.Biddy_FormulaTableNum()) == (True, 2)
        capi.Biddy_GC(0, True, True)
        assert (capi.Biddy_IsOK(deleted), table_of(fresh, ORDER)) == (False, 0x17E8)
        capi.Biddy_Purge()
        with pytest.raises(ValueError, match="reclaimed"):
            capi.Biddy_Not(fresh)


@each_type
def test_unnamed_formulae_are_deleted_by_index(diagram):
    with anonymous(diagram, ORDER):
        f = edge_of(0x6996, ORDER)
        capi.Biddy_AddTmpFormula(capi.Biddy_GetConstantOne(), 0)
        assert capi.Biddy_AddTmpFormula(f, 0) == 2
        assert [capi.Biddy_GetIthFormula(i) for i in (2, 3)] == [f, None]
        deleted = [capi.Biddy_DeleteIthFormula(i) for i in (0, 1, 3, 2, 2)]
        assert deleted == [False, False, False, True, False]
        capi.Biddy_Purge()
        assert not capi.Biddy_IsOK(f)


@each_type
def test_a_value_slot_keeps_its_edge(diagram):
    with anonymous(diagram, ORDER):
        capi.Biddy_SetVariableValue(1, edge_of(0x6996, ORDER))
        capi.Biddy_Purge()
        assert table_of(capi.Biddy_GetVariableValue(1), ORDER) == 0x6996
        capi.Biddy_ResetVariablesValue()
        assert capi.Biddy_GetVariableValue(1) == capi.Biddy_GetConstantZero()


def user_cache(entries):
    """Registers a cache of edges by table."""

    def forget(manager):
        for table, edge in list(entries.items()):
            if not capi.Biddy_Managed_IsOK(manager, edge):
                del entries[table]

    capi.Biddy_AddCache(forget)
    return entries


@each_type
def test_a_user_cache_keeps_only_live_edges(diagram):
    with anonymous(diagram, ORDER):
        cache = user_cache({table: edge_of(table, ORDER) for table in (0x6996, 0x17E8, 0x35AC)})
        capi.Biddy_AddTmpFormula(cache[0x6996], 1)
        capi.Biddy_Clean()
        capi.Biddy_Refresh(cache[0x17E8])
        capi.Biddy_ForceGC()
        assert [table_of(edge, ORDER) for edge in cache.values()] == [0x6996, 0x17E8]


def test_a_user_cache_hears_of_stale_tagged_edges():
    with anonymous("TZBDD", "ab"):
        # The tables of b, of its negation (a tagged terminal edge) and of a ^ b.
        cache = user_cache({table: edge_of(table, "ab") for table in (0xA, 0x5, 0x6)})
        not_b = cache[0x5]
        capi.Biddy_SetOrdering('"b","a"')
        assert cache == {0xA: variable_edge("b")}
        with pytest.raises(ValueError, match="stale"):
            capi.Biddy_Not(not_b)
