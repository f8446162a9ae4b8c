"""The list of nodes in another package's dump, read and printed by biddy_ext/dump.h."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .._diagram import Diagram, View
from .._errors import ParseError
from .._native import ffi, lib
from ._roots import Roots
from ._source import Text

TRUE_ID = (1 << 63) - 1  # and its negative is false
ID = r"-?[0-9]{1,18}"
_STEP = 1 << 18  # nodes between two chances for Ctrl-C


class Nodes:
    """First `scan` the nodes, then `link` them, then ask for the roots' edges."""

    def __init__(
        self,
        syntax: int,
        data: bytes,
        error: Callable[[str, int], ParseError],
        levels: Sequence[int] | int,
    ) -> None:
        """`levels` has the level of each of the file's variables, or is the number of levels."""
        self._error = error
        self._data = ffi.from_buffer(data)
        scanner: Any = ffi.new("bx_dump_scanner *", (syntax, self._data, len(data)))
        self._scanner = scanner
        if isinstance(levels, int):
            scanner.var_count = levels
        else:
            self._levels = scanner.levels = ffi.new("uint32_t[]", list(levels))
            scanner.var_count = len(levels)
        self._nodes = ffi.new("bx_dump_node[]", 0)

    @classmethod
    def in_text(cls, syntax: int, text: Text, levels: Sequence[int] | int) -> Nodes:
        # A byte for each character keeps the offsets the same.
        return cls(syntax, text.content.encode("ascii", "replace"), text.error, levels)

    def __len__(self) -> int:
        return int(self._scanner.node_count)

    def scan(self, offset: int, most: int = TRUE_ID) -> int:
        """Reads nodes until there are `most` or something else comes, and gives that offset."""
        self._scanner.at = offset
        while len(self) < most:
            goal = min(most, len(self) + _STEP, self._room())
            if not lib.bx_dump_scan(self._scanner, goal):
                raise self._error(_cause(self._scanner), self._scanner.at)
            if len(self) < goal:
                break
        return int(self._scanner.at)

    def append(self, var: int, low: int, high: int, offset: int) -> None:
        """Adds a node whose id is its position, from 1."""
        self._room()
        self._nodes[len(self)] = (len(self) + 1, low, high, var, offset)
        self._scanner.node_count += 1

    def _room(self) -> int:
        """Space follows what the file holds, never what its header claims."""
        if len(self) == len(self._nodes):
            larger = ffi.new("bx_dump_node[]", 2 * len(self) + 256)
            ffi.memmove(larger, self._nodes, ffi.sizeof(self._nodes))
            self._nodes = self._scanner.nodes = larger
        return len(self._nodes)

    def sort(self) -> None:
        """Puts the lowest level first, and so children before their parents."""
        order = sorted(self._nodes[0 : len(self)], key=lambda node: -node.var)
        self._nodes = self._scanner.nodes = ffi.new("bx_dump_node[]", order)

    def link(self) -> None:
        count = len(self)
        self._used = ffi.new("uint8_t[]", count)
        self._edges = ffi.new("uint32_t[]", count)
        self._slots = ffi.new("uint32_t[]", 1 << (count * 3 // 2).bit_length())
        self._rows = ffi.new("bx_row[]", count)
        arrays = self._edges, self._used, self._slots, len(self._slots), self._rows
        linker: Any = ffi.new("bx_dump_linker *", (self._nodes, 0, 0, *arrays))
        self._linker = linker
        while linker.linked < count:
            if not lib.bx_dump_link(linker, min(count, linker.linked + _STEP)):
                raise self._error(_cause(linker), self._nodes[linker.linked].offset)

    def edge(self, reference: int) -> int | None:
        """None if no node has that id."""
        edge = int(lib.bx_dump_edge(self._linker, reference)) if abs(reference) <= TRUE_ID else -1
        return edge if edge >= 0 else None

    def last_edge(self) -> int:
        return int(lib.bx_dump_edge(self._linker, self._nodes[len(self) - 1].id))

    def refuse_strays(self, cause: str) -> None:
        """Fails if a node is neither a child nor a root."""
        if (stray := ffi.buffer(self._used)[:].find(0)) >= 0:
            raise self._error(cause, self._nodes[stray].offset)

    def diagram(self, view: View, roots: Sequence[int]) -> Diagram:
        rows = array("I")
        rows.frombytes(ffi.buffer(self._rows, self._linker.row_count * ffi.sizeof("bx_row")))
        return Diagram(view, rows, array("I", roots))


def _cause(state: Any) -> str:
    return os.fsdecode(ffi.string(state.fault))


def printed(syntax: int, diagram: Diagram, numbers: Sequence[int]) -> Iterator[bytes]:
    """The rows in pieces, with the variable v as numbers[v]. Row i has the id i + 2."""
    rows, table = ffi.from_buffer("bx_row[]", diagram.rows), ffi.new("uint32_t[]", list(numbers))
    step = min(len(rows), _STEP // 16) or 1
    out = ffi.new("char[]", step * lib.BX_DUMP_ROW_BYTES)
    for first in range(0, len(rows), step):
        size = lib.bx_dump_print(syntax, rows, first, min(first + step, len(rows)), table, out)
        yield ffi.buffer(out, size)[:]


def signed_id(edge: int) -> int:
    """What `printed` calls an edge, where the one terminal is node 1."""
    return -(edge // 2 + 1) if edge & 1 else edge // 2 + 1


def only_one(roots: Roots, owner: str) -> Roots:
    if len(roots.items) != 1:
        raise ValueError(f"{owner}'s format holds one root, not {len(roots.items):,}")
    return roots
