"""The writers of the BDD binary format. The manager's lowest variable is level 1."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Sequence

from .._diagram import Diagram
from .._family import Family
from ._binary_layout import BDD, HEADER, VALUED_BDD, ZDD, Header, packed
from ._roots import Roots
from ._stored import Stored
from ._terminals import merged


def write_binary(roots: Roots) -> list[bytes]:
    """Without negative arcs: the form that both sbdd_helper and KyotoDD read."""
    return _write(roots, first=2, negative=False)


def write_sbdd(roots: Roots) -> list[bytes]:
    if len(roots.items) > 1 or roots.values:
        raise ValueError("sbdd_helper reads one root, and no terminal values")
    return _write(roots, first=4, negative=True)


def write_kyotodd(roots: Roots) -> list[bytes]:
    return _write(roots, first=2, negative=True)


def _write(roots: Roots, first: int, negative: bool) -> list[bytes]:
    if roots.values is not None:
        return _write_valued(roots)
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
    return [
        HEADER.pack(*header),
        _level_counts(tests, levels),
        packed([id_of[edge] for edge in diagram.roots], id_bits),
        packed(children, id_bits),
    ]


def _write_valued(roots: Roots) -> list[bytes]:
    """KyotoDD's type 4, in which terminal 0 has the value 0."""
    values = [_whole(value) for value in roots.values or ()]
    terminals = {value: number for number, value in enumerate(dict.fromkeys([0, *values]))}
    diagram, stored = merged(roots)
    levels = len(stored.variables)
    tests = diagram.rows[::3]
    order = sorted(range(len(diagram)), key=tests.__getitem__, reverse=True)
    inner = [row for row in order if tests[row] < levels]
    id_of = {row: terminals[values[tests[row] - levels]] for row in order if tests[row] >= levels}
    id_of.update((row, number) for number, row in enumerate(inner, len(terminals)))
    edges = [*diagram.roots, *(diagram.rows[3 * row + side] for row in inner for side in (1, 2))]
    header = Header(b"BDD", 1, VALUED_BDD, 2, len(terminals), 0, 64, 0, levels, 1, value_size=8)
    return [
        HEADER.pack(*header),
        packed([value % (1 << 64) for value in terminals], 64),
        _level_counts(tests, levels),
        packed([id_of[edge // 2 - 1] for edge in edges], 64),
    ]


def _whole(value: float) -> int:
    if not -(1 << 63) <= value < 1 << 63 or value % 1:
        raise ValueError(f"the BDD binary format holds integers of 64 bits, not {value!r}")
    return int(value)


def _level_counts(tests: Sequence[int], levels: int) -> bytes:
    counts = Counter(tests)
    return packed([counts[test] for test in reversed(range(levels))], 64)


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
