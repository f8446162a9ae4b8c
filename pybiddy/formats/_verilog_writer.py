"""The writer of structural Verilog."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._manager import Manager
from ._as_netlist import of_content, of_roots, spelled
from ._cnf import Cnf
from ._gates import Cover, Gate, Logic, conjunction, disjunction, parity
from ._netlist import Netlist
from ._roots import Roots
from ._verilog_expressions import SIMPLE_NAME

_SIMPLE = re.compile(SIMPLE_NAME)
_ESCAPABLE = re.compile(r"[!-~]+")
# Escaping a name never changes it, so whatever looks like a keyword of any dialect is escaped.
_LIKE_A_KEYWORD = re.compile(r"[a-z][a-z_]+|(?:[a-z]*if|highz|pull|strong|supply|tri|weak)[01]")
_OPERATORS: dict[Logic, str] = {conjunction: " & ", disjunction: " | ", parity: " ^ "}


def write(roots: Roots) -> str:
    return "".join(_lines(of_roots(roots)))


def translate(content: Cnf | Netlist, _: Manager) -> str:
    return "".join(_lines(of_content(content)))


def _identifier(name: str) -> str:
    plain = _SIMPLE.fullmatch(name) and not _LIKE_A_KEYWORD.fullmatch(name.lower())
    return name if plain else f"\\{name} "


def _lines(netlist: Netlist) -> Iterator[str]:
    netlist = spelled(netlist, _ESCAPABLE.fullmatch, "Verilog", distinct_ports=True)
    clock, taken = "clock", {*netlist._sources(), *netlist._gates}
    while clock in taken:
        clock += "_"
    inputs = [clock] * bool(netlist.latches) + list(map(_identifier, netlist.inputs))
    outputs = list(map(_identifier, netlist.outputs))
    yield "module top (\n  " + ",\n  ".join(inputs + outputs) + "\n);\n"
    yield from (f"  input {name};\n" for name in inputs)
    yield from (f"  output {name};\n" for name in outputs)
    yield from (f"  reg {_identifier(latch.name)};\n" for latch in netlist.latches)
    ports = set(netlist.outputs)
    yield from (f"  wire {_identifier(name)};\n" for name in netlist._gates if name not in ports)
    for name, gate in netlist._gates.items():
        yield f"  assign {_identifier(name)} = {_expression(gate)};\n"
    steps = {latch.name: _identifier(latch.next) for latch in netlist.latches}
    yield from _block(f"always @ (posedge {clock})", steps)
    starts = {
        each.name: f"1'b{each.initial:d}" for each in netlist.latches if each.initial is not None
    }
    yield from _block("initial", starts)
    yield "endmodule\n"


def _block(head: str, values: dict[str, str]) -> Iterator[str]:
    if values:
        yield f"  {head} begin\n"
        yield from (f"    {_identifier(name)} <= {value};\n" for name, value in values.items())
        yield "  end\n"


def _expression(gate: Gate) -> str:
    operands = list(map(_identifier, gate.operands))
    if not operands:
        return "1'b0" if gate.negated else "1'b1"
    if isinstance(gate.logic, Cover):
        products = (
            " & ".join("~" * (c == "0") + o for c, o in zip(row, operands, strict=True) if c != "-")
            for row in gate.logic.rows
        )
        text = " | ".join(products)
    else:
        text = _OPERATORS[gate.logic].join(operands)
    if not gate.negated:
        return text
    return f"~{text}" if text == operands[0] else f"~({text})"
