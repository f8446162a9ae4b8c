"""Reads DDDMP, the format of CUDD and OxiDD: BDDs, ZDDs and ADDs as text, and binary BDDs."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable
from dataclasses import replace

from .._diagram import Diagram
from .._errors import ParseError, quoted
from .._native import lib
from ._dddmp_header import Header
from ._nodes import ID, TRUE_ID, Nodes
from ._source import Text, byte_error, decode
from ._splitter import Graph, Splitter
from ._stored import Stored

SIGNATURE = r"\.ver\s+DDDMP"
_MAGIC = rb"(?i)(?:\s*[#.][^\n]*\n){0,1000}?\s*\.mode[ \t]+B\s"
_NODES = re.compile(rb"^[ \t]*\.nodes[ \t\r]*\n", re.IGNORECASE | re.MULTILINE)
_TERMINAL = re.compile(r"[0-9]+[ \t]+(?:\S+[ \t]+)?(\S+)[ \t]+0[ \t]+0[ \t]*\n")
_NUMBER = re.compile(r"[-+]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?|inf(?:inity)?)")
_TRUTHS = {"1": True, "t": True, "0": False, "f": False, "b": True, "e": False}
_ZDD_TERMINALS = {"b", "e"}


def parse(text: Text) -> Stored:
    header = Header(text)
    if header.mode != "A":
        raise header.error(".mode", "this binary file was changed as if it were text")
    width = len(header.support)
    nodes = Nodes.in_text(lib.BX_DUMP_DDDMP, text, width)
    values: dict[int | float, int] = {}
    zdd: set[bool] = set()
    offset = header.end
    while line := _TERMINAL.match(text.content, offset := nodes.scan(offset)):
        word = line[1].lower()
        if header.is_add and _NUMBER.fullmatch(word):
            # Until the ADD is split, a value is a variable below all the others.
            value = int(word) if re.fullmatch(ID, word) else float(word)
            nodes.append(width + values.setdefault(value, len(values)), -TRUE_ID, TRUE_ID, offset)
        elif not header.is_add and word in _TRUTHS:
            zdd.add(word in _ZDD_TERMINALS)
            constant = TRUE_ID if _TRUTHS[word] else -TRUE_ID
            nodes.append(lib.BX_DUMP_TERMINAL, constant, constant, offset)
        else:
            raise text.error(f"{quoted(line[1])} is no value for a terminal here", line.start(1))
        if len(zdd) > 1:
            raise text.error("the file has terminals of both a BDD and a ZDD", line.start(1))
        offset = line.end()
    _check_end(header, nodes, text.content[offset:], text.error, offset)
    if (values or True in zdd) and (mark := _first_mark(text, header)) is not None:
        raise text.error("only a BDD can have complemented arcs", mark)
    diagram = _diagram(header, nodes, zdd=True in zdd)
    return _split(header, diagram, tuple(values)) if header.is_add else _stored(header, diagram)


def parse_binary(name: str, data: bytes) -> Stored:
    def error(cause: str, offset: int) -> ParseError:
        return byte_error(cause, name, offset)

    start = line.end() if (line := _NODES.search(data)) else len(data)
    header = Header(decode(name, data[:start]))
    nodes = Nodes(lib.BX_DUMP_DDDMP_BINARY, data, error, len(header.support))
    offset = nodes.scan(start, header.node_count)
    _check_end(header, nodes, data[offset:].decode("latin-1"), error, offset)
    return _stored(header, _diagram(header, nodes, zdd=False))


BINARY = _MAGIC, parse_binary


def _check_end(
    header: Header, nodes: Nodes, rest: str, error: Callable[[str, int], ParseError], offset: int
) -> None:
    if not re.match(r"\s*\.end\s*(?:#.*\n\s*)*\Z", rest, re.IGNORECASE):
        raise error("expected a node, or .end as the last line", offset)
    if len(nodes) != header.node_count:
        raise header.error(".nnodes", f"the file has {len(nodes):,} nodes")


def _first_mark(text: Text, header: Header) -> int | None:
    if any(root < 0 for root in header.roots):
        raise header.error(".rootids", "only a BDD can have complemented roots")
    mark = re.compile(r"-[0-9]+(?:[ \t]+-?[1-9][0-9]*)?[ \t]*\n").search(text.content, header.end)
    return mark.start() if mark else None


def _diagram(header: Header, nodes: Nodes, zdd: bool) -> Diagram:
    nodes.link()
    edges = []
    for root in header.roots:
        if (edge := nodes.edge(root)) is None:
            raise header.error(".rootids", f"the root {root} is not among the nodes")
        edges.append(edge)
    return nodes.diagram("zdd" if zdd else "bdd", edges)


def _stored(header: Header, diagram: Diagram) -> Stored:
    """The rows' variables count within the support, but the file may name more than those."""
    if header.variables != header.support:
        places = {name: level for level, name in enumerate(header.variables)}
        levels = [places[name] for name in header.support]
        diagram.rows[::3] = array("I", map(levels.__getitem__, diagram.rows[::3]))
    return Stored(diagram, header.variables, header.root_names, counted=header.support)


def _split(header: Header, add: Diagram, values: tuple[int | float, ...]) -> Stored:
    """A BDD for each root and value."""
    width, old = len(header.support), add.rows
    ids, tests, children = [0], array("I"), array("I")  # no row but a value's leads to place 0
    for var, low, high in zip(old[::3], old[1::3], old[2::3], strict=True):
        ids.append(var - width if var >= width else len(values) + len(tests))
        if var < width:
            tests.append(var)
            children.extend((ids[low >> 1], ids[high >> 1]))
    graph = Graph(2, len(values), None, tests, children, [ids[edge >> 1] for edge in add.roots])
    splitter = Splitter(graph, "bdd", lambda cause: header.error(".add", cause))
    found = [
        (root, value, edge)
        for terminal, value in enumerate(values)
        for root, edge in splitter.split([terminal]).items()
    ]
    found.sort()
    edges = array("I", [edge for _, _, edge in found])
    stored = _stored(header, Diagram("bdd", splitter.rows, edges))
    if len(add.roots) == 1:
        return replace(stored, names=None, values=tuple(value for _, value, _ in found))
    labels = header.root_names or range(len(add.roots))
    return replace(stored, names=tuple(f"{labels[i]}={value}" for i, value, _ in found))
