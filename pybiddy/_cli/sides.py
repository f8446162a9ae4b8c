"""The content of any file as Boolean functions of named inputs, ready to be compared."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from .._family import Family
from .._function import Function
from .._manager import Manager
from .._variables import add_names
from ..formats._as_netlist import value_name
from ..formats._cnf import Cnf, project
from ..formats._netlist import HIDDEN, Netlist
from ..formats._registry import Content
from ..formats._roots import Roots
from ..formats._stored import Stored, made_up_names
from ..formats._trace import Trace

# For each output, its function and where its value does not matter.
Built = list[tuple[Function, Function]]


@dataclass(frozen=True)
class Side:
    """`build` takes a manager with just the inputs of both sides, and its names for them."""

    inputs: list[str]
    outputs: list[str]
    suggest_order: Callable[[], Sequence[str]]  # of the inputs
    build: Callable[[Manager, Mapping[str, str]], Built]
    latches: dict[str, bool | None] = field(default_factory=dict)  # the last inputs and outputs
    labels: list[str] | None = None  # other names for the inputs
    by_value: bool = False  # the outputs are terminal values, and a missing one is never taken


def side_of(content: Content, projected: bool) -> Side:
    if isinstance(content, Netlist):
        return _of_netlist(content)
    if isinstance(content, Cnf):
        return _of_cnf(content, projected)
    return _of_stored(content) if isinstance(content, Stored) else _of_trace(content)


def _brought(manager: Manager, aside: Manager, roots: object, names: Mapping[str, str]) -> Built:
    """Functions that were built aside. They depend on no variable that `names` leaves out."""
    stored = Stored.of(Roots.of(aside._core, roots), "bdd")
    renamed = stored.renamed({name: names.get(name, HIDDEN + name) for name in stored.variables})
    functions = renamed.build(Manager(max_memory=manager.max_memory))
    return [(manager.copy(f), manager.false) for f in functions if isinstance(f, Function)]


def _of_trace(trace: Trace) -> Side:
    def build(manager: Manager, names: Mapping[str, str]) -> Built:
        aside = Manager(max_memory=manager.max_memory)
        outputs = trace.build(aside)
        return _brought(manager, aside, [outputs[name] for name in trace.outputs], names)

    return Side(list(trace.inputs), list(trace.outputs), trace.suggest_order, build)


def _of_netlist(netlist: Netlist) -> Side:
    signals = list(map(netlist._signal, netlist._sinks()))
    free = [netlist._dont_cares.get(name) for name in netlist._sinks()]

    def build(manager: Manager, names: Mapping[str, str]) -> Built:
        wanted = [*signals, *filter(None, free)]
        functions = netlist._evaluate(manager, wanted, lambda name: manager.var(names[name]))
        built = dict(zip(wanted, functions, strict=True))
        pairs = zip(signals, free, strict=True)
        return [
            (built[signal], built[other] if other else manager.false) for signal, other in pairs
        ]

    latches = {latch.name: latch.initial for latch in netlist.latches}
    return Side(netlist._sources(), netlist._sinks(), netlist.suggest_order, build, latches)


def _of_cnf(cnf: Cnf, projected: bool) -> Side:
    own = made_up_names(cnf.variable_count)
    shown = cnf.projection if projected and cnf.projection is not None else range(1, len(own) + 1)
    inputs = [own[number - 1] for number in shown]

    def order() -> list[str]:
        return list(filter(set(inputs).__contains__, cnf.suggest_order()))

    def build(manager: Manager, names: Mapping[str, str]) -> Built:
        if len(inputs) == len(own):
            return [(cnf._build_as(manager, [names[name] for name in own]), manager.false)]
        # The hidden variables need places among the others, so this gets a manager of its own.
        aside = Manager(manager.kind, manager.auto_reorder, manager.max_memory)
        add_names(aside._core, list(cnf.suggest_order()))
        return _brought(manager, aside, project(cnf.build(aside), shown), names)

    labels = [cnf.names.get(number, own[number - 1]) for number in shown]
    return Side(inputs, ["y0"], order, build, labels=labels if cnf.names else None)


def _of_stored(stored: Stored) -> Side:
    def build(manager: Manager, names: Mapping[str, str]) -> Built:
        roots = replace(stored, domains=()).renamed(names).build(manager)
        # An element that a family does not know is in none of its sets.
        functions = (f.function(manager.order) if isinstance(f, Family) else f for f in roots)
        return [(f, manager.false) for f in functions]

    values = None if stored.names else stored.values
    outputs = list(stored.names or map(value_name, values or ()))
    outputs = outputs or [f"y{i}" for i in range(len(stored.diagram.roots))]
    inputs = list(stored.variables)
    return Side(inputs, outputs, inputs.copy, build, by_value=bool(values))
