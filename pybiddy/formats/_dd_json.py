"""The JSON of the package dd: named variables, any number of roots, marks on low edges."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from .._diagram import FALSE, TRUE
from .._errors import ParseError, quoted
from .._native import lib
from ._nodes import ID, TRUE_ID, Nodes, printed, signed_id
from ._roots import Roots
from ._source import Text
from ._stored import Stored

SIGNATURE = r'\{\s*"(?:level_of_var|roots|\d+)"\s*:'
_LEVELS, _ROOTS = "level_of_var", "roots"
_KEY = re.compile(r'[{,]\s*"(level_of_var|roots)"\s*:\s*', re.IGNORECASE)
_SPACE = re.compile(r"\s*")
# An object becomes a tuple of pairs, so that a repeated key is seen.
_DECODER = json.JSONDecoder(object_pairs_hook=tuple)


def parse(text: Text) -> Stored:
    """The members may come in any order and layout, as after a pass through another tool."""
    nodes = Nodes.in_text(lib.BX_DUMP_JSON, text, lib.bx_variable_limit(lib.BX_BDD))
    members = _members(text, nodes)
    variables = _variables(text, *members[_LEVELS])
    try:
        nodes.link()
    except ParseError:
        nodes.sort()
        nodes.link()
    given, offset = members[_ROOTS]
    names = None
    if isinstance(given, tuple):
        names, given = _keys(text, given, offset), [root for _, root in given]
    diagram = nodes.diagram("bdd", _edges(text, nodes, given, offset))
    if (level := max(diagram.rows[::3], default=-1)) >= len(variables):
        raise text.error(f"a node has the level {level}, but no variable", members[_LEVELS][1])
    return Stored(diagram, variables, names)


def _skip(text: Text, offset: int) -> int:
    match = _SPACE.match(text.content, offset)
    assert match
    return match.end()


def _members(text: Text, nodes: Nodes) -> dict[str, tuple[Any, int]]:
    """Scans the nodes, and gives the other values with their offsets."""
    content, offset = text.content, _skip(text, 0)
    members: dict[str, tuple[Any, int]] = {}
    if not content.startswith("{", offset):
        raise text.error("expected '{'", offset)
    while not content.startswith("}", offset := nodes.scan(offset)):
        match = _KEY.match(content, offset)
        if not match or match[1].lower() in members:
            cause = f'expected a node, or "{_LEVELS}" or "{_ROOTS}" once each'
            raise text.error(cause, _skip(text, offset + 1))
        try:
            value, end = _DECODER.raw_decode(content, match.end())
        except json.JSONDecodeError as error:
            raise text.error(f"bad JSON: {error.msg}", error.pos) from None
        except (ValueError, RecursionError):
            raise text.error("the value is too long or nested too deeply", match.end()) from None
        members[match[1].lower()] = value, match.end()
        if not content.startswith((",", "}"), offset := _skip(text, end)):
            raise text.error("expected ',' or '}'", offset)
    if (end := _skip(text, offset + 1)) < len(content):
        raise text.error("expected the end of the file", end)
    for key in (_LEVELS, _ROOTS):
        if key not in members:
            raise text.error(f'"{key}" is missing', offset)
    return members


def _keys(text: Text, pairs: tuple[tuple[str, Any], ...], offset: int) -> tuple[str, ...]:
    seen = set()
    for key, _ in pairs:
        if not key or key in seen:
            raise text.error(f"the name {quoted(key)} is empty or occurs twice", offset)
        seen.add(key)
    return tuple(key for key, _ in pairs)


def _variables(text: Text, pairs: Any, offset: int) -> tuple[str, ...]:
    if not isinstance(pairs, tuple) or any(type(level) is not int for _, level in pairs):
        raise text.error("expected an object from names to levels", offset)
    if sorted(level for _, level in pairs) != list(range(len(pairs))):
        raise text.error("the levels are not 0, 1, 2 and so on, each once", offset)
    return _keys(text, tuple(sorted(pairs, key=lambda pair: pair[1])), offset)


def _edges(text: Text, nodes: Nodes, given: Any, offset: int) -> list[int]:
    if not isinstance(given, list):
        raise text.error("expected a list or an object of roots", offset)
    edges, absent = [], set()
    for root in given:
        if root in ("T", "F"):
            root = TRUE_ID if root == "T" else -TRUE_ID
        elif not isinstance(root, int | str) or not re.fullmatch(ID, str(root)):
            raise text.error("a root must be the id of a node", offset)
        if (edge := nodes.edge(int(root))) is None:
            absent.add(abs(int(root)))
            edge = TRUE if int(root) > 0 else FALSE
        edges.append(edge)
    # The terminal has an id but no entry. So has a lost root, but that leaves its children behind.
    if len(absent) > 1 or 0 in absent:
        raise text.error("a root is not among the nodes", offset)
    if absent:
        nodes.refuse_strays("no root leads to this node, and a root is not among the nodes")
    return edges


def write(roots: Roots) -> Iterator[str | bytes]:
    """dd reads line by line, so the layout matters."""
    stored = Stored.of(roots, "bdd")
    ids = [signed_id(edge) for edge in stored.diagram.roots]
    keys = stored.names or stored.values
    named = dict(zip(keys, ids, strict=True)) if keys else ids
    if len(named) < len(ids):
        raise ValueError("dd's format cannot hold two roots of the same name")
    levels = {name: level for level, name in enumerate(stored.variables)}
    yield f'{{\n"{_LEVELS}": {json.dumps(levels)},\n"{_ROOTS}": {json.dumps(named)}'
    yield from printed(lib.BX_DUMP_JSON, stored.diagram, range(len(levels)))
    yield "\n}\n"
