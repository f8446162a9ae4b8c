"""The Family class: hot slots in _handle/family.c, other methods in a module per topic."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import (
    _choose,
    _copying,
    _draw,
    _family_algebra,
    _family_build,
    _family_sets,
    _files,
    _native,
    _survey,
    _weights,
)
from ._classes import completes, computed
from ._manager import Manager, manager_of


@completes(_native.Family)
class Family(_native.Handle):
    """An immutable set of sets of variables, made by a Manager.

    It is spelled as a frozenset is: `|`, `&`, `-`, `^`, comparisons, `in`, `len` and iteration,
    which is lazy and gives frozensets of names. Variables that are declared later stay out of it.
    """

    if TYPE_CHECKING:

        def __or__(self, other: Family, /) -> Family: ...
        def __and__(self, other: Family, /) -> Family: ...
        def __sub__(self, other: Family, /) -> Family: ...
        def __xor__(self, other: Family, /) -> Family: ...
        def __lt__(self, other: Family, /) -> bool: ...
        def __le__(self, other: Family, /) -> bool: ...
        def __gt__(self, other: Family, /) -> bool: ...
        def __ge__(self, other: Family, /) -> bool: ...

    __len__ = _family_sets.length
    __bool__ = _family_sets.has_sets
    __contains__ = _family_sets.contains
    __iter__ = _family_sets.iterate
    __repr__ = _family_sets.to_repr
    count = _family_sets.count
    elements = computed(_family_sets.elements)
    node_count = _family_sets.node_count
    function = _family_build.to_function
    save = _files.save_root
    to_dot = _draw.to_dot
    draw = _draw.draw
    _repr_mimebundle_ = _draw.mime_bundle

    isdisjoint = _family_algebra.isdisjoint
    change = _family_algebra.change
    containing = _family_algebra.containing
    without = _family_algebra.without
    join = _family_algebra.join
    meet = _family_algebra.meet
    quotient = _family_algebra.quotient
    remainder = _family_algebra.remainder
    subsets = _family_algebra.subsets
    non_subsets = _family_algebra.non_subsets
    supersets = _family_algebra.supersets
    non_supersets = _family_algebra.non_supersets
    minimal = _family_algebra.minimal
    maximal = _family_algebra.maximal
    hitting_sets = _family_algebra.hitting_sets
    of_size = _family_algebra.of_size

    _survey = _survey.of_family
    sample = _choose.sample
    nth = _choose.nth
    least = _choose.least
    greatest = _choose.greatest
    minimize = _choose.minimize
    maximize = _choose.maximize
    by_cost = _choose.by_cost
    probability = _weights.probability
    weighted_count = _weights.weighted_count
    marginals = _weights.marginals
    log2_count = _weights.log2_count

    @property
    def manager(self) -> Manager:
        """The manager that the family belongs to."""
        return manager_of(self._core)

    __copy__ = __deepcopy__ = _copying.itself
    __reduce__ = _copying.reduce_root
