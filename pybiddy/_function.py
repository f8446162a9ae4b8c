"""The Function class: hot slots in _handle/function.c, other methods in a module per topic."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

from . import (
    _choose,
    _copying,
    _covers,
    _draw,
    _family_build,
    _files,
    _models,
    _native,
    _order,
    _show,
    _structure,
    _survey,
    _tables,
    _transform,
    _weights,
)
from ._classes import completes, computed
from ._manager import Manager, manager_of


@completes(_native.Function)
class Function(_native.Handle):
    """An immutable Boolean function, made by a Manager.

    `&`, `|`, `^`, `-` (and not) and `~` give functions. `==` tells whether two are the same
    function, and `<=` whether the first implies the second. A variable is given as its name or its
    Function, and a set of them as an iterable, one name, or the And of them.
    """

    if TYPE_CHECKING:

        def __and__(self, other: Function, /) -> Function: ...
        def __or__(self, other: Function, /) -> Function: ...
        def __xor__(self, other: Function, /) -> Function: ...
        def __sub__(self, other: Function, /) -> Function: ...
        def __invert__(self) -> Function: ...
        def __le__(self, other: Function, /) -> bool: ...
        def __lt__(self, other: Function, /) -> bool: ...
        def __ge__(self, other: Function, /) -> bool: ...
        def __gt__(self, other: Function, /) -> bool: ...
        def implies(self, other: Function, /) -> Function: ...
        def iff(self, other: Function, /) -> Function: ...
        def ite(self, then: Function, otherwise: Function, /) -> Function: ...

    exists = _transform.exists
    forall = _transform.forall
    and_exists = _transform.and_exists
    let = _transform.let
    constrain = _transform.constrain
    simplify = _transform.simplify

    is_true = computed(_structure.is_true)
    is_false = computed(_structure.is_false)
    support = computed(_structure.support)
    var = computed(_structure.var)
    low = computed(_structure.low)
    high = computed(_structure.high)
    node_count = _structure.node_count
    best_order = _order.best_order
    worst_order = _order.worst_order
    __call__ = _structure.evaluate

    count = _models.count
    pick = _models.pick
    models = _models.models
    cubes = _models.cubes

    sop = _covers.sop
    cnf = _covers.cnf
    dimacs = _covers.dimacs
    primes = _covers.primes
    truth_table = _tables.truth_table
    karnaugh = _tables.karnaugh
    fingerprint = _tables.fingerprint
    family = _family_build.of_function
    save = _files.save_root
    to_dot = _draw.to_dot
    draw = _draw.draw
    _repr_mimebundle_ = _draw.mime_bundle

    __str__ = _show.to_str
    __repr__ = _show.to_repr

    _survey = _survey.of_function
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
        """The manager that the function belongs to."""
        return manager_of(self._core)

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a Function has no truth value: write &, | and ~ for and, or and not, "
            "and test it with is_true or is_false"
        )

    __copy__ = __deepcopy__ = _copying.itself
    __reduce__ = _copying.reduce_root
