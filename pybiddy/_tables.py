"""Function's methods that show or digest all its values: tables, maps and the fingerprint."""

from __future__ import annotations

from collections import Counter

from ._karnaugh import KarnaughMap
from ._models import covering
from ._native import Function, ffi, lib
from ._variables import Variables, numbers_of, support_of

_MOST_IN_TABLE = 24
MOST_IN_MAP = 6
_PRIME = 2**61 - 1


def truth_table(self: Function, over: Variables | None = None) -> list[bool]:
    """The values in all rows, counting up in binary with the first variable as the highest bit.

    `over` has at most 24 variables. The default is the support, in the order of declaration.
    """
    return _values(self, _at_most(_MOST_IN_TABLE, "truth table", columns_of(self, over)))


def karnaugh(
    self: Function, over: Variables | None = None, dont_care: Function | None = None
) -> KarnaughMap:
    """The Karnaugh map, which prints as text and shows as a table in a notebook.

    `over` has at most 6 variables. The default is the support, in the order of declaration.
    """
    columns = _at_most(MOST_IN_MAP, "Karnaugh map", columns_of(self, over, dont_care))
    values: list[bool | None] = [*_values(self, columns)]
    if dont_care is not None:
        free = _values(dont_care, columns)
        values = [None if is_free else value for value, is_free in zip(values, free, strict=True)]
    return KarnaughMap([self._core.names[number] for number in columns], values)


def fingerprint(self: Function) -> int:
    """A hash below 2**61 of the function and its variables' names, and of nothing else.

    It is the same in every kind, order and process. It is not meant to resist an adversary.
    """
    # Imported late: it loads OpenSSL, which most programs do without.
    from hashlib import sha256

    core, support = self._core, support_of(self)
    points = ffi.new("uint64_t[]", max(support, default=0) + 1)
    for number in support:
        digest = sha256(core.names[number].encode("utf-8", "surrogatepass")).digest()
        # At 0 or 1, the polynomial would ignore half of the rows.
        points[number] = 2 + int.from_bytes(digest, "big") % (_PRIME - 2)
    result = ffi.new("uint64_t *")
    core.ask(lib.bx_fingerprint, self, points, len(points), result)
    return int(result[0])


def columns_of(f: Function, over: Variables | None, dont_care: Function | None = None) -> list[int]:
    """The numbers of distinct variables that cover both functions, in the caller's order."""
    core = f._core
    functions = [f] if dont_care is None else [f, core.own(dont_care)]
    if over is None:
        return sorted({number for g in functions for number in support_of(g)})
    columns = numbers_of(core, over)
    names = [core.names[number] for number in columns]
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        raise ValueError(f"the variable {twice!r} is given twice")
    for g in functions:
        covering(g, names)
    return columns


def _at_most(limit: int, what: str, columns: list[int]) -> list[int]:
    if len(columns) > limit:
        raise ValueError(f"a {what} has at most {limit} variables, not {len(columns)}")
    return columns


def _values(f: Function, columns: list[int]) -> list[bool]:
    values = ffi.new("uint8_t[]", 1 << len(columns))
    f._core.ask(lib.bx_truth_table, f, columns, len(columns), values)
    return list(map(bool, ffi.buffer(values)[:]))
