"""Giving single values of finite-domain variables a column of their own in a query.

A value's weight is no product of weights of its bits. So the function is copied to a scratch
manager, which has one more Boolean variable for each such value, true just where it is taken.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from ._encoding import Domain
from ._native import Function, ffi, lib


class Value(NamedTuple):
    """One value of a variable."""

    domain: Domain
    code: int


Column: TypeAlias = int | Value


def with_indicators(
    f: Function, numbers: list[int], values: Iterable[Value]
) -> tuple[Function, list[Column]]:
    """The copy, and what its variables stand for. `numbers` are top first and have all the bits."""
    from ._manager import Manager  # which imports this module

    pending: dict[Domain, list[Value]] = {}
    for value in values:
        pending.setdefault(value.domain, []).append(value)
    level = {number: i for i, number in enumerate(numbers)}
    after = {max(d.numbers, key=level.__getitem__): own for d, own in pending.items()}
    columns: list[Column] = []
    for number in numbers:
        columns += number, *after.get(number, ())

    # A TZBDD skips both the variables that do not matter and the indicators that are false.
    kind = "tzbdd" if len(columns) <= lib.bx_variable_limit(lib.BX_TZBDD) else "zdd"
    m = Manager(kind, max_memory=f._core.max_memory)
    names = {column: str(i) for i, column in enumerate(columns)}
    m.declare(*names.values())
    renumbering = ffi.new("bx_var[]", max(numbers) + 1)
    for number in numbers:
        renumbering[number] = m._core.numbers[names[number]]
    parts = [m._core.call(lib.bx_copy, m._core.pointer, f, renumbering, len(renumbering))]
    for domain, own in pending.items():
        bits, flags = [names[n] for n in domain.numbers], [names[value] for value in own]
        sets = [[*(b for i, b in enumerate(bits) if v.code >> i & 1), names[v]] for v in own]
        flagged = m.family(sets).function(bits + flags)
        parts.append(flagged | (m.cube(dict.fromkeys(flags, False)) - flagged.exists(flags)))
    return m.all(parts), columns


def apart(domains: Iterable[Domain], numbers: Iterable[Column]) -> list[list[Domain]]:
    """Groups whose bits do not interleave. Indicators of those that do would multiply the size."""
    level = {number: i for i, number in enumerate(numbers)}
    spans = {domain: sorted(level[n] for n in domain.numbers) for domain in domains}
    groups: list[list[Domain]] = []
    for domain in sorted(spans, key=spans.__getitem__):
        for group in groups:
            if spans[group[-1]][-1] < spans[domain][0]:
                group.append(domain)
                break
        else:
            groups.append([domain])
    return groups
