"""Diagrams with many terminals or many arcs a node, rewritten with two of each."""

from __future__ import annotations

from array import array
from collections import defaultdict
from dataclasses import dataclass
from itertools import islice
from typing import Any, cast

from .._diagram import FALSE, Diagram, View
from .._domains import Declaration
from .._errors import ParseError
from .._function import Function
from .._manager import Manager
from ._roots import Root
from ._splitter import Graph, Splitter
from ._stored import Stored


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
    splitter = Splitter(graph, view, lambda cause: ParseError(cause, file))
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
