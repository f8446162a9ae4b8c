"""Family's methods that count, find and list its sets."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from ._core import Core
from ._errors import UnknownNameError, wrong_type
from ._models import read_count
from ._native import Family, Resource, ffi, lib
from ._variables import listed_variables, numbers_of

_LARGEST_BATCH = 1 << 14
_SHOWN = 8  # sets in a repr, and members of each


def count(self: Family) -> int:
    """The exact number of sets, which may be more than `len` can give."""
    return read_count(lambda number: self._core.ask(lib.bx_family_count, self, number))


def length(self: Family) -> int:
    sets = count(self)
    if sets > sys.maxsize:
        raise OverflowError("the family has too many sets for len(): use count()")
    return sets


def has_sets(self: Family) -> bool:
    return not self._core.ask(lib.bx_is_constant, self, False)


def member_numbers(core: Core, members: object) -> list[int]:
    """The numbers of one set. A model is refused, because its false variables would be members."""
    if isinstance(members, Mapping):
        raise wrong_type("a set of variables", members)
    return numbers_of(core, members)


def contains(self: Family, members: object) -> bool:
    try:
        numbers = member_numbers(self._core, members)
    except UnknownNameError:
        return False
    return bool(self._core.ask(lib.bx_family_contains, self, numbers, len(numbers)))


def element_numbers(f: Family) -> list[int]:
    """The numbers of the variables that are in some set, top first."""
    return listed_variables(lib.bx_family_elements, f)


def elements(self: Family) -> frozenset[str]:
    """The names of the variables that are in some set."""
    return frozenset(map(self._core.names.__getitem__, element_numbers(self)))


def node_count(self: Family, plain: bool = False) -> int:
    """The nodes of the diagram, terminals included; with `plain`, without complement edges."""
    return int(self._core.ask(lib.bx_node_count, (self,), 1, bool(plain)))


def iterate(self: Family) -> Iterator[frozenset[str]]:
    return map(frozenset, _listed(self))


def _listed(f: Family) -> Iterator[list[str]]:
    return _split(f._core, f._core.acquire(lib.bx_set_listing_free, lib.bx_family_list, f))


def _split(core: Core, listing: Resource) -> Iterator[list[str]]:
    """The batches grow, so that the first set comes at once and the later ones cheaply."""
    names = core.names
    members: list[str] = []
    room = 64
    while True:
        batch = ffi.new("bx_var[]", room)
        filled = core.ask(lib.bx_set_listing_next, listing, batch, room)
        numbers: Any = ffi.unpack(batch, filled)
        for number in numbers:
            if number:
                members.append(names[number])
            else:
                yield members
                members = []
        if filled < room:
            return
        room = min(4 * room, _LARGEST_BATCH)


def to_repr(self: Family) -> str:
    sets = count(self)
    if not sets:
        return "<Family of 0 sets>"
    size = f"{sets:,}" if sets < 2**64 else f"at least 2**{sets.bit_length() - 1}"
    first = islice(_listed(self), _SHOWN + 1)
    shown = ["{" + _abridged(list(map(repr, names[: _SHOWN + 1]))) + "}" for names in first]
    return f"<Family of {size} set{'s' * (sets != 1)}: {_abridged(shown)}>"


def _abridged(items: list[str]) -> str:
    return ", ".join(items[:_SHOWN]) + (", ..." if len(items) > _SHOWN else "")
