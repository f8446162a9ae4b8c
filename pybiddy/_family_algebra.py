"""Family's methods that give other families."""

from __future__ import annotations

from typing import Any

from ._errors import error_for, wrong_type
from ._family_sets import element_numbers
from ._native import Family, lib
from ._variables import Variable, Variables, number_of, numbers_of


def _partner(f: Family, other: object) -> Family:
    if not isinstance(other, Family):
        raise wrong_type("a Family", other)
    if other._core is not f._core:
        raise error_for(lib.BX_FOREIGN)
    return other


def _pair(entry: Any, f: Family, other: object, *rest: object) -> Family:
    return f._core.family(entry, f, _partner(f, other), *rest)


def _at_element(operator: int, f: Family, element: object) -> Family:
    return f._core.family(lib.bx_family_element, operator, f, number_of(f._core, element))


def isdisjoint(self: Family, other: Family) -> bool:
    """Whether the two families have no set in common."""
    return not self & _partner(self, other)


def change(self: Family, element: Variable) -> Family:
    """Adds the element to the sets that lack it, and takes it out of the others."""
    return _at_element(lib.BX_TOGGLE, self, element)


def containing(self: Family, element: Variable) -> Family:
    """The sets that have the element."""
    return _at_element(lib.BX_WITH, self, element)


def without(self: Family, element: Variable) -> Family:
    """The sets that lack the element."""
    return _at_element(lib.BX_WITHOUT, self, element)


def join(self: Family, other: Family) -> Family:
    """All unions of a set of this family and a set of the other."""
    return _pair(lib.bx_family_join, self, other)


def meet(self: Family, other: Family) -> Family:
    """All intersections of a set of this family and a set of the other."""
    return _pair(lib.bx_family_meet, self, other)


def quotient(self: Family, other: Family) -> Family:
    """The sets that are disjoint from each set of `other`, and whose union with it is in this one.

    Raises ZeroDivisionError if `other` has no sets.
    """
    if not _partner(self, other):
        raise ZeroDivisionError("division by a family that has no sets")
    return _pair(lib.bx_family_quotient, self, other)


def remainder(self: Family, other: Family) -> Family:
    """`self - self.quotient(other).join(other)`."""
    return self - join(quotient(self, other), other)


def subsets(self: Family, other: Family) -> Family:
    """The sets that lie within some set of `other`."""
    return _pair(lib.bx_family_subsets, self, other, True)


def non_subsets(self: Family, other: Family) -> Family:
    """The sets that lie within no set of `other`."""
    return _pair(lib.bx_family_subsets, self, other, False)


def supersets(self: Family, other: Family) -> Family:
    """The sets that contain some set of `other`."""
    return _pair(lib.bx_family_supersets, self, other, True)


def non_supersets(self: Family, other: Family) -> Family:
    """The sets that contain no set of `other`."""
    return _pair(lib.bx_family_supersets, self, other, False)


def minimal(self: Family) -> Family:
    """The sets that contain no other set of the family."""
    return self._core.family(lib.bx_family_minimal, self)


def maximal(self: Family) -> Family:
    """The sets that lie within no other set of the family."""
    return self._core.family(lib.bx_family_maximal, self)


def hitting_sets(self: Family, over: Variables | None = None) -> Family:
    """All subsets of the variables (by default `elements`) that intersect every set."""
    numbers = element_numbers(self) if over is None else numbers_of(self._core, over)
    return self._core.family(lib.bx_family_hitting_sets, self, numbers, len(numbers))


def of_size(self: Family, k: int) -> Family:
    """The sets of exactly `k` members."""
    if isinstance(k, bool) or not hasattr(k, "__index__"):
        raise wrong_type("a size (int)", k)
    size = k.__index__()
    if size < 0:
        raise ValueError(f"a size cannot be negative, as {size} is")
    return self._core.family(lib.bx_family_of_size, self, min(size, 2**32 - 1))
