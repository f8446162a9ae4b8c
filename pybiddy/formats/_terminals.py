"""A function for each value, made into one diagram with many terminals."""

from __future__ import annotations

from typing import cast

from .._diagram import FALSE, TRUE, Diagram
from .._function import Function
from .._manager import Manager
from ._roots import Roots
from ._stored import Stored, made_up_names


def merged(roots: Roots) -> tuple[Diagram, Stored]:
    """A diagram without marks, and the functions as they were, over n variables.

    A row on level n + i is value i.
    """
    stored = Stored.of(roots, "bdd")
    levels = len(stored.variables)
    # With one more variable at the bottom for each value, it is an ordinary BDD.
    aside = Manager(max_memory=roots.core.max_memory)
    names = made_up_names(levels + len(roots.items))
    leaves = aside.declare(*names)[levels:]
    parts = cast("list[Function]", Stored(stored.diagram, names[:levels]).build(aside))
    whole = aside.any(p & leaf for p, leaf in zip(parts, leaves, strict=True))
    diagram = Stored.of(Roots(aside._core, (whole,)), "bdd", plain=True).diagram
    rows = zip(diagram.rows[::3], diagram.rows[1::3], diagram.rows[2::3], strict=True)
    if not diagram or any(
        FALSE in (low, high) if level < levels else (low, high) != (FALSE, TRUE)
        for level, low, high in rows
    ):
        raise ValueError("every assignment must have exactly one of the terminal values")
    return diagram, stored
