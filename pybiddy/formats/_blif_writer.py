"""The writer of BLIF."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._manager import Manager
from ._as_netlist import is_word, of_content, of_roots, spelled
from ._cnf import Cnf
from ._gates import Cover, Gate, conjunction, disjunction
from ._netlist import Netlist
from ._roots import Roots

_INITIAL = {False: 0, True: 1, None: 2}
_PER_LINE = 10


def write(roots: Roots) -> str:
    return "".join(_lines(of_roots(roots)))


def translate(content: Cnf | Netlist, _: Manager) -> str:
    return "".join(_lines(of_content(content)))


def _lines(netlist: Netlist) -> Iterator[str]:
    netlist = spelled(netlist, lambda name: is_word(name) and not name.endswith("\\"), "BLIF")
    yield ".model top\n"
    for keyword, names in ((".inputs", netlist.inputs), (".outputs", netlist.outputs)):
        for start in range(0, len(names), _PER_LINE):
            yield f"{keyword} {' '.join(names[start : start + _PER_LINE])}\n"
    for latch in netlist.latches:
        yield f".latch {latch.next} {latch.name} {_INITIAL[latch.initial]}\n"
    taken = {*netlist._sources(), *netlist._gates}
    for name, gate in netlist._gates.items():
        yield from _tables(name, gate, taken)
    yield ".end\n"


def _tables(name: str, gate: Gate, taken: set[str]) -> Iterator[str]:
    operands, width = list(gate.operands), len(gate.operands)
    if isinstance(gate.logic, Cover):
        yield _table(name, operands, gate.logic.rows, gate.negated)
    elif not operands:
        yield f".names {name}\n" + "1\n" * (not gate.negated)
    elif gate.logic is conjunction or width == 1:
        yield _table(name, operands, ["1" * width], gate.negated)
    elif gate.logic is disjunction:
        yield _table(name, operands, ["0" * width], not gate.negated)
    else:
        # One table for a parity would have exponentially many rows.
        while len(operands) > 2:
            part = f"{name}_{len(operands)}"
            while part in taken:
                part += "_"
            taken.add(part)
            yield _table(part, operands[-2:], ["10", "01"], False)
            operands[-2:] = [part]
        yield _table(name, operands, ["10", "01"], gate.negated)


def _table(name: str, operands: list[str], rows: Sequence[str], negated: bool) -> str:
    end = " 0\n" if negated else " 1\n"
    return f".names {' '.join(operands)} {name}\n{end.join(rows)}{end}"
