"""What systems and processes have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

from ._result import Result, Trace
from ._space import Bits, Move, Path, Space


class Model(ABC):
    """States, some of them initial, and transitions between them."""

    __module__ = "pybiddy.verify"

    @property
    @abstractmethod
    def _space(self) -> Space:
        """The model as diagrams, made when first needed."""

    @abstractmethod
    def _state(self, bits: Bits) -> dict[str, Any]:
        """A state in the model's own names."""

    @abstractmethod
    def _action(self, move: Move) -> str | None: ...

    def _inputs(self, move: Move) -> dict[str, Any]:
        return {}

    def _trace(self, path: Path, loop: int | None = None, deadlock: bool = False) -> Trace:
        states = (path.start, *(move.target for move in path.moves))
        actions, inputs = map(self._action, path.moves), map(self._inputs, path.moves)
        return Trace(tuple(map(self._state, states)), tuple(actions), tuple(inputs), loop, deadlock)

    def count_states(self) -> int:
        """The number of reachable states."""
        space = self._space
        return space.count(space.reachable)

    def count_deadlocks(self) -> int:
        """The number of reachable states that have no transition."""
        space = self._space
        return space.count(space.reachable - space.enabled)

    def counts_by_depth(self) -> Iterator[int]:
        """Lazily, how many states at most 0, 1, 2... transitions reach, while that grows."""
        space = self._space
        return (space.count(reached) for _, reached in space.layers(space.initial))

    def deadlock_free(self) -> Result:
        """Whether every reachable state has a transition; if not, a shortest run to one without."""
        space = self._space
        stuck = space.reachable - space.enabled
        path = None if stuck.is_false else space.shortest_path(space.initial, stuck)
        return Result(path is None, None if path is None else self._trace(path, deadlock=True))
