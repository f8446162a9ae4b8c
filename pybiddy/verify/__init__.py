"""Model checking: transition systems, processes, temporal logic and equivalences."""

from ._lts import LTS, read_aut
from ._model import Model
from ._result import Result, Trace

__all__ = ["LTS", "Model", "Result", "Trace", "read_aut"]
