"""The self-contained HTML page. This gathers its data; the scripts beside it do the drawing."""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from .._errors import TooManyVariablesError
from .._manager import Manager
from .._native import Family
from .._tables import MOST_IN_MAP
from ..formats._roots import Root
from .graph import copied, graph_of, label, stage

_MOST_DRAWN = 1000  # inner nodes in one drawing
_MOST_IN_TABLE = 8
_SCRIPTS = ("layout.js", "drawing.js", "page.js")


def page_text(manager: Manager, roots: Sequence[Root], names: Sequence[str], title: str) -> str:
    if not roots:
        raise ValueError("a page needs at least one function or family")
    order = manager.order
    # One kind at a time, so that only one copy is in memory.
    kinds = {kind: _shapes(manager, kind, order, roots) for kind in ("bdd", "zdd", "tzbdd")}
    entries = [
        {
            "name": label(name),
            "count": _count(root, len(order)),
            "kinds": {kind: shapes[i] for kind, shapes in kinds.items()},
            **_tables(root, order),
        }
        for i, (name, root) in enumerate(zip(names, roots, strict=True))
    ]
    data = json.dumps({"names": ["", *map(label, order)], "roots": entries}, separators=(",", ":"))
    return Template(_asset("page.html")).substitute(
        title=escape(label(title)),
        style=_asset("page.css"),
        script="\n".join(map(_asset, _SCRIPTS)),
        data=data.replace("<", "\\u003c"),  # no name may end the element that holds it
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _shapes(
    manager: Manager, kind: str, order: Sequence[str], roots: Sequence[Root]
) -> list[dict[str, object]]:
    try:
        twin = stage(manager, kind, order)
    except TooManyVariablesError:
        return [{"absent": f"This kind cannot have {len(order):,} variables."}] * len(roots)
    return [_shape(twin, copied(twin, root)) for root in roots]


def _shape(twin: Manager, root: Root) -> dict[str, object]:
    graph = graph_of(twin, [root])
    rows = graph.diagram.rows
    edges = rows[1::3], rows[2::3], graph.diagram.roots
    shape: dict[str, object] = {
        "nodes": root.node_count(),
        "plain": len(graph.diagram) + sum(any(end in part for part in edges) for end in (0, 1)),
        "levels": list(Counter(rows[::3]).items()),
    }
    if len(graph.diagram) > _MOST_DRAWN:
        return shape | {"absent": f"Too large to draw: the limit is {_MOST_DRAWN:,} inner nodes."}
    tags = graph.shown_tags()
    return shape | {"graph": {"rows": rows.tolist(), "root": graph.diagram.roots[0], "tags": tags}}


def _count(root: Root, variables: int) -> str:
    count, noun = (
        (root.count(), "set") if isinstance(root, Family) else (root.count(over=variables), "model")
    )
    number = f"{count:,}" if count < 10**24 else f"about 2^{math.log2(count):.1f}"
    return (
        f"{number} {noun}{'s' * (count != 1)} over {variables:,} variable{'s' * (variables != 1)}"
    )


def _tables(root: Root, order: Sequence[str]) -> dict[str, object]:
    """The truth table and Karnaugh map over the variables that matter, where those are few."""
    if isinstance(root, Family):
        if len(order) > _MOST_IN_TABLE:
            return {}
        root = root.function(over=order)
    support = root.support
    if not 0 < len(support) <= _MOST_IN_TABLE:
        return {}
    columns = {name: level for level, name in enumerate(order, 1) if name in support}
    tables: dict[str, object] = {
        "columns": list(columns.values()),
        "values": "".join("01"[value] for value in root.truth_table(list(columns))),
    }
    if len(columns) <= MOST_IN_MAP:
        grid = root.karnaugh(list(columns))
        corner = label(grid._grid()[0][0])
        tables["karnaugh"] = {
            "corner": corner,
            "rows": grid.row_labels,
            "columns": grid.column_labels,
        }
    return tables
