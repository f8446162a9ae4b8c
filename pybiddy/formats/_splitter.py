"""A diagram with many terminals or many arcs a node, taken apart into a function for each value."""

from __future__ import annotations

import heapq
from array import array
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .._diagram import FALSE, TRUE, View
from .._encoding import width_for
from .._errors import ParseError

# A function for each value may take the square of the file's size.
_MAX_GROWTH = 1 << 23


class Graph(NamedTuple):
    """Node i has the id `terminals + i`, and comes after its children."""

    arcs: int
    terminals: int
    values: Sequence[int] | None  # None: a terminal's value is its id
    tests: Sequence[int]  # for each node, the index of its variable
    children: Sequence[int]
    roots: Sequence[int]


class Splitter:
    """The functions share `rows`, in which each variable of the graph has its bits in turn."""

    def __init__(self, graph: Graph, view: View, error: Callable[[str], ParseError]) -> None:
        self.rows = array("I")
        self._graph, self._view, self._error = graph, view, error
        self._width = width_for(graph.arcs)
        self._room = _MAX_GROWTH + self._width * len(graph.children) + len(graph.roots)
        self._unique: dict[tuple[int, ...], int] = {}
        self._arcs_into: dict[int, list[int]] = defaultdict(list)
        for at, child in enumerate(graph.children):
            self._arcs_into[child].append(at)
        self._roots_at: dict[int, list[int]] = defaultdict(list)
        for at, root in enumerate(graph.roots):
            self._roots_at[root].append(at)

    def split(self, terminals: list[int]) -> dict[int, int]:
        """For each root that leads to these terminals, the edge of the function that says when.

        It walks upward from them, so a rare value costs little.
        """
        graph, queue, reached = self._graph, sorted(terminals), {}
        branches: dict[int, dict[int, int]] = {}
        self._unique.clear()
        while queue:
            current = heapq.heappop(queue)
            node = current - graph.terminals
            edge = TRUE if node < 0 else self._choice(graph.tests[node], branches.pop(current))
            for root in self._roots_at.get(current, ()):
                self._spend()
                reached[root] = edge
            for at in self._arcs_into.get(current, ()):
                parent = graph.terminals + at // graph.arcs
                if parent not in branches:
                    branches[parent] = {}
                    heapq.heappush(queue, parent)
                branches[parent][at % graph.arcs] = edge
        return reached

    def _choice(self, test: int, edges: dict[int, int]) -> int:
        """A tree over the variable's bits. The values that are not given lead to false."""
        if self._view == "bdd" and len(edges) == self._graph.arcs and len({*edges.values()}) == 1:
            return edges[0]  # as if the level were skipped, unused bit patterns included
        for bit in reversed(range(test * self._width, (test + 1) * self._width)):
            edges = {
                code: self._row(bit, edges.get(2 * code, FALSE), edges.get(2 * code + 1, FALSE))
                for code in {code >> 1 for code in edges}
            }
        return edges[0]

    def _row(self, *row: int) -> int:
        if row not in self._unique:
            self._spend()
            self.rows.extend(row)
            self._unique[row] = len(self.rows) // 3 << 1
        return self._unique[row]

    def _spend(self) -> None:
        self._room -= 1
        if self._room < 0:
            cause = f"a function for each value takes over {_MAX_GROWTH:,} more nodes than the file"
            raise self._error(cause)
