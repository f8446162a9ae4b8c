"""Polynomials over GF(2), as families of monomials."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from operator import index
from typing import TYPE_CHECKING

from ._errors import UncoveredError, error_for, wrong_type
from ._native import Family, Function, lib
from ._variables import Assignment, literals_of

if TYPE_CHECKING:
    from ._manager import Manager

_SHOWN = 16  # terms in a repr


class Polynomial:
    """An immutable polynomial over GF(2) in which x * x = x.

    It is made from a Function, whose values it has, or from the Family of its monomials. Operators
    take polynomials and integers, which count modulo 2. Monomials are ordered lexicographically,
    with the variable declared first as the greatest, whatever the manager's present order.
    """

    __module__ = "pybiddy"
    __slots__ = ("_monomials",)

    def __init__(self, source: Function | Family, /) -> None:
        if isinstance(source, Function):
            source = source._core.family(lib.bx_polynomial_of, source)
        elif not isinstance(source, Family):
            raise wrong_type("a Function or a Family", source)
        self._monomials: Family = source

    def __reduce__(self) -> tuple[object, ...]:
        return Polynomial, (self._monomials,)

    @property
    def monomials(self) -> Family:
        """The family with a set of variables for each term."""
        return self._monomials

    @property
    def manager(self) -> Manager:
        """The manager that the polynomial belongs to."""
        return self._monomials.manager

    @property
    def degree(self) -> int:
        """The most variables in a term; -1 for zero."""
        p = self._monomials
        return int(p._core.ask(lib.bx_polynomial_degree, p)) if p else -1

    @property
    def leading_term(self) -> Polynomial:
        """The greatest monomial. Raises ValueError for zero."""
        if not self:
            raise ValueError("the zero polynomial has no leading term")
        return Polynomial(_lead(self._monomials))

    def terms(self) -> Iterator[tuple[str, ...]]:
        """The monomials, lazily and greatest first, each as its names in order of declaration."""
        rest = self._monomials
        number = rest._core.numbers.__getitem__
        while rest:
            lead = _lead(rest)
            yield tuple(sorted(next(iter(lead)), key=number))
            rest ^= lead

    def function(self) -> Function:
        """The function that holds where the polynomial is 1."""
        p = self._monomials
        return p._core.call(lib.bx_polynomial_function, p)

    def normal_form(self, generators: Iterable[Polynomial]) -> Polynomial:
        """The canonical remainder modulo the generators' ideal: zero just for its members.

        The generators need not be a Groebner basis.
        """
        if not isinstance(generators, Iterable):
            raise wrong_type("an iterable of Polynomials", generators)
        p = self._monomials
        zeros = self.manager.all([~Polynomial(self._operand(g)).function() for g in generators])
        return Polynomial(p._core.family(lib.bx_polynomial_normal_form, p, zeros))

    def __call__(self, assignment: Assignment) -> int:
        """The value, 0 or 1. Raises ValueError if a variable of some term has none."""
        p = self._monomials
        core = p._core
        literals = literals_of(core, assignment)
        if missing := p.elements.difference(core.names[abs(each)] for each in literals):
            raise UncoveredError(f"the assignment has no value for {min(missing)!r}")
        ones = [core.names[each] for each in literals if each > 0]
        return p.subsets(self.manager.family([ones])).count() % 2

    def _operand(self, other: object) -> Family:
        if isinstance(other, int):
            return self.manager.family([()] if other % 2 else [])
        if not isinstance(other, Polynomial):
            raise wrong_type("a Polynomial or an int", other)
        if other._monomials._core is not self._monomials._core:
            raise error_for(lib.BX_FOREIGN)
        return other._monomials

    def _divisor(self, other: object) -> Family:
        divisor = self._operand(other)
        if not divisor:
            raise ZeroDivisionError("division by the zero polynomial")
        if divisor.count() > 1:
            raise ValueError("the divisor must be a monomial; normal_form reduces by polynomials")
        return divisor

    def __add__(self, other: Polynomial | int, /) -> Polynomial:
        return Polynomial(self._monomials ^ self._operand(other))

    __radd__ = __sub__ = __rsub__ = __add__

    def __neg__(self) -> Polynomial:
        return self

    def __mul__(self, other: Polynomial | int, /) -> Polynomial:
        p = self._monomials
        return Polynomial(p._core.family(lib.bx_polynomial_product, p, self._operand(other)))

    __rmul__ = __mul__

    def __pow__(self, exponent: int, /) -> Polynomial:
        if index(exponent) < 0:
            raise ValueError(f"an exponent cannot be negative, as {exponent} is")
        # Every element of this ring is its own square.
        return self if exponent else Polynomial(self._operand(1))

    def __floordiv__(self, monomial: Polynomial | int, /) -> Polynomial:
        return Polynomial(self._monomials.quotient(self._divisor(monomial)))

    def __mod__(self, monomial: Polynomial | int, /) -> Polynomial:
        return Polynomial(self._monomials.non_supersets(self._divisor(monomial)))

    def __divmod__(self, monomial: Polynomial | int, /) -> tuple[Polynomial, Polynomial]:
        return self // monomial, self % monomial

    def __bool__(self) -> bool:
        return bool(self._monomials)

    def _constant(self) -> int | None:
        if not self:
            return 0
        return 1 if self._monomials == self._operand(1) else None

    def __eq__(self, other: object, /) -> bool:
        if isinstance(other, Polynomial):
            return self._monomials == other._monomials
        return self._constant() == other if isinstance(other, int) else NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(self._monomials if constant is None else constant)

    def _written(self) -> Iterator[str]:
        return ("*".join(term) or "1" for term in self.terms())

    def __str__(self) -> str:
        return " + ".join(self._written()) or "0"

    def __repr__(self) -> str:
        first = list(islice(self._written(), _SHOWN + 1))
        if len(first) > _SHOWN:
            first[-1] = "..."
        return f"<Polynomial {' + '.join(first) or 0}>"


def _lead(p: Family) -> Family:
    return p._core.family(lib.bx_polynomial_lead, p)
