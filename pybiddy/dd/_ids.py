"""The integers that name nodes: `int(u)`, and `@n` in an expression.

The engine's nodes change in a reordering, so an id belongs to a function and is kept in a table.
As in CUDD it must last as long as the node is part of a live diagram, and not just as long as one
Python object: `int(u.low)` is the usual key of a traversal.
"""

from __future__ import annotations

import gc
from itertools import count
from threading import RLock
from typing import TYPE_CHECKING

from .._diagram import TRUE, Diagram, export
from .._function import Function as Native
from ._function import Function

if TYPE_CHECKING:
    from ._bdd import BDD

# So many of the newest ids stay in any case, for a text like f"{a & b} | {c & d}".
RECENT = 1024


class Ids:
    """Ids are never used again. A node's is even, and that of its complement is one more."""

    def __init__(self) -> None:
        self._id_of: dict[Native, int] = {}
        self._node_of: dict[int, Native] = {}  # the most recently asked for come last
        self._fresh = count(2, 2)
        self._room = 4 * RECENT
        self._lock = RLock()

    def of(self, u: Function) -> int:
        negated = u.negated
        node = ~u._f if negated else u._f
        with self._lock:
            if len(self._node_of) >= self._room:
                self.sweep(u.bdd, RECENT)
            number = self._id_of.get(node) or self._id_of.setdefault(node, next(self._fresh))
            self._node_of[number] = self._node_of.pop(number, node)
        return number + negated

    def find(self, number: int) -> Native:
        with self._lock:
            node = self._node_of.get(number & ~1)
        if node is None:
            raise ValueError(f"no node of this manager has the id {number}")
        return ~node if number & 1 else node

    def sweep(self, bdd: BDD, spared: int = 0) -> None:
        """Lets go of the nodes that only this table holds, but for the newest."""
        with self._lock:
            old = list(self._node_of.items())[: len(self._node_of) - spared]
            size = 0
            if old and (live := live_functions(bdd)) is not None:
                diagram = export(bdd._manager._core, [*live, *(node for _, node in old)], "bdd")
                reached, size = _reached(diagram, len(live)), len(diagram)
                for (number, node), edge in zip(old, diagram.roots[len(live) :], strict=True):
                    if not reached[edge >> 1]:
                        self._id_of.pop(node, None)
                        del self._node_of[number]
            # A sweep costs as much as all the live nodes, so it must be rare in proportion.
            self._room = max(4 * RECENT, 2 * len(self._node_of), size // 16)


def _reached(diagram: Diagram, root_count: int) -> bytearray:
    """By place, whether one of the first roots leads there."""
    reached, rows = bytearray(len(diagram) + 1), diagram.rows
    for edge in (TRUE, *diagram.roots[:root_count]):
        reached[edge >> 1] = True
    for place in range(len(diagram), 0, -1):
        if reached[place]:
            reached[rows[3 * place - 2] >> 1] = reached[rows[3 * place - 1] >> 1] = True
    return reached


def live_functions(bdd: BDD) -> list[Native] | None:
    """Those that the program holds, or None if `gc.freeze` may hide some.

    Asking the collector is slow but rare, while a register would slow down every operation.
    """
    holders = gc.get_referrers(bdd, bdd._ids)
    if not any(holder is bdd for holder in holders):
        return None
    # Another thread may be in the middle of making one.
    return [u._f for u in holders if type(u) is Function and hasattr(u, "_f")]
