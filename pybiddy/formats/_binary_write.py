"""The writers of the BDD binary format. The manager's lowest variable is level 1."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Sequence

from .._diagram import Diagram
from .._family import Family
from ._binary_layout import BDD, HEADER, ZDD, Header, packed
from ._roots import Roots
from ._stored import Stored


def write_binary(roots: Roots) -> list[bytes]:
    """Without negative arcs: the form that both sbdd_helper and KyotoDD read."""
    return _write(roots, first=2, negative=False)


def write_sbdd(roots: Roots) -> list[bytes]:
    if len(roots.items) > 1:
        raise ValueError(f"sbdd_helper reads one root, not {len(roots.items)}")
    return _write(roots, first=4, negative=True)


def write_kyotodd(roots: Roots) -> list[bytes]:
    return _write(roots, first=2, negative=True)


def _write(roots: Roots, first: int, negative: bool) -> list[bytes]:
    if roots.values is not None:
        raise ValueError("terminal values are not written in the BDD binary format")
    if len({isinstance(root, Family) for root in roots.items}) != 1:
        raise ValueError("the BDD binary format needs a root, and all functions or all families")
    stored = Stored.of(roots, plain=not negative)
    diagram, levels = stored.diagram, len(stored.variables)
    tests, lows, highs = (diagram.rows[column::3] for column in range(3))
    order = sorted(range(len(diagram)), key=tests.__getitem__, reverse=True)
    if negative:
        id_of = _signed_ids(diagram, order, first)
    else:
        id_of = array("I", [1, 0]) * (len(order) + 1)
        for number, row in enumerate(order, first):
            id_of[2 * row + 2] = number

    children = array("I", [0]) * (2 * len(order))
    for side, edges in enumerate((lows, highs)):
        children[side::2] = array("I", map(id_of.__getitem__, map(edges.__getitem__, order)))
    if negative:
        _clear_low_marks(children, diagram.view == "bdd")

    level_bits, id_bits = 16, 64
    if negative and first == 2:
        level_bits, id_bits = 0, next(b for b in (8, 16, 32, 64) if 2 * len(order) + 1 < 1 << b)
    kind = BDD if diagram.view == "bdd" else ZDD
    header = Header(b"BDD", 1, kind, 2, 2, level_bits, id_bits, negative, levels, len(roots.items))
    counts = Counter(tests)
    return [
        HEADER.pack(*header),
        packed([counts[test] for test in reversed(range(levels))], 64),
        packed([id_of[edge] for edge in diagram.roots], id_bits),
        packed(children, id_bits),
    ]


def _signed_ids(diagram: Diagram, order: Sequence[int], first: int) -> array[int]:
    """The id for each edge. The file's 0-children are even, so a row with an odd one is negated."""
    id_of = array("I", [1, 0]) * (len(order) + 1)
    for place, row in enumerate(order):
        number = first + 2 * place + (id_of[diagram.rows[3 * row + 1]] & 1)
        id_of[2 * row + 2], id_of[2 * row + 3] = number, number ^ 1
    return id_of


def _clear_low_marks(children: array[int], with_high: bool) -> None:
    for at in range(0, len(children), 2):
        if children[at] & 1:
            children[at] ^= 1
            children[at + 1] ^= with_high
