"""The part of a circuit that some signals depend on, as a System."""

from __future__ import annotations

from collections.abc import Sequence

from .._manager import Manager
from .._native import Function
from ..formats._netlist import HIDDEN, Netlist, walk
from ._circuit_order import first_order
from ._result import Result
from ._space import Bits
from ._system import System
from ._temporal import Logic
from ._witness import verdict


class Cone(System):
    """The inputs and latches that bear on the signals or the constraints, or else all of them.

    The signals are defined under their names.
    """

    def __init__(
        self, netlist: Netlist, manager: Manager, signals: Sequence[str], whole: bool = False
    ) -> None:
        super().__init__(manager)
        self._netlist = netlist
        self._reserved = set(signal_names(netlist))
        signals = list(dict.fromkeys([*signals, *netlist.constraints]))
        roots = [netlist._signal(name) for name in signals]
        kept = set(netlist._sources()) if whole else _influence(netlist, roots)
        latches = {latch.name: latch for latch in netlist.latches if latch.name in kept}
        # The outputs show which latches belong together, even if they are not built.
        hints = [*roots, *map(netlist._signal, netlist.outputs)] if whole else roots
        for name in first_order(netlist, hints, kept):
            if name not in latches:
                self.input(name)
            elif (initial := latches[name].initial) is None:
                self.variable(name)
            else:
                self.variable(name, initial=initial)
        # Traces follow the file, and not the order of the diagrams.
        self._slots = {name: self._slots[name] for name in netlist._sources() if name in kept}
        feeds = [latch.next for latch in latches.values()]
        functions = netlist._evaluate(manager, feeds + roots, manager.var)
        for name, function in zip(latches, functions, strict=False):
            self.assign(name, function)
        self._built = dict(zip(signals, functions[len(feeds) :], strict=True))
        for name, function in self._built.items():
            if name not in kept:
                self.define(name, function)
        for name in netlist.constraints:
            self.transition(self._built[name])

    def invariant(self, condition: Function) -> Result:
        """The constraints are assumed in the last step too."""
        assumed = self._manager.all(self._built[name] for name in self._netlist.constraints)
        return super().invariant(assumed.implies(self._function(condition)))

    def _recur(self, signals: Sequence[str]) -> None:
        """Asks for runs on which each signal holds again and again."""
        for name in dict.fromkeys(signals):
            # Fairness speaks of states, and the signal may depend on inputs.
            held = self.variable(HIDDEN + name, initial=False)
            self.assign(held, self._built[name])
            self.fair(held)

    def _fair_runs_end(self) -> Result:
        """Whether no endless run is fair; if one is, a lasso."""
        logic = Logic(self._space)
        # Given late, because here it is no error that no run is fair.
        logic.fairness = self._fairness
        return verdict(self, logic, logic.ctl("AF", logic.deadlock()))

    def _state(self, bits: Bits) -> dict[str, bool]:
        values = super()._state(bits).items()
        return {name: value for name, value in values if not name.startswith(HIDDEN)}

    def _names(self) -> list[str]:
        return signal_names(self._netlist)

    def _is_reserved(self, name: str) -> bool:
        return name in self._reserved or super()._is_reserved(name)


def signal_names(netlist: Netlist) -> list[str]:
    names = dict.fromkeys([*netlist._sources(), *netlist.outputs, *netlist._gates])
    return [name for name in names if not name.startswith(HIDDEN)]


def _influence(netlist: Netlist, signals: Sequence[str]) -> set[str]:
    """The inputs and latches that the signals depend on, after any number of steps."""
    feeds = {latch.name: latch.next for latch in netlist.latches}
    roots, found = list(signals), set()
    for signal in walk(netlist._gates, roots):
        if signal not in netlist._gates:
            found.add(signal)
            if signal in feeds:
                roots.append(feeds[signal])  # the walk will come to it
    return found
