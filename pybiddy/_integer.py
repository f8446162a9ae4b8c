"""Integer: exact arithmetic on finite-domain variables, in vectors that grow as needed."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NoReturn

from ._core import Core
from ._native import Function, lib
from ._variables import Assignment
from ._vector import BitVector, as_int, constant_word, signed_width

_Operator = Callable[[Any, Any], Any]


def _arithmetic(op: _Operator, swap: bool = False) -> Callable[[Number, Number | int], Integer]:
    def method(self: Number, other: Number | int) -> Integer:
        a, b = self._with(other)
        if swap:
            a, b = b, a
        valid = a._valid & b._valid
        if op in (operator.floordiv, operator.mod):
            if not isinstance(other, Number) and not swap and other == 0:
                raise ZeroDivisionError("division of a finite-domain value by the int 0")
            valid &= b._vector != 0
        bounds = _bounds(op, a._bounds, b._bounds)
        return Integer(op(*_aligned(a, b, *bounds)), bounds, valid)

    return method


def _bounds(op: _Operator, a: tuple[int, int], b: tuple[int, int]) -> tuple[int, int]:
    if op is operator.mod:
        return min(0, b[0] + 1), max(0, b[1] - 1)
    ends = list(b)
    if op is operator.floordiv:
        # A quotient is extreme at an end of the positive divisors, or of the negative ones.
        ends = [y for y in (*b, -1, 1) if y and b[0] <= y <= b[1]]
    corners = [op(x, y) for x in a for y in ends] or [0]
    return min(corners), max(corners)


def _aligned(a: Integer, b: Integer, *results: int) -> tuple[BitVector, BitVector]:
    width = signed_width(*a._bounds, *b._bounds, *results)
    return a._vector.resize(width), b._vector.resize(width)


def _comparison(op: _Operator) -> Callable[[Number, Number | int], Function]:
    return lambda self, other: self._compare(op, other)


class Number:
    """The operators that an Integer shares with a finite-domain variable."""

    __slots__ = ()

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(operator.sub, swap=True)
    __floordiv__ = _arithmetic(operator.floordiv)
    __rfloordiv__ = _arithmetic(operator.floordiv, swap=True)
    __mod__ = _arithmetic(operator.mod)
    __rmod__ = _arithmetic(operator.mod, swap=True)

    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    @property
    def valid(self) -> Function:
        """Holds where there is a value: no bit pattern is unused, and no divisor is zero."""
        return self._integer()._valid

    def isin(self, values: Iterable[Any]) -> Function:
        """Holds where the value is one of these."""
        if isinstance(values, str):
            raise TypeError("isin takes an iterable of values, not a str")
        if isinstance(values, range) and values.step == 1 and self._is_numeric():
            return (self >= values.start) & (self < values.stop)
        return self.valid._core.join(lib.bx_any, tuple(self == value for value in values))

    def __neg__(self) -> Integer:
        return 0 - self

    def __abs__(self) -> Integer:
        a = self._integer()
        low, high = a._bounds
        bounds = max(0, low, -high), max(high, -low)
        return Integer(abs(a._vector.resize(len(a._vector) + 1)), bounds, a._valid)

    def __eq__(self, other: object) -> Function:  # type: ignore[override]
        return self._compare(operator.eq, other)

    def __ne__(self, other: object) -> Function:  # type: ignore[override]
        valid = self.valid & other.valid if isinstance(other, Number) else self.valid
        return valid - (self == other)

    # By identity, so that a variable can be a key although == gives no bool.
    __hash__ = object.__hash__

    def __bool__(self) -> NoReturn:
        raise TypeError(f"{self!r} has no truth value: compare it, as in (x != 0).is_false")

    def _not_boolean(self, other: object) -> NoReturn:
        raise TypeError(
            f"{self!r} is not Boolean. &, | and ^ bind more tightly than comparisons, "
            "so put those in parentheses, as in (x == 1) & ~(y < 2)"
        )

    if not TYPE_CHECKING:  # Type checkers should still report these operators as missing.
        __and__ = __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = _not_boolean

    def _integer(self) -> Integer:
        raise NotImplementedError

    def _is_numeric(self) -> bool:
        return True

    def _with(self, other: object) -> tuple[Integer, Integer]:
        a = self._integer()
        if isinstance(other, Number):
            return a, other._integer()
        return a, _constant(a._valid._core, as_int(other, "a finite-domain value or an int"))

    def _compare(self, op: _Operator, other: object) -> Function:
        a, b = self._with(other)
        holds: Function = op(*_aligned(a, b))
        return holds & a._valid & b._valid


class Integer(Number):
    """A result of `+ - * // %` or `abs` on finite-domain variables. It is exact, as an int is.

    Comparisons give a Function, which is false wherever an operand is not `valid`.
    """

    __module__ = "pybiddy"
    __slots__ = ("_bounds", "_valid", "_vector")

    def __init__(self, vector: BitVector, bounds: tuple[int, int], valid: Function) -> None:
        self._vector = vector.resize(signed_width(*bounds), signed=True)
        self._bounds = bounds
        self._valid = valid

    def __reduce__(self) -> tuple[object, ...]:
        return Integer, (self._vector, self._bounds, self._valid)

    def __call__(self, assignment: Assignment) -> int:
        """The value under a mapping from variables to their values; ValueError if it has none."""
        if not self._valid(assignment):
            raise ValueError("there is no value: a divisor is zero, or a bit pattern is unused")
        return self._vector(assignment)

    def __repr__(self) -> str:
        return f"<Integer between {self._bounds[0]} and {self._bounds[1]}>"

    def _integer(self) -> Integer:
        return self


def _constant(core: Core, value: int) -> Integer:
    vector = BitVector(constant_word(core, value, signed_width(value)), signed=True)
    return Integer(vector, (value, value), core.constant(True))
