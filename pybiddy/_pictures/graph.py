"""What every picture shows: named roots as the nodes of one kind."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from dataclasses import dataclass

from .._diagram import Diagram, export, export_tagged
from .._manager import Manager
from .._variables import add_names
from ..formats._roots import Root

_LONGEST_LABEL = 200
# Controls, line breaks, overrides of direction, and what XML or UTF-8 cannot hold.
_UNSHOWABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\ud800-\udfff\ufffe\uffff]")


def label(name: str) -> str:
    """The name as one line that any picture can hold."""
    if len(name) > _LONGEST_LABEL:
        name = f"{name[: _LONGEST_LABEL // 2]}\N{HORIZONTAL ELLIPSIS}{name[-_LONGEST_LABEL // 2 :]}"
    return _UNSHOWABLE.sub(lambda match: ascii(match[0])[1:-1], name)


@dataclass(frozen=True)
class Graph:
    """Variables are numbered by level, from 1.

    `tags` has those of each row's low and high edge, then the roots'; only a TZBDD has any.
    """

    diagram: Diagram
    tags: array[int]

    def variable(self, edge: int) -> int:
        """Of the node that the edge leads to; 0 for a terminal."""
        return self.diagram.rows[3 * (edge // 2 - 1)] if edge > 1 else 0

    def edges(self) -> array[int]:
        """All edges, in the order of `tags`."""
        rows = self.diagram.rows
        edges = array("I", [0]) * (2 * len(self.diagram))
        edges[::2], edges[1::2] = rows[1::3], rows[2::3]
        edges += self.diagram.roots
        return edges

    def shown_tags(self) -> list[int]:
        """The tags, with 0 for each that asks for no zeros."""
        pairs = zip(self.edges(), self.tags, strict=True) if self.tags else ()
        return [tag * (tag != self.variable(edge)) for edge, tag in pairs]


def stage(manager: Manager, kind: str, order: Sequence[str]) -> Manager:
    """A manager to copy roots into, which has the wanted kind and which nobody reorders."""
    twin = Manager(kind, max_memory=manager.max_memory)
    add_names(twin._core, list(order))
    return twin


def graph_of(twin: Manager, roots: Sequence[Root], plain: bool = True) -> Graph:
    if twin.kind == "tzbdd":
        return Graph(*export_tagged(twin._core, roots))
    return Graph(
        export(twin._core, roots, "zdd" if twin.kind == "zdd" else "bdd", plain), array("I")
    )


def copied(twin: Manager, root: Root) -> Root:
    return twin.copy(root)  # type: ignore[type-var]
