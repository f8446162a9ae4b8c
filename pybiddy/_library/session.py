"""One manager of an installed Biddy: its variables, its named formulae and its graphs.

Only calls that mean the same in 1.7.1 and 2.4.1 are made, unless the version is asked first.
"""

from __future__ import annotations

import functools
import itertools
import threading
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from .. import capi
from .._native import Handle
from .._platform import hold_across_fork
from ..capi._original import MOST_VARIABLES

Edge: TypeAlias = Any
_T = TypeVar("_T")

_LEAST_PURGED = 64  # formulae


class _Turn:
    """A lock over whole operations, so that no cleaning comes between their calls.

    A finaliser or a signal handler may call in while a call is under way; `nested` tells.
    """

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.depth = 0
        hold_across_fork(self.lock)

    def run(self, work: Callable[[], _T]) -> _T:
        with self.lock:
            depth = self.depth
            try:
                self.depth = depth + 1
                return work()
            finally:
                self.depth = depth

    @property
    def nested(self) -> bool:
        return self.depth > 1


TURN = _Turn()


class Held:
    """A named formula. Its edge stays the same through sifting, and so does its hash."""

    __slots__ = ("copy", "dropped", "edge", "name")

    def __init__(self, name: str, edge: Edge, dropped: list[str]) -> None:
        self.name, self.edge, self.dropped = name, edge, dropped
        self.copy: Handle | None = None

    def __hash__(self) -> int:
        return hash(self.edge)

    def __del__(self) -> None:
        # This may run in the middle of any call, so the next call does the deleting.
        self.dropped.append(self.name)


class Session:
    """`self.And(f, g)` is the library's `Biddy_Managed_And(manager, f, g)`, and so on."""

    def __init__(self, path: str) -> None:
        self.flat: Any = capi.load(path)
        self.version: str = self.flat.BIDDYVERSION
        self.variable_limit = MOST_VARIABLES[self.version]
        self.manager = self.flat.Biddy_InitMNG(self.flat.BIDDYTYPEOBDDC)
        self.constants = self.GetConstantZero(), self.GetConstantOne()
        self.serials = itertools.count()
        self.dropped: list[str] = []
        self.declared = self.held = self.deleted = self.nodes_after_purge = 0
        self.sifted = False

    def __getattr__(self, name: str) -> Any:
        if not name[0].isupper():
            raise AttributeError(name)
        bound = functools.partial(getattr(self.flat, f"Biddy_Managed_{name}"), self.manager)
        setattr(self, name, bound)
        return bound

    def prepare(self, variables: int) -> None:
        """Catches up with the variables that were declared and the functions that were dropped."""
        while self.declared < variables:
            # Not the user's name, which could be that of a constant or of a formula.
            self.declared = self.FoaVariable(f"v{self.declared + 1}", True)
        if TURN.nested:
            return  # the interrupted call has fresh edges in hand
        self.Clean()
        while self.dropped:
            self.DeleteFormula(self.dropped.pop())
            self.held -= 1
            self.deleted += 1
        if self.deleted > _LEAST_PURGED + self.held or (
            self.deleted and self.NodeTableNum() > 2 * self.nodes_after_purge + 100_000
        ):
            self.purge()

    def purge(self) -> None:
        self.Purge()
        self.deleted, self.nodes_after_purge = 0, self.NodeTableNum()

    def hold(self, edge: Edge) -> Held:
        # The library sorts its table by name: these go last, and never before the constants.
        held = Held(f"f{next(self.serials):016x}", edge, self.dropped)
        self.held += 1
        self.AddFormula(held.name, edge, 0)
        return held

    def order(self) -> list[int]:
        upwards = [0]
        for _ in range(self.declared):
            upwards.append(self.GetPrevVariable(upwards[-1]))
        return upwards[:0:-1]

    def split(self, f: Edge) -> tuple[int, Edge, Edge]:
        """The top variable and the two cofactors; for a constant, 0 and itself twice."""
        if f in self.constants:
            return 0, f, f
        flat = self.flat
        low, high = flat.Biddy_GetElse(f), flat.Biddy_GetThen(f)
        if flat.Biddy_GetMark(f):
            low, high = self.Not(low), self.Not(high)
        return flat.Biddy_GetTopVariable(f), low, high

    def fold(self, f: Edge, leaf: Callable[[bool], _T], node: Callable[[int, _T, _T], _T]) -> _T:
        """Makes a value for each subfunction from its variable and its cofactors' values."""
        values = {edge: leaf(bool(i)) for i, edge in enumerate(self.constants)}
        pending: list[tuple[Edge, tuple[int, Edge, Edge] | None]] = [(f, None)]
        while pending:
            edge, parts = pending.pop()
            if parts:
                values[edge] = node(parts[0], values[parts[1]], values[parts[2]])
            elif edge not in values:
                parts = self.split(edge)
                pending += (edge, parts), (parts[1], None), (parts[2], None)
        return values[f]
