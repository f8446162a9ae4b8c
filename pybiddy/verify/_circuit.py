"""Sequential circuits as models."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

from .._errors import UnknownNameError, wrong_type
from .._manager import Manager
from ..formats import _registry
from ..formats._netlist import Netlist
from ..formats._source import Source
from ._cone import Cone, signal_names
from ._model import Model
from ._result import Result
from ._space import Bits, Move, Space
from ._system import System
from ._temporal_syntax import postfix


def read_circuit(source: Source, format: str | None = None) -> Circuit:
    """Read a circuit in AIGER, .bench, BLIF or Verilog. Raises ParseError for bad content."""
    content = _registry.read(source, format)
    if not isinstance(content, Netlist):
        raise ValueError("the file holds no circuit: AIGER, .bench, BLIF and Verilog files do")
    return Circuit(content)


class Circuit(Model):
    """A netlist whose latches are the state. Diagrams are built only for what a question needs."""

    __module__ = "pybiddy.verify"

    def __init__(self, netlist: Netlist) -> None:
        if not isinstance(netlist, Netlist):
            raise wrong_type("a Netlist", netlist)
        self._netlist = netlist
        self._new_manager: Callable[[], Manager] = partial(Manager, auto_reorder=True)
        self._report: Callable[[str], object] = lambda stage: None

    @property
    def netlist(self) -> Netlist:
        """Its inputs, outputs and latches."""
        return self._netlist

    def system(
        self, signals: Iterable[str] | None = None, manager: Manager | None = None
    ) -> System:
        """A new System of all latches, or of the cone of influence of these signals.

        The signals, by default the outputs, are defined in it. Raises KeyError for an unknown one.
        """
        if isinstance(signals, str):
            raise wrong_type("a sequence of names", signals)
        names = self._netlist.outputs if signals is None else tuple(signals)
        if unknown := set(names).difference(signal_names(self._netlist)):
            raise UnknownNameError(next(name for name in names if name in unknown))
        return Cone(self._netlist, manager or self._new_manager(), names, whole=signals is None)

    def check(self, formula: str | None = None) -> Result:
        """Whether a CTL formula on the signals holds, or by default the file's own properties.

        Those are that no bad state is reached and no justice property is met; in a file that has
        neither, that no output is ever 1. A trace shows the cone of influence only.
        """
        netlist = self._netlist
        if formula is not None:
            known = set(signal_names(netlist))
            tokens = postfix(formula, actions=False)
            named = [t.text for t in tokens if t.kind in ("name", "quoted") and t.text in known]
            return self._cone(named, netlist._fairness).check(formula)
        bad = netlist.bad
        if not bad and not netlist._justice:
            others = {*netlist.constraints, *netlist._fairness}
            bad = tuple(name for name in netlist.outputs if name not in others)
            if not bad:
                raise ValueError("the circuit has no output or property to check: give a formula")
        result = Result(True)
        if bad:
            cone = self._cone(bad)
            result = cone.invariant(~cone.manager.any(cone._built[name] for name in bad))
        for goals in netlist._justice:
            if result:
                result = self._cone((), goals + netlist._fairness)._fair_runs_end()
        return result

    def __repr__(self) -> str:
        count = len(self._netlist.latches)
        return f"<Circuit with {count:,} latch{'es' * (count != 1)}>"

    def _cone(self, signals: Sequence[str], fair: Sequence[str] = (), whole: bool = False) -> Cone:
        self._report("building the next-state functions")
        cone = Cone(self._netlist, self._new_manager(), [*signals, *fair], whole)
        cone._recur(fair)
        cone._space.report = self._report
        return cone

    @cached_property
    def _whole(self) -> Cone:
        return self._cone((), whole=True)

    @property
    def _space(self) -> Space:
        return self._whole._space

    def _state(self, bits: Bits) -> dict[str, Any]:
        return self._whole._state(bits)

    def _action(self, move: Move) -> None:
        return None

    def _inputs(self, move: Move) -> dict[str, Any]:
        return self._whole._inputs(move)
