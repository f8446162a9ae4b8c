"""Model checking: transition systems, processes, temporal logic and equivalences."""

from ._model import Model
from ._result import Result, Trace

__all__ = ["Model", "Result", "Trace"]
