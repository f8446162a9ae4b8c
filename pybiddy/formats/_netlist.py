"""A circuit of gates and latches, whatever file it came from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from .._errors import quoted, wrong_type
from .._function import Function
from .._manager import Manager
from .._variables import add_names
from ._gates import Gate
from ._source import Text

HIDDEN = "\0"  # begins the name of a signal that the file does not name; no text holds it


@dataclass(frozen=True)
class Latch:
    """The signal `name` takes the value that `next` had a step ago. `initial` None is either."""

    __module__ = "pybiddy.formats"

    name: str
    next: str
    initial: bool | None


@dataclass(frozen=True, eq=False)
class Netlist:
    """A circuit, as the readers give it. Inputs, outputs and latches are in the file's order."""

    __module__ = "pybiddy.formats"

    inputs: tuple[str, ...] = field(repr=False)
    outputs: tuple[str, ...] = field(repr=False)
    latches: tuple[Latch, ...] = field(repr=False)
    gate_count: int
    _gates: dict[str, Gate] = field(repr=False)  # each comes after its operands
    # The signal behind an output's name, where that name is also an input's.
    _drivers: dict[str, str] = field(repr=False, default_factory=dict)
    # The signal that tells where an output's value does not matter.
    _dont_cares: dict[str, str] = field(repr=False, default_factory=dict)
    _second: Netlist | None = field(repr=False, default=None)  # of a file that holds two
    # Among the outputs: those that must never hold, and those that are assumed to hold always.
    bad: tuple[str, ...] = field(repr=False, default=())
    constraints: tuple[str, ...] = field(repr=False, default=())
    # Also outputs. No run may make all of one group, and all of the fairness, hold again and again.
    _justice: tuple[tuple[str, ...], ...] = field(repr=False, default=())
    _fairness: tuple[str, ...] = field(repr=False, default=())

    def suggest_order(self) -> tuple[str, ...]:
        """The inputs and latches in an order that tends to keep the diagrams small, top first."""
        deepest_first = self._deepest_first()
        roots = [*deepest_first(list(map(self._signal, self._sinks()))), *self._sources()]
        return tuple(s for s in walk(self._gates, roots, deepest_first) if s not in self._gates)

    def build(self, manager: Manager, signals: Iterable[str] | None = None) -> dict[str, Function]:
        """The functions of some signals, by default the outputs, over the inputs and latches.

        Those are declared if they are missing; declare them beforehand to choose their order.
        Raises KeyError for an unknown signal, and ValueError for more variables than the manager's
        kind can have.
        """
        if not isinstance(manager, Manager):
            raise wrong_type("a Manager", manager)
        if isinstance(signals, str):
            raise wrong_type("a sequence of names", signals)
        wanted = self.outputs if signals is None else tuple(signals)
        if unknown := set(wanted).difference(self._gates, self._drivers, self._sources()):
            raise KeyError(next(name for name in wanted if name in unknown))
        add_names(manager._core, self._sources())
        functions = self._evaluate(manager, list(map(self._signal, wanted)), manager.var)
        return dict(zip(wanted, functions, strict=True))

    def dont_cares(self, manager: Manager) -> dict[str, Function]:
        """For each output, where the file leaves its value open. Variables are as for `build`."""
        built = self.build(manager, self._dont_cares.values())
        return {
            name: built[self._dont_cares[name]] if name in self._dont_cares else manager.false
            for name in self.outputs
        }

    def _deepest_first(self) -> Callable[[Sequence[str]], list[str]]:
        """Arranges a walk: the deepest logic has the most to lose from a bad order."""
        depth = dict.fromkeys(self._sources(), 0)
        for name, gate in self._gates.items():
            depth[name] = 1 + max(map(depth.__getitem__, gate.operands), default=0)
        return lambda signals: sorted(signals, key=depth.__getitem__, reverse=True)

    def _signal(self, name: str) -> str:
        return self._drivers.get(name, name)

    def _evaluate(
        self, manager: Manager, wanted: Sequence[str], source: Callable[[str], Function]
    ) -> list[Function]:
        """The functions of the signals, given that of each input and latch."""
        cone = list(walk(self._gates, wanted))
        uses = Counter(wanted)
        uses.update(o for name in cone if name in self._gates for o in self._gates[name].operands)
        live: dict[str, Function] = {}

        def take(name: str) -> Function:
            uses[name] -= 1
            return live[name] if uses[name] else live.pop(name)

        for name in cone:
            if gate := self._gates.get(name):
                live[name] = gate.apply(manager, [take(operand) for operand in gate.operands])
            else:
                live[name] = source(name)
        return [live[name] for name in wanted]

    def _sources(self) -> list[str]:
        """The inputs of the logic between the latches."""
        return [*self.inputs, *(latch.name for latch in self.latches)]

    def _sinks(self) -> list[str]:
        """Its outputs."""
        return [*self.outputs, *(latch.next for latch in self.latches)]


class Draft:
    """Takes a reader's statements in any order, and checks the wiring. Offsets are in the text."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._inputs: list[str] = []
        self._outputs: list[str] = []
        self._latches: list[Latch] = []
        self._gates: dict[str, Gate] = {}
        self._drivers: dict[str, str] = {}
        self.dont_cares: dict[str, str] = {}
        self._defined: dict[str, int] = {}
        self._used: dict[str, int] = {}

    def use(self, name: str, offset: int) -> str:
        """Notes a signal that is read. Every operand, output and next state must come by here."""
        self._used.setdefault(name, offset)
        return name

    def add_input(self, name: str, offset: int) -> None:
        self._define(name, offset)
        self._inputs.append(name)

    def add_output(self, name: str, offset: int) -> None:
        self._outputs.append(self.use(name, offset))

    def add_latch(self, latch: Latch, offset: int) -> None:
        self._define(latch.name, offset)
        self._latches.append(latch)

    def add_gate(self, name: str, gate: Gate, offset: int) -> None:
        self._define(name, offset)
        self._gates[name] = gate

    def add_hidden(self, gate: Gate, offset: int) -> str:
        """Adds a gate that the file does not name, and gives its signal."""
        name = f"{HIDDEN}{len(self._gates)}"
        self.add_gate(name, gate, offset)
        return name

    def add_output_gate(self, name: str, gate: Gate, offset: int) -> None:
        """Adds an output that no gate reads, and whose name may therefore be another signal's."""
        if name in self._defined:
            self._drivers[name] = self.add_hidden(gate, offset)
        else:
            self.add_gate(name, gate, offset)
        self._outputs.append(name)

    def wired(self) -> dict[str, Gate]:
        """The gates, each after its operands."""
        for name, offset in self._used.items():
            if name not in self._defined:
                raise self._text.error(f"the signal {quoted(name)} is never defined", offset)
        try:
            return {s: self._gates[s] for s in walk(self._gates, self._gates) if s in self._gates}
        except _LoopError as loop:
            name = next(name for name in loop.args if not name.startswith(HIDDEN))
            cause = f"the signal {quoted(name)} depends on itself, with no latch in the loop"
            raise self._text.error(cause, self._defined[name]) from None

    def finish(self) -> Netlist:
        gates = self.wired()
        if not self._outputs and not self._latches:
            raise self._text.error("the circuit has no OUTPUT")
        ports = tuple(self._inputs), tuple(self._outputs), tuple(self._latches)
        return Netlist(*ports, len(gates), gates, self._drivers, self.dont_cares)

    def drop_if_unused(self, name: str) -> None:
        """Takes back an input that nothing reads, such as a clock."""
        if name in self._inputs and name not in self._used:
            self._inputs.remove(name)

    def _define(self, name: str, offset: int) -> None:
        if name in self._defined:
            line = self._text.line_of(self._defined[name])
            cause = f"the signal {quoted(name)} is already defined in line {line}"
            raise self._text.error(cause, offset)
        self._defined[name] = offset


class _LoopError(Exception):
    """Its arguments are the signals on a combinational loop."""


def walk(
    gates: Mapping[str, Gate],
    roots: Iterable[str],
    arrange: Callable[[Sequence[str]], Iterable[str]] = iter,
) -> Iterator[str]:
    """The signals that the roots depend on, depth first, each once and after its operands."""
    finished: dict[str, bool] = {}
    path: list[str] = []
    pending = [iter(roots)]
    while pending:
        name = next(pending[-1], None)
        if name is None:
            pending.pop()
            if path:
                finished[path[-1]] = True
                yield path.pop()
        elif name not in finished:
            finished[name] = False
            path.append(name)
            pending.append(iter(arrange(gates[name].operands if name in gates else ())))
        elif not finished[name]:
            raise _LoopError(*path[path.index(name) :])
