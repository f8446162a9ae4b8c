"""Graphillion's dump: one ZDD without marks or names, whose top variable is 1."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._diagram import FALSE, TRUE
from .._native import lib
from ._nodes import Nodes, only_one, printed
from ._roots import Roots
from ._source import Text
from ._stored import Stored, made_up_names

SIGNATURE = r"\d+[ \t]+\d+[ \t]+[BT][ \t]+[BT][ \t]*\n|[BT][ \t]*\n\s*\.\s*\Z"
# One number declares all the variables above it, so few bytes could ask for gigabytes.
_MAX_UNBACKED = 1_000_000
_CONSTANT = re.compile(r"\s*([BT])[ \t]*\n\s*", re.IGNORECASE)


def parse(text: Text) -> Stored:
    most = min(lib.bx_variable_limit(lib.BX_ZDD), _MAX_UNBACKED + len(text.content))
    nodes = Nodes.in_text(lib.BX_DUMP_GRAPHILLION, text, most)
    constant = _CONSTANT.match(text.content)
    offset = constant.end() if constant else nodes.scan(0)
    if not constant and not len(nodes):
        raise text.error("expected a node (id, variable, low and high), B or T", offset)
    if not text.content.startswith(".", offset):
        raise text.error("expected a node, or the '.' that ends the dump", offset)
    if rest := text.content[offset + 1 :].lstrip():
        raise text.error("expected nothing after the '.'", len(text.content) - len(rest))
    nodes.link()
    root = (TRUE if constant[1] in "Tt" else FALSE) if constant else nodes.last_edge()
    diagram = nodes.diagram("zdd", [root])
    return Stored(diagram, made_up_names(max(diagram.rows[::3], default=-1) + 1))


def write(roots: Roots) -> Iterator[str | bytes]:
    """Graphillion's universe is the manager's present order."""
    stored = Stored.of(only_one(roots, "Graphillion"), "zdd", plain=True)
    diagram = stored.diagram
    if not len(diagram):
        yield "T\n" if diagram.roots[0] == TRUE else "B\n"
    yield from printed(lib.BX_DUMP_GRAPHILLION, diagram, range(1, len(stored.variables) + 1))
    yield ".\n"
