"""Model checking: transition systems, processes, temporal logic and equivalences."""

from ._ccs import parse_ccs, read_ccs
from ._circuit import Circuit, read_circuit
from ._lts import LTS, read_aut
from ._model import Model
from ._result import Result, Trace
from ._system import System

__all__ = [
    "LTS",
    "Circuit",
    "Model",
    "Result",
    "System",
    "Trace",
    "parse_ccs",
    "read_aut",
    "read_ccs",
    "read_circuit",
]
