"""Diagrams in Graphviz's language."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, repeat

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
    labels = {v: _quoted(order[v - 1]) for v in {*variables, *graph.tags} if v}
    # A node goes by the unmarked edge to it, except that false is a node in a plain diagram.
    nodes = [f"n{edge}" for edge in range(0, 2 * len(variables) + 2, 2)]
    terminals = [edge for edge in (1, 0) if edge in edges]
    if not plain:
        terminals = [0] if terminals else []

    layers: dict[int, list[str]] = {variable: [] for variable in sorted(set(variables))}
    for node, variable in zip(nodes[1:], variables, strict=True):
        layers[variable].append(node)
    starts = (
        f"    r{i} [label={_quoted(name)}, shape=plaintext, height={0.3 if name else 0}];\n"
        for i, name in enumerate(names)
    )
    blocks = ["".join(starts)]
    for variable, layer in layers.items():
        end = f" [label={labels[variable]}];\n"
        blocks.append("    " + f"{end}    ".join(layer) + end)
    blocks.append("".join(f'    n{edge} [label="{1 - edge}", shape=box];\n' for edge in terminals))
    lines = [_START, *(f"  {{\n    rank=same;\n{block}  }}" for block in blocks if block)]

    rank = {variable: i for i, variable in enumerate((*layers, 0), 1)}
    ranks = [rank[0], *map(rank.__getitem__, variables)]  # by place
    # Without its full length, a level that no edge joins to the next could slip past that.
    lengths = ["", "", *(f", minlen={length}" for length in range(2, len(rank) + 1))]
    marks = "", "" if plain else ", arrowhead=odot, arrowsize=1"
    tags = [f", label={labels[tag]}" if tag else "" for tag in graph.shown_tags()]
    sources = chain(
        chain.from_iterable(
            zip(
                zip(nodes[1:], ranks[1:], repeat("dashed")),
                zip(nodes[1:], ranks[1:], repeat("solid")),
                strict=True,
            )
        ),
        ((f"r{i}", 0, "solid") for i in range(len(roots))),
    )
    lines += [
        f"  {source} -> {'n1' if plain and edge == 1 else nodes[edge >> 1]} "
        f"[style={style}{lengths[ranks[edge >> 1] - start]}{marks[edge & 1]}{tag}];"
        for (source, start, style), edge, tag in zip(
            sources, edges, tags or repeat(""), strict=False
        )
    ]
    return "\n".join(lines) + "\n}\n"


def _quoted(name: str) -> str:
    # Graphviz reads both backslash escapes and HTML's entities in a label.
    text = label(name).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{text}"'
