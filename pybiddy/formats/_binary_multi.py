"""Diagrams with many terminals or many arcs a node, rewritten with two of each."""

from __future__ import annotations

import heapq
from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple, cast

from .._diagram import FALSE, TRUE, Diagram, View
from .._domains import Declaration
from .._encoding import width_for
from .._errors import ParseError
from .._function import Function
from .._manager import Manager
from ._roots import Root
from ._stored import Stored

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


@dataclass(frozen=True, eq=False)
class _Valued(Stored):
    """Several diagrams in turn, each with a root for each of its values."""

    sizes: tuple[int, ...] = ()
    # In a ZDD the suppressed arcs lead to this value too, so it is what the others leave.
    suppressed: int | None = None

    def build(self, manager: Manager) -> list[Root]:
        roots = super().build(manager)
        if self.suppressed is None:
            return roots
        valid = manager.all(manager.domains[domain.name].valid for domain in self.domains)
        whole: list[Root] = []
        for mapping in self._mappings(roots):
            mapping[self.suppressed] = valid - manager.any(mapping.values())
            whole += mapping.values()
        return whole

    def load(self, manager: Manager) -> Any:
        mappings = self._mappings(self.build(manager))
        taken = [{value: f for value, f in each.items() if not f.is_false} for each in mappings]
        return taken if len(taken) > 1 else taken[0]

    def _mappings(self, roots: list[Root]) -> list[dict[float, Function]]:
        pairs = zip(self.values or (), cast("list[Function]", roots), strict=True)
        return [dict(islice(pairs, size)) for size in self.sizes]


def stored_of(graph: Graph, view: View, variables: tuple[str, ...], file: str) -> Stored:
    """Functions, also from a ZDD. With more than two arcs the variables have finite domains."""
    domains = tuple(Declaration(name, range(graph.arcs)) for name in variables if graph.arcs > 2)
    if domains:
        domains = tuple(domain._replace(batch=i) for i, domain in enumerate(domains))
        variables = tuple(bit for domain in domains for bit in reversed(domain.bits()))
    splitter = _Splitter(graph, view, file)
    if graph.terminals == 2 and graph.values is None:
        reached = splitter.split([1])
        edges = array("I", (reached.get(i, FALSE) for i in range(len(graph.roots))))
        diagram, functions = Diagram(view, splitter.rows, edges), (False,) * len(edges)
        return Stored(diagram, variables, families=functions, domains=domains, from_bottom=True)

    value_of = graph.values or range(graph.terminals)
    terminals = defaultdict(list)
    for used in sorted({*graph.children, *graph.roots}):
        if used < graph.terminals:
            terminals[value_of[used]].append(used)
    suppressed = value_of[0] if view == "zdd" else None
    mappings = [{} if suppressed is None else {suppressed: FALSE} for _ in graph.roots]
    for value in sorted(terminals.keys() - {suppressed}):
        for root, edge in splitter.split(terminals[value]).items():
            mappings[root][value] = edge
    edges = array("I", (edge for mapping in mappings for edge in mapping.values()))
    labels = (f"{root}={value}" for root, mapping in enumerate(mappings) for value in mapping)
    return _Valued(
        Diagram(view, splitter.rows, edges),
        variables,
        names=tuple(labels) if len(mappings) > 1 else None,
        values=tuple(value for mapping in mappings for value in mapping),
        families=(False,) * len(edges),
        domains=domains,
        from_bottom=True,
        sizes=tuple(map(len, mappings)),
        suppressed=suppressed,
    )


class _Splitter:
    def __init__(self, graph: Graph, view: View, file: str) -> None:
        self.rows = array("I")
        self._graph, self._view, self._file = graph, view, file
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
            raise ParseError(cause, self._file)
