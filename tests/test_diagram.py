"""Diagrams as tables of numbers, read by a plain walk and built from scrambled rows."""

import itertools
import random
from array import array

import pytest

import pybiddy
from pybiddy._diagram import FALSE, TRUE, Diagram, build, export

NAMES = "abcd"
SUBSETS = [frozenset(s) for k in range(5) for s in itertools.combinations(NAMES, k)]


def accepted(diagram, edge, names):
    """The sets of true variables that the edge accepts."""
    if edge >> 1:
        var, low, high = diagram.rows[3 * (edge >> 1) - 3 : 3 * (edge >> 1)]
        name, low, high = names[var], accepted(diagram, low, names), accepted(diagram, high, names)
        if diagram.view == "zdd":
            sets = low | {s | {name} for s in high}
        else:
            sets = {s for s in SUBSETS if s in (high if name in s else low)}
    else:
        sets = {frozenset()} if diagram.view == "zdd" else set(SUBSETS)
    flipped = {frozenset()} if diagram.view == "zdd" else set(SUBSETS)
    return sets ^ flipped if edge & 1 else sets


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("view", ["bdd", "zdd"])
def test_tables_hold_their_roots_and_load_in_any_order(m, view, plain):
    rng = random.Random(1)
    m.declare(*NAMES)
    wanted = [set(), set(SUBSETS), *(set(rng.sample(SUBSETS, k)) for k in range(1, 16))]
    diagram = export(m._core, [m.family(sets) for sets in wanted], view, plain)
    assert [accepted(diagram, root, m._core.names) for root in diagram.roots] == wanted
    if plain:
        assert not any(e & 1 and e > 1 for i, e in enumerate(diagram.rows) if i % 3)
    for kind in ("bdd", "zdd", "tzbdd"):
        other = pybiddy.Manager(kind)
        other.declare(*"cadb")
        built = build(other._core, diagram, [0, *map(other._core.numbers.get, NAMES)])
        assert [set(f if view == "zdd" else f.family(list(NAMES))) for f in built] == wanted
        other._check()


def test_a_row_that_points_ahead_is_refused(m):
    m.declare("a")
    with pytest.raises(ValueError):
        build(m._core, Diagram("bdd", array("I", [0, FALSE, 2]), array("I", [2])), [1])
    assert build(m._core, Diagram("bdd", array("I"), array("I", [TRUE])), []) == [m.true]
    assert build(m._core, export(m._core, [], "bdd"), []) == []
