"""Families from sets and from functions, and the way back to a function."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._errors import UncoveredError, wrong_type
from ._family_sets import element_numbers, member_numbers
from ._models import scope
from ._native import Family, Function, lib
from ._variables import Variables, numbers_of

if TYPE_CHECKING:
    from ._manager import Manager

_REREADABLE = frozenset({set, frozenset, list, tuple})


def family(self: Manager, sets: Iterable[Variables] = ()) -> Family:
    """The family of these sets of declared variables: `[]` has no set, `[[]]` the empty one."""
    if isinstance(sets, str) or not isinstance(sets, Iterable):
        raise wrong_type("an iterable of sets", sets)
    core = self._core
    by_name = core.numbers.__getitem__
    listed: list[int] = []
    for members in sets:
        if type(members) in _REREADABLE:
            start = len(listed)
            try:
                listed += map(by_name, members)  # type: ignore[arg-type]
            except (KeyError, TypeError):
                # Not just known names: the slower way reads the rest, or says what is wrong.
                del listed[start:]
            else:
                listed.append(0)
                continue
        listed += member_numbers(core, members)
        listed.append(0)
    return core.family(lib.bx_family_of_sets, core.pointer, listed, len(listed))


def power_set(self: Manager, variables: Variables) -> Family:
    """The family of all subsets of the variables."""
    core = self._core
    numbers = numbers_of(core, variables)
    return core.family(lib.bx_family_power_set, core.pointer, numbers, len(numbers))


def of_function(self: Function, over: Variables | None = None) -> Family:
    """The family with a set for each model over the variables: those that are true in it.

    The default is the support. Raises ValueError if `over` leaves out a variable of that.
    """
    f, numbers = scope(self, over)
    return self._core.family(lib.bx_family_of_function, f, numbers, len(numbers))


def to_function(self: Family, over: Variables | None = None) -> Function:
    """The function of the variables that holds where the true ones are a set of the family.

    The default is `elements`. Raises ValueError if `over` leaves out one of those.
    """
    core = self._core
    needed = element_numbers(self)
    numbers = needed if over is None else numbers_of(core, over)
    if missing := set(needed).difference(numbers):
        name = core.names[min(missing)]
        raise UncoveredError(f"over leaves out {name!r}, which is in a set of the family")
    return core.call(lib.bx_family_to_function, self, numbers, len(numbers))
