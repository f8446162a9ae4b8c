"""A diagram outside any manager, as a table of numbers: what files and pictures are made from."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ._core import KINDS, Core
from ._native import Family, Function, Resource, ffi, lib

TRUE, FALSE = 0, 1
_SLICE = 1 << 22  # rows that are handled between two looks at Ctrl-C
View = Literal["bdd", "zdd"]


@dataclass(frozen=True)
class Diagram:
    """A BDD or a ZDD with any number of roots, laid out as biddy_ext/table.h says.

    An edge is `place << 1 | mark`, where row i has place i + 1 and the terminal place 0.
    """

    view: View
    rows: array[int]  # of type "I": variable, low edge, high edge for each row, children first
    roots: array[int]  # of type "I": edges

    def __len__(self) -> int:
        return len(self.rows) // 3

    def first_fault(self, variable_count: int) -> int | None:
        """The first row whose variable is out of range, or whose edge leads to no earlier row."""
        for rows, start, end in self._slices():
            if (row := lib.bx_rows_check(rows, start, end, variable_count)) < end:
                return int(row)
        return None

    def renumber(self, new: array[int]) -> None:
        """Replaces each row's variable v by new[v], which must exist."""
        for rows, start, end in self._slices():
            lib.bx_rows_renumber(rows, start, end, ffi.from_buffer("uint32_t[]", new))

    def _slices(self) -> Iterator[tuple[object, int, int]]:
        rows = ffi.from_buffer("bx_row[]", self.rows)
        for start in range(0, len(self), _SLICE):
            yield rows, start, min(start + _SLICE, len(self))


def export(
    core: Core, roots: Sequence[Function | Family], view: View, plain: bool = False
) -> Diagram:
    """The roots together, with the manager's variable numbers; if `plain`, without marks.

    The BDD of a family, and the ZDD of a function, are over all the manager's variables.
    """
    return _copied(_table(core, roots, view, plain), view)


def export_tagged(core: Core, roots: Sequence[Function | Family]) -> tuple[Diagram, array[int]]:
    """The nodes of a tzbdd manager, which are a BDD but for the tags; see bx_table_tags."""
    held = _table(core, roots, "tzbdd", True)
    diagram, tags = _copied(held, "bdd"), array("I")
    if count := 2 * len(diagram) + len(roots):
        tags.frombytes(ffi.buffer(lib.bx_table_tags(held.pointer), count * tags.itemsize))
    return diagram, tags


def _table(core: Core, roots: Sequence[Function | Family], kind: str, plain: bool) -> Resource:
    arguments = (core.pointer, tuple(roots), len(roots), KINDS[kind], plain)
    return core.acquire(lib.bx_table_free, lib.bx_export, *arguments)


def _copied(held: Resource, view: View) -> Diagram:
    table, diagram = held.pointer, Diagram(view, array("I"), array("I"))
    if table.row_count:
        diagram.rows.frombytes(ffi.buffer(table.rows, table.row_count * ffi.sizeof("bx_row")))
    if table.root_count:
        diagram.roots.frombytes(ffi.buffer(table.roots, table.root_count * diagram.roots.itemsize))
    return diagram


def build(core: Core, diagram: Diagram, numbers: Sequence[int]) -> list[Function | Family]:
    """Functions from a BDD, families from a ZDD. A row's variable v is the manager's numbers[v].

    The rows need not be reduced, nor in the manager's order.
    """
    rows = ffi.from_buffer("bx_row[]", diagram.rows)
    roots = ffi.from_buffer("uint32_t[]", diagram.roots)
    table = ffi.new("bx_table *", (rows, len(rows), roots, len(roots)))
    arguments = (core.pointer, table, KINDS[diagram.view], list(numbers), len(numbers))
    bundle = core.acquire(lib.bx_bundle_free, lib.bx_import, *arguments)
    call = core.call if diagram.view == "bdd" else core.family
    return [call(lib.bx_bundle_get, bundle, i) for i in range(len(roots))]
