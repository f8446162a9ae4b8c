"""ISCAS85 circuits, which are too large in their declared order, built gate by gate."""

import operator
from collections import Counter
from dataclasses import dataclass
from functools import reduce
from pathlib import Path

from ..packages import Function, Package
from ..workload import SHARED, Outcome, Workload

FOLDER = SHARED / "formats/bench"
PEERS = {"cudd": {"cache": 16}}


@dataclass(frozen=True)
class Circuit:
    """A gate is its name, logic, operands and whether it negates. Operands come first."""

    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    gates: list[tuple[str, str, tuple[str, ...], bool]]


def read_circuit(path: Path) -> Circuit:
    # Imported late, so that the peers' other runs do not have pybiddy in their memory.
    from pybiddy.formats import read_bench

    netlist = read_bench(path)
    gates = [(name, g.logic.__name__, g.operands, g.negated) for name, g in netlist._gates.items()]
    return Circuit(netlist.inputs, netlist.outputs, gates)


def outputs(package: Package, circuit: Circuit) -> Outcome:
    operators = {"conjunction": operator.and_, "disjunction": operator.or_, "parity": package.xor}
    live = dict(zip(circuit.inputs, package.declare(len(circuit.inputs)), strict=True))
    uses = Counter(circuit.outputs)
    uses.update(name for _, _, operands, _ in circuit.gates for name in operands)

    def take(name: str) -> Function:
        uses[name] -= 1
        return live[name] if uses[name] else live.pop(name)

    for name, logic, operands, negated in circuit.gates:
        live[name] = reduce(operators[logic], map(take, operands))
        if negated:
            live[name] = ~live[name]
    return Outcome([live[name] for name in circuit.outputs], len(circuit.inputs))


WORKLOADS = [
    Workload(
        name, "reorder", outputs, (), PEERS, FOLDER / f"{name}.bench", read_circuit, reorders=True
    )
    for name in ("c880", "c1908", "c2670", "c3540", "c5315", "c7552")
]
