"""dd's manager."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import Any, NoReturn

from .. import _copying
from .._errors import wrong_type
from .._function import Function as Native
from . import _expressions, _files, _settings
from ._function import Function, native
from ._ids import Ids
from ._variables import Variables

# By the kinds that expressions have, which are also dd's words for them.
_OPERATORS: dict[str, tuple[int, Callable[..., Native]]] = {
    "not": (1, operator.invert),
    "and": (2, operator.and_),
    "or": (2, operator.or_),
    "xor": (2, operator.xor),
    "diff": (2, operator.sub),
    "implies": (2, Native.implies),
    "iff": (2, Native.iff),
    "equiv": (2, Native.iff),
    "exists": (2, lambda cube, f: f.exists(cube)),
    "forall": (2, lambda cube, f: f.forall(cube)),
    "ite": (3, Native.ite),
}


class BDD(Variables):
    """A manager with the methods of `dd.cudd.BDD`. As there, it reorders by itself at first.

    The tables size themselves, so the two arguments have no effect.
    """

    __module__ = "pybiddy.dd"
    __slots__ = ("__dict__", "__weakref__", "_ids", "_inert")

    def __init__(
        self, memory_estimate: int | None = None, initial_cache_size: int | None = None
    ) -> None:
        super().__init__()
        self._ids = Ids()
        self._inert = dict(_settings.INERT)

    configure = _settings.configure
    statistics = _settings.statistics
    dump = _files.dump
    load = _files.load

    def _own(self, u: Function) -> Native:
        f = native(u)
        if u.bdd is not self:
            raise ValueError("the function belongs to another manager; BDD.copy moves it across")
        return f

    def __contains__(self, u: Function) -> bool:
        self._own(u)
        return True

    def __len__(self) -> int:
        return int(self.statistics(exact_node_count=True)["n_nodes"])

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        return f"<pybiddy.dd.BDD with {len(self.vars):,} variable{'s' * (len(self.vars) != 1)}>"

    __copy__ = __deepcopy__ = _copying.itself

    def __reduce__(self) -> NoReturn:
        raise TypeError("a pybiddy.dd.BDD cannot be pickled: use its methods dump and load")

    @property
    def true(self) -> Function:
        """The function that always holds."""
        return Function(self, self._manager.true)

    @property
    def false(self) -> Function:
        """The function that never holds."""
        return Function(self, self._manager.false)

    def var(self, var: str) -> Function:
        """The declared variable of this name."""
        return Function(self, self._manager.var(*self._declared([var])))

    def cube(self, dvars: Mapping[str, bool] | Iterable[str]) -> Function:
        """The And of some variables, or of the literals in a mapping from variables to bools."""
        names = self._declared(dvars)
        return Function(self, self._manager.cube(dvars if isinstance(dvars, Mapping) else names))

    def add_expr(self, expr: str) -> Function:
        r"""The function of a text such as `\E x: x /\ (y => ~z)`. Raises pybiddy.ParseError."""
        if not isinstance(expr, str):
            raise wrong_type("the text of an expression (str)", expr)
        return Function(self, _expressions.read(self, expr))

    def to_expr(self, u: Function) -> str:
        """A text for `add_expr`, which can be exponentially longer than the diagram."""
        return _expressions.write(self._own(u))

    def _add_int(self, i: int) -> Function:
        """The inverse of `int(u)`. dd's clients call it, despite its name."""
        return Function(self, self._ids.find(operator.index(i)))

    def apply(
        self, op: str, u: Function, v: Function | None = None, w: Function | None = None
    ) -> Function:
        """An operator, by word or symbol. A quantifier takes a cube of variables first."""
        try:
            arity, operation = _OPERATORS[_expressions.KINDS.get(op, op)]
        except KeyError:
            raise ValueError(f"unknown operator {op!r}") from None
        if (v is None) != (arity < 2) or (w is None) != (arity < 3):
            raise ValueError(f"the operator {op!r} takes {arity} operand{'s' * (arity > 1)}")
        if v is None:
            return Function(self, operation(self._own(u)))
        if w is None:
            return Function(self, operation(self._own(u), self._own(v)))
        return self.ite(u, v, w)

    def ite(self, g: Function, u: Function, v: Function) -> Function:
        """`u` where `g` holds, and `v` elsewhere."""
        return Function(self, self._own(g).ite(self._own(u), self._own(v)))

    def find_or_add(self, var: str, low: Function, high: Function) -> Function:
        """The function that is `high` where the variable holds, and `low` elsewhere."""
        return self.ite(self.var(var), high, low)

    def succ(self, u: Function) -> tuple[int, Function | None, Function | None]:
        """`(u.level, u.low, u.high)`."""
        self._own(u)
        return u.level, u.low, u.high

    def let(self, definitions: Mapping[str, Any], u: Function) -> Function:
        """Replaces variables, all at once, with bools, other variables' names or functions."""
        if not isinstance(definitions, Mapping):
            raise wrong_type("a mapping from variables to values", definitions)
        self._declared([*definitions, *(v for v in definitions.values() if isinstance(v, str))])
        values = {k: self._own(v) if type(v) is Function else v for k, v in definitions.items()}
        return Function(self, self._own(u).let(values))

    def exist(self, variables: Iterable[str], u: Function) -> Function:
        """The function that holds where some values of the variables make `u` hold."""
        return Function(self, self._own(u).exists(self._declared(variables)))

    def forall(self, variables: Iterable[str], u: Function) -> Function:
        """The function that holds where all values of the variables make `u` hold."""
        return Function(self, self._own(u).forall(self._declared(variables)))

    def quantify(self, u: Function, qvars: Iterable[str], forall: bool = False) -> Function:
        """`forall` or `exist`."""
        return self.forall(qvars, u) if forall else self.exist(qvars, u)

    def support(self, u: Function) -> set[str]:
        """The names of the variables that `u` depends on."""
        return set(self._own(u).support)

    def count(self, u: Function, nvars: int | None = None) -> int:
        """The exact number of models over so many variables; by default over the support."""
        return self._own(u).count(nvars)

    def pick(self, u: Function, care_vars: Iterable[str] | None = None) -> dict[str, bool] | None:
        """The first of `pick_iter`, or None if `u` is false."""
        return next(self.pick_iter(u, care_vars), None)

    def pick_iter(
        self, u: Function, care_vars: Iterable[str] | None = None
    ) -> Iterator[dict[str, bool]]:
        """Lazily lists disjoint assignments whose Or is `u`.

        Each has all of `care_vars`, by default the support, and other variables only as needed.
        """
        f = self._own(u)
        if care_vars is None:
            return f.models()
        return _completed(f.cubes(), list(dict.fromkeys(care_vars)))

    def copy(self, u: Function, other: BDD) -> Function:
        """The same function in the other manager, which must have declared its variables."""
        f = self._own(u)
        other = checked(other)
        other._declared(sorted(f.support))
        return Function(other, other._manager.copy(f))

    def reorder(self, var_order: Mapping[str, int] | None = None) -> None:
        """Gives every variable the level that the mapping says, or without one sifts."""
        self._ids.sweep(self)  # or sifting would count dead nodes that have an id
        self._reorder(var_order)

    def incref(self, u: Function) -> None:
        """Does nothing: a function lives as long as its object."""
        self._own(u)

    def decref(self, u: Function, recursive: bool = False, _direct: bool = False) -> None:
        """Does nothing, as `incref`."""
        self._own(u)

    def assert_consistent(self) -> None:
        """Raises AssertionError if an invariant of the engine is broken."""
        self._manager._check()


def checked(bdd: object) -> BDD:
    if not isinstance(bdd, BDD):
        raise TypeError(f"expected a pybiddy.dd.BDD, not {type(bdd)}")
    return bdd


def _completed(cubes: Iterator[dict[str, bool]], care: list[str]) -> Iterator[dict[str, bool]]:
    for cube in cubes:
        free = [name for name in care if name not in cube]
        for values in product((False, True), repeat=len(free)):
            yield cube | dict(zip(free, values, strict=True))
