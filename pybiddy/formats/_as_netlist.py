"""Functions and clauses as a circuit, and the names that a circuit is written under."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Container, Iterator
from dataclasses import replace

from .._diagram import FALSE, TRUE
from .._errors import quoted, warn
from .._family import Family
from .._function import Function
from ._cnf import Cnf
from ._gates import Cover, Gate, Table, conjunction, disjunction
from ._losses import warn_of_losses
from ._netlist import HIDDEN, Netlist, walk
from ._roots import Roots
from ._stored import Stored, made_up_names


def variables_of(roots: Roots) -> list[str]:
    """As declared, so that a reordering does not shuffle a circuit's inputs."""
    return roots.core.names[1:]


def value_name(value: int | float) -> str:
    """The output that holds where a multi-terminal diagram has this value."""
    return f"{value:.0f}" if isinstance(value, float) and value.is_integer() else str(value)


def outputs_of(roots: Roots) -> dict[str, Function]:
    """A family becomes the function that holds on its sets."""
    if not roots.items:
        raise ValueError("this format needs at least one function")
    variables = variables_of(roots)
    names = (
        roots.names or list(map(value_name, roots.values or ())) or _fresh("y", roots.core.numbers)
    )
    functions = (f.function(variables) if isinstance(f, Family) else f for f in roots.items)
    outputs: dict[str, Function] = {}
    for name, f in zip(names, functions, strict=False):
        if outputs.setdefault(name, f) != f:
            raise ValueError(f"two functions have the name {quoted(name)}")
    return outputs


def of_roots(roots: Roots) -> Netlist:
    """A multiplexer for each node of the BDD."""
    outputs = outputs_of(roots)
    stored = Stored.of(Roots(roots.core, tuple(outputs.values())), "bdd")
    gates: dict[str, Gate] = {}
    rows = iter(stored.diagram.rows)
    for place, (variable, low, high) in enumerate(zip(rows, rows, rows, strict=True), 1):
        children = list(dict.fromkeys(edge >> 1 for edge in (high, low) if edge > FALSE))
        cubes = tuple(
            value + "".join("10"[edge & 1] if child == edge >> 1 else "-" for child in children)
            for value, edge in (("1", high), ("0", low))
            if edge != FALSE
        )
        operands = stored.variables[variable], *(f"{HIDDEN}{child}" for child in children)
        gates[f"{HIDDEN}{place}"] = Gate(Cover(cubes), operands)
    drivers = {}
    for (name, f), edge in zip(outputs.items(), stored.diagram.roots, strict=True):
        if name not in roots.core.numbers or f != f.manager.var(name):
            drivers[name] = f"{HIDDEN} {name}"
            node = () if edge in (TRUE, FALSE) else (f"{HIDDEN}{edge >> 1}",)
            gates[drivers[name]] = Gate(conjunction, node, bool(edge & 1))
    return Netlist(tuple(variables_of(roots)), tuple(outputs), (), len(gates), gates, drivers)


def of_content(content: Cnf | Netlist) -> Netlist:
    """For a format that holds one circuit and no don't-cares."""
    warn_of_losses(content, latches=True)
    if isinstance(content, Netlist):
        return content
    inputs = made_up_names(content.variable_count)
    gates = {}
    for i, clause in enumerate(content.clauses):
        literals = dict.fromkeys(clause)
        if not any(-literal in literals for literal in literals):
            against = Cover(("".join("0" if literal > 0 else "1" for literal in literals),))
            gates[f"{HIDDEN}{i}"] = Gate(against, tuple(inputs[abs(n) - 1] for n in literals), True)
    gates["y0"] = Gate(conjunction, tuple(gates))
    return Netlist(inputs, ("y0",), (), len(gates), gates)


def check_name(name: str, holds: Callable[[str], object], form: str) -> None:
    if not holds(name):
        raise ValueError(f"{form} cannot hold the name {quoted(name)}")


def is_word(name: str) -> bool:
    """Whether it can stand among blanks in a file whose comments begin with #."""
    return bool(name) and name.isprintable() and " " not in name and "#" not in name


def spelled(
    netlist: Netlist, holds: Callable[[str], object], form: str, distinct_ports: bool = False
) -> Netlist:
    """The gates in use, under names that the format holds; each output is the signal of its name.

    With `distinct_ports`, no output is an input or another output. Tables become covers.
    """
    sources = netlist._sources()
    for name in (*sources, *netlist.outputs):
        check_name(name, holds, form)
    taken = {*sources, *netlist.outputs, *netlist._gates}
    inputs, fresh = set(netlist.inputs), _fresh("n", taken)
    names = {name: name for name in sources}
    outputs: dict[str, str] = {}  # to the signal
    listed = []
    for name in netlist.outputs:
        signal, written = netlist._signal(name), name
        if (signal != name and name in names) or (
            distinct_ports and (name in inputs or name in outputs)
        ):
            written = next(_fresh(f"{name}_", taken))
            taken.add(written)
        outputs[written] = signal
        listed.append(written)
    if changes := [
        pair for pair in zip(netlist.outputs, listed, strict=True) if pair[0] != pair[1]
    ]:
        old, new = map(quoted, changes[0])
        more = f" and {len(changes) - 1:,} more likewise" * (len(changes) > 1)
        cause = f"{form} cannot give two ports one name: the output {old} is written as {new}{more}"
        warn(cause)
    for written, signal in outputs.items():
        names.setdefault(signal, written)

    gates = {}
    for signal in walk(netlist._gates, map(netlist._signal, netlist._sinks())):
        if gate := netlist._gates.get(signal):
            if signal not in names:
                names[signal] = signal if holds(signal) and signal not in outputs else next(fresh)
            operands = tuple(map(names.__getitem__, gate.operands))
            gates[names[signal]] = _plain(Gate(gate.logic, operands, gate.negated))
    for written, signal in outputs.items():
        if names[signal] != written:
            gates[written] = Gate(conjunction, (names[signal],))
    latches = tuple(replace(latch, next=names[latch.next]) for latch in netlist.latches)
    return Netlist(netlist.inputs, tuple(listed), latches, len(gates), gates)


def _plain(gate: Gate) -> Gate:
    """Without tables, and with every constant as a conjunction of nothing."""
    logic, width = gate.logic, len(gate.operands)
    if isinstance(logic, Table):
        ones = (i for i in range(1 << width) if logic.bits >> i & 1)
        logic = Cover(tuple(f"{i:0{width}b}"[::-1] for i in ones))
    if isinstance(logic, Cover):
        if not logic.rows or "-" * width in logic.rows:
            return Gate(conjunction, (), gate.negated == bool(logic.rows))
    elif logic is disjunction and not width:
        return Gate(conjunction, (), not gate.negated)
    return Gate(logic, gate.operands, gate.negated)


def _fresh(prefix: str, taken: Container[str]) -> Iterator[str]:
    return (name for i in itertools.count() if (name := f"{prefix}{i}") not in taken)
