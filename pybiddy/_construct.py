"""Manager's methods that build a function from parts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeVar

from ._core import Core
from ._domains import Declaration, declare_all
from ._encoding import touched
from ._errors import wrong_type
from ._family_sets import element_numbers
from ._native import Family, Function, ffi, lib
from ._variables import Assignment, Variables, literals_of, numbers_of, support_of, top_first

if TYPE_CHECKING:
    from ._manager import Manager

_Copied = TypeVar("_Copied", Function, Family)


def true(self: Manager) -> Function:
    """The function that always holds."""
    return self._core.constant(True)


def false(self: Manager) -> Function:
    """The function that never holds."""
    return self._core.constant(False)


def cube(self: Manager, literals: Assignment | Variables) -> Function:
    """The And of some variables, or of the literals in a mapping from variables to bools."""
    read = literals_of if isinstance(literals, Mapping) else numbers_of
    return self._core.cube(read(self._core, literals))


def all_of(self: Manager, functions: Iterable[Function]) -> Function:
    """The And of the functions, true if there are none. Faster than a loop over `&`."""
    return self._core.join(lib.bx_all, tuple(map(self._core.own, functions)))


def any_of(self: Manager, functions: Iterable[Function]) -> Function:
    """The Or of the functions, false if there are none. Faster than a loop over `|`."""
    return self._core.join(lib.bx_any, tuple(map(self._core.own, functions)))


def copy(self: Manager, f: _Copied) -> _Copied:
    """The same function or family in this manager, from a manager of any kind and order.

    Variables are matched by name. Those that `f` depends on are declared if they are missing.
    So are finite-domain variables; one that has other values here raises ValueError.
    """
    if not isinstance(f, Function | Family):
        raise wrong_type("a Function or a Family", f)
    core, source = self._core, f._core
    if source is core:
        return f
    support = element_numbers(f) if isinstance(f, Family) else support_of(f)
    _declare_like(core, source, support)
    renumbering = ffi.new("bx_var[]", max(support, default=0) + 1)
    for number in support:
        renumbering[number] = core.numbers[source.names[number]]
    if isinstance(f, Family):
        return core.family(lib.bx_family_copy, core.pointer, f, renumbering, len(renumbering))
    return core.call(lib.bx_copy, core.pointer, f, renumbering, len(renumbering))


def _declare_like(core: Core, source: Core, support: list[int]) -> None:
    """Without its domain a bit would be a Boolean variable, and counts and models would change."""
    domains = [
        domain
        for domain in touched(source, support)
        # Bits that are already plain variables here stay so.
        if domain.name in core.domains
        or core.numbers.keys().isdisjoint([domain.name, *(source.names[n] for n in domain.numbers)])
    ]
    if others := {number for domain in domains for number in domain.numbers}.difference(support):
        support = top_first(source, others.union(support))
    declared = [Declaration(d.name, d.values, d.vector, d.batch) for d in domains]
    declare_all(core, [source.names[number] for number in support], declared)
