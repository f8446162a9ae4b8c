"""The reader of Jun Kawahara's BDD binary format, version 1."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

from .._diagram import FALSE, TRUE, Diagram, View
from .._errors import ParseError
from ._binary_layout import EITHER, HEADER, VALUED_BDD, VALUED_ZDD, ZDD, Header, unpacked
from ._binary_multi import stored_of
from ._source import byte_error
from ._splitter import Graph
from ._stored import Stored, made_up_names

_MAX_LEVELS = 4_000_000


def parse_binary(name: str, data: bytes, either: View = "bdd") -> Stored:
    """Level i is the variable xi. `either` is the reading of a file that allows both."""
    file = _File(name, data)
    header = file.header
    zdd = header.type in (ZDD, VALUED_ZDD) or (header.type == EITHER and either == "zdd")
    view: View = "zdd" if zdd else "bdd"
    first = file.first_id()
    file.check_ids(first)
    variables = made_up_names(header.levels)[::-1]
    levels = array("I")
    for level, count in enumerate(file.counts):
        levels += array("I", [header.levels - 1 - level]) * count
    roots, children = file.ids[: header.roots], file.ids[header.roots :]
    if header.arcs > 2 or header.terminals > 2 or file.values is not None:
        graph = Graph(header.arcs, header.terminals, file.values, levels, children, roots)
        return stored_of(graph, view, variables, name)

    edges = array("I", [FALSE, TRUE]) * (first // 2)
    edges.extend(range(2, 2 * len(levels) + 2, 1 if header.negative else 2))
    rows = array("I", [0]) * (3 * len(levels))
    rows[::3] = levels
    for side in (0, 1):
        rows[1 + side :: 3] = array("I", map(edges.__getitem__, children[side::2]))
    diagram = Diagram(view, rows, array("I", map(edges.__getitem__, roots)))
    return Stored(diagram, variables, from_bottom=True)


def parse_binary_as_zdd(name: str, data: bytes) -> Stored:
    return parse_binary(name, data, "zdd")


class _File:
    """The parts of a file. A size is believed only once its bytes are seen to be there."""

    def __init__(self, name: str, data: bytes) -> None:
        self._name, self._data, self._at = name, memoryview(data), 0
        if not b"BDD".startswith(data[:3]):
            raise self._error("a BDD binary file starts with 'BDD'", 0)
        self.header = header = Header(*HEADER.unpack(self._take(HEADER.size, "the header")))
        for offset, cause in _faults(header):
            raise self._error(cause, offset)
        self.values = self._values() if header.type >= VALUED_BDD else None
        table = self._take(8 * header.levels, f"the counts of {header.levels:,} levels")
        self.counts = unpacked(table, 64, header.levels)
        self._nodes = sum(self.counts)
        self._body = self._at
        count = header.roots + header.arcs * self._nodes
        self._width = self._id_width(count)
        what = f"{header.roots:,} roots and {self._nodes:,} nodes"
        body = self._take((count * self._width + 7) // 8, what)
        if self._at < len(data):
            raise self._error(f"the file goes on after its {what}", self._at)
        if header.terminals + (self._nodes << header.negative) > 1 << header.id_bits:
            raise self._error(f"ids of {header.id_bits} bits are too few for the nodes", 12)
        self.ids = unpacked(body, self._width, count)

    def first_id(self) -> int:
        """With negative arcs KyotoDD counts 2, 4, 6 and sbdd_helper 4, 6, 8."""
        header, ids = self.header, self.ids
        if not header.negative:
            return header.terminals
        if 2 in ids or 3 in ids:
            return 2
        # Each writer stores only nodes in use, so its first or its last id gives it away.
        last = 2 * self._nodes + 2
        if max(ids) < 2 or max(ids) >= last or (header.level_bits, header.id_bits) == (16, 64):
            return 4
        cause = "a node is unused, so the ids do not show whether they start at 2 or at 4"
        raise self._error(cause, self._body)

    def check_ids(self, first: int) -> None:
        """Every arc must lead to a terminal or to a lower level."""
        header = self.header
        start, limit = header.roots, first
        for level, count in enumerate(self.counts, 1):
            if count:
                end = start + header.arcs * count
                self._check_below(limit, start, end, f"terminal or node below level {level}")
                start, limit = end, limit + (count << header.negative)
        self._check_below(limit, 0, header.roots, "terminal or node")

    def _check_below(self, limit: int, start: int, end: int, what: str) -> None:
        if max(self.ids[start:end]) >= limit:
            at = next(i for i in range(start, end) if self.ids[i] >= limit)
            offset = self._body + at * self._width // 8
            raise self._error(f"the id {self.ids[at]} is that of no {what}", offset)

    def _id_width(self, count: int) -> int:
        """The specification leaves open whether ids are padded to bytes. The length tells."""
        bits, left = self.header.id_bits, len(self._data) - self._at
        padded = (bits + 7) // 8 * 8
        return padded if left == count * padded // 8 != (count * bits + 7) // 8 else bits

    def _values(self) -> Sequence[int]:
        size, count = self.header.value_size, self.header.terminals
        data = self._take(size * count, f"{count:,} terminal values")
        starts = range(0, len(data), size)
        return [int.from_bytes(data[at : at + size], "little", signed=True) for at in starts]

    def _take(self, size: int, what: str) -> memoryview:
        start, self._at = self._at, self._at + size
        if self._at > len(self._data):
            cause = f"the file is cut short: {size:,} bytes from byte {start} should hold {what}"
            raise self._error(cause, len(self._data))
        return self._data[start : self._at]

    def _error(self, cause: str, offset: int) -> ParseError:
        return byte_error(cause, self._name, offset)


def _faults(header: Header) -> Iterator[tuple[int, str]]:
    valued = header.type >= VALUED_BDD
    if header.version != 1:
        yield 3, f"version {header.version} of the BDD binary format is unknown; 1 can be read"
    if not EITHER <= header.type <= VALUED_ZDD:
        yield 4, f"the type must be 1 to 5, not {header.type}"
    if header.arcs < 2:
        yield 5, f"a node needs at least 2 arcs, not {header.arcs}"
    if header.terminals < (1 if valued else 2):
        yield 7, f"too few terminals: {header.terminals}"
    if header.id_bits == 0:
        yield 12, "an id cannot have 0 bits"
    if header.negative > 1:
        yield 13, f"the flag for negative arcs must be 0 or 1, not {header.negative}"
    if header.negative and (valued or (header.arcs, header.terminals) != (2, 2)):
        yield 13, "negative arcs need 2 arcs a node and 2 terminals without values"
    if header.levels * (header.arcs - 1).bit_length() > _MAX_LEVELS:
        yield 14, f"{header.levels:,} levels pass the limit of {_MAX_LEVELS:,} Boolean variables"
    if header.roots == 0:
        yield 22, "there must be at least one root"
    if valued and header.value_size == 0:
        yield 30, "a terminal value cannot have 0 bytes"
