"""dd's Function: one of ours, seen as CUDD would hold it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NoReturn

from .. import _copying
from .._errors import wrong_type
from .._function import Function as Native
from .._native import lib

if TYPE_CHECKING:
    from ._bdd import BDD

CONSTANT_LEVEL = 2**31 - 1  # what CUDD gives as the level and the index of its terminal


class Function:
    """A Boolean function of the manager `bdd`, as an edge that may be `negated`."""

    __module__ = "pybiddy.dd"
    __slots__ = ("__weakref__", "_f", "bdd")

    def __init__(self, bdd: BDD, _f: Native) -> None:
        self.bdd = bdd
        self._f = _f

    def __invert__(self) -> Function:
        return Function(self.bdd, ~self._f)

    def __and__(self, other: Function) -> Function:
        if type(other) is not Function:
            return NotImplemented
        return Function(self.bdd, self._f & other._f)

    def __or__(self, other: Function) -> Function:
        if type(other) is not Function:
            return NotImplemented
        return Function(self.bdd, self._f | other._f)

    def __xor__(self, other: Function) -> Function:
        if type(other) is not Function:
            return NotImplemented
        return Function(self.bdd, self._f ^ other._f)

    def implies(self, other: Function) -> Function:
        """`~self | other`."""
        return Function(self.bdd, self._f.implies(native(other)))

    def equiv(self, other: Function) -> Function:
        """The function that holds where the two agree."""
        return Function(self.bdd, self._f.iff(native(other)))

    def __eq__(self, other: object) -> bool:
        return self._f == other._f if type(other) is Function else NotImplemented

    def __le__(self, other: Function) -> bool:
        return self._f <= other._f if type(other) is Function else NotImplemented

    def __lt__(self, other: Function) -> bool:
        return self._f < other._f if type(other) is Function else NotImplemented

    def __hash__(self) -> int:
        return hash(self._f)

    def __bool__(self) -> bool:
        # As in dd, where even false has a length.
        return True

    def __len__(self) -> int:
        return self._f.node_count()

    def __int__(self) -> int:
        return self.bdd._ids.of(self)

    def __str__(self) -> str:
        return f"@{int(self)}"

    def __repr__(self) -> str:
        return f"<pybiddy.dd.Function of {self._f!r}>"

    __copy__ = __deepcopy__ = _copying.itself

    def __reduce__(self) -> NoReturn:
        raise TypeError("a pybiddy.dd.Function cannot be pickled: use BDD.dump and BDD.load")

    @property
    def var(self) -> str | None:
        """The name of the node's variable; None for a constant."""
        return self._f.var

    @property
    def level(self) -> int:
        """The level of the node's variable; 2**31 - 1 for a constant."""
        var = self._f.var
        return CONSTANT_LEVEL if var is None else self.bdd.level_of_var(var)

    @property
    def _index(self) -> int:
        var = self._f.var
        return CONSTANT_LEVEL if var is None else self.bdd._index_of_var[var]

    @property
    def negated(self) -> bool:
        """Whether the edge is complemented: the function is false where all variables are true."""
        return not self._f._core.ask(lib.bx_evaluate_all_true, self._f)

    @property
    def low(self) -> Function | None:
        """The node's else edge, whatever `negated` is; None for a constant."""
        return None if self._f.var is None else Function(self.bdd, self._regular().low)

    @property
    def high(self) -> Function | None:
        """The node's then edge, which is never negated; None for a constant."""
        return None if self._f.var is None else Function(self.bdd, self._regular().high)

    def _regular(self) -> Native:
        return ~self._f if self.negated else self._f

    @property
    def ref(self) -> int:
        """Always 1: nodes have no reference counts."""
        return 1

    @property
    def dag_size(self) -> int:
        """The number of nodes, with the terminal."""
        return len(self)

    @property
    def support(self) -> set[str]:
        """The names of the variables that the function depends on."""
        return set(self._f.support)

    def count(self, nvars: int | None = None) -> int:
        """As `BDD.count`."""
        return self.bdd.count(self, nvars)

    def pick(self, care_vars: Iterable[str] | None = None) -> dict[str, bool] | None:
        """As `BDD.pick`."""
        return self.bdd.pick(self, care_vars)

    def exist(self, *variables: str) -> Function:
        """As `BDD.exist`."""
        return self.bdd.exist(variables, self)

    def forall(self, *variables: str) -> Function:
        """As `BDD.forall`."""
        return self.bdd.forall(variables, self)

    def let(self, /, **definitions: Any) -> Function:
        """As `BDD.let`."""
        return self.bdd.let(definitions, self)

    def to_expr(self) -> str:
        """As `BDD.to_expr`."""
        return self.bdd.to_expr(self)


def native(u: object) -> Native:
    if type(u) is not Function:
        raise wrong_type("a pybiddy.dd.Function", u)
    return u._f
