"""Diagrams in Graphviz's language."""

from __future__ import annotations

from collections.abc import Sequence

from .._errors import TooLargeToDrawError
from .._manager import Manager
from ..formats._roots import Root
from .graph import copied, graph_of, label, stage

_START = """digraph {
  graph [ranksep=0.3, nodesep=0.3];
  node [fontname="Helvetica", fontsize=12, width=0.4, height=0.4, margin=0.03];
  edge [fontname="Helvetica", fontsize=11, fontcolor="#8a4a00", arrowsize=0.6];"""


def dot_text(
    manager: Manager,
    roots: Sequence[Root],
    names: Sequence[str],
    kind: str,
    plain: bool,
    most: int | None = None,
) -> str:
    order = manager.order
    twin = stage(manager, kind, order)
    graph = graph_of(twin, [copied(twin, root) for root in roots], plain)
    if most is not None and len(graph.diagram) > most:
        raise TooLargeToDrawError(
            f"a picture has at most {most:,} inner nodes, and this one has "
            f"{len(graph.diagram):,}: write dot or HTML instead"
        )
    variables, edges = graph.diagram.rows[::3], graph.edges()

    # A node goes by the unmarked edge to it, except that false is a node in a plain diagram.
    def target(edge: int) -> int:
        return edge if plain else edge & ~1

    layers: dict[int, list[str]] = {variable: [] for variable in sorted(set(variables))}
    for row, variable in enumerate(variables):
        layers[variable].append(f"n{2 * row + 2} [label={_quoted(order[variable - 1])}]")
    terminals = sorted({target(edge) for edge, _ in edges if edge < 2}, reverse=True)
    layers[0] = [f'n{edge} [label="{1 - edge}", shape=box]' for edge in terminals]
    starts = [
        f"r{i} [label={_quoted(name)}, shape=plaintext, height={0.3 if name else 0}]"
        for i, name in enumerate(names)
    ]
    lines = [_START]
    for layer in filter(None, (starts, *layers.values())):
        lines += ["  {", "    rank=same;", *(f"    {node};" for node in layer), "  }"]

    rank = {variable: i + 1 for i, variable in enumerate(layers)}
    sources = [
        (f"n{2 * row + 2}", rank[variable], style)
        for row, variable in enumerate(variables)
        for style in ("dashed", "solid")
    ]
    sources += [(f"r{i}", 0, "solid") for i in range(len(roots))]
    for (source, source_rank, style), (edge, tag) in zip(sources, edges, strict=True):
        attributes = f"style={style}"
        # Without its full length, a level that no edge joins to the next could slip past that.
        if (length := rank[graph.variable(edge)] - source_rank) > 1:
            attributes += f", minlen={length}"
        if target(edge) != edge:
            attributes += ", arrowhead=odot, arrowsize=1"
        if tag:
            attributes += f", label={_quoted(order[tag - 1])}"
        lines.append(f"  {source} -> n{target(edge)} [{attributes}];")
    return "\n".join(lines) + "\n}\n"


def _quoted(name: str) -> str:
    # Graphviz reads both backslash escapes and HTML's entities in a label.
    text = label(name).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{text}"'
