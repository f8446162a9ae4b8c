"""py-aiger-bdd on pybiddy.dd, against simulation of the circuits. dd_clients.sh runs it."""

import operator
import random
from itertools import product

import aiger
import aiger_bdd
import pytest
from omega.symbolic import fol

import pybiddy.dd

NAMES = "abcde"
ROWS = [dict(zip(NAMES, row, strict=True)) for row in product((False, True), repeat=len(NAMES))]


def test_the_clients_run_on_pybiddy():
    assert isinstance(aiger_bdd.to_bdd(aiger.atom("a"))[1], pybiddy.dd.BDD)
    assert isinstance(fol.Context().bdd, pybiddy.dd.BDD)


def value(circuit, row):
    return circuit({name: row[name] for name in circuit.inputs})


@pytest.mark.parametrize("seed", range(30))
def test_a_random_circuit(seed):
    rng = random.Random(seed)
    gates = list(aiger.atoms(*NAMES))
    for _ in range(8):
        gate = rng.choice([operator.and_, operator.or_, operator.xor])
        gates.append(gate(gates[-1], ~rng.choice(gates[:-1])))
    circuit = gates[-1]
    table = [value(circuit, row) for row in ROWS]
    assert aiger_bdd.count(circuit, fraction=True) * len(ROWS) == sum(table)

    levels = {name: level for level, name in enumerate(sorted(circuit.inputs, reverse=True))}
    u, bdd, _ = aiger_bdd.to_bdd(circuit, renamer=lambda _, name: name, levels=levels)
    assert bdd.var_levels == levels
    back = aiger_bdd.from_bdd(u)
    assert [value(back, row) for row in ROWS] == table

    graph = aiger_bdd.bdd_to_nx(u)
    for row, expected in zip(ROWS, table, strict=True):
        node = int(u)
        while children := graph[node]:
            bit = row[graph.nodes[node]["label"]]
            node = next(child for child, edge in children.items() if edge["label"] == bit)
        assert graph.nodes[node]["label"] == expected
