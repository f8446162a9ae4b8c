"""BitVector: a machine word whose bits are functions."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn, overload

from . import _circuits
from ._circuits import Word
from ._core import Core
from ._encoding import Domain, Encoded
from ._errors import wrong_type
from ._native import Function
from ._variables import Assignment

if TYPE_CHECKING:
    from ._manager import Manager

_WIDEST = 1 << 20


def as_int(value: object, expected: str) -> int:
    if not hasattr(value, "__index__"):
        raise wrong_type(expected, value)
    return operator.index(value)


def checked_width(width: object) -> int:
    bits = as_int(width, "an int for the width")
    if not 1 <= bits <= _WIDEST:
        raise ValueError(f"the width must be between 1 and {_WIDEST:,}, not {bits}")
    return bits


def values_of(width: int, signed: bool) -> range:
    return range(-(1 << width - 1), 1 << width - 1) if signed else range(1 << width)


def signed_width(*values: int) -> int:
    """The fewest bits that hold all the values in two's complement."""
    return max((~value if value < 0 else value).bit_length() for value in values) + 1


def constant_word(core: Core, value: int, width: int) -> Word:
    constants = core.constant(False), core.constant(True)
    return tuple(constants[value >> i & 1] for i in range(width))


def _kind(width: int, signed: bool) -> str:
    return f"{width} {'signed' if signed else 'unsigned'} bit{'s' * (width != 1)}"


def _check_fit(value: int, width: int, signed: bool) -> None:
    if value not in values_of(width, signed):
        raise ValueError(f"{value} does not fit in {_kind(width, signed)}")


def _wrapping(
    circuit: Callable[[Word, Word], Word],
) -> Callable[[BitVector, BitVector | int], BitVector]:
    """An operator for which only the pattern of bits matters, not its sign."""

    def method(self: BitVector, other: BitVector | int) -> BitVector:
        return self._like(circuit(self._bits, self._operand(other, pattern=True)))

    return method


def _bitwise(gate: Callable[[Any, Any], Any]) -> Callable[[BitVector, BitVector | int], BitVector]:
    return _wrapping(lambda a, b: tuple(map(gate, a, b)))


class BitVector(Encoded):
    """An immutable word of functions, least significant first; two's complement if `signed`.

    Operands have the same width and signedness, or are ints. Results wrap round. `//`, `%` and `>>`
    round down as Python's do; where a divisor is zero, `//` gives all ones and `%` the dividend.
    Comparisons give a Function. `Manager.declare_vectors` makes variables.
    """

    __module__ = "pybiddy"
    __slots__ = ("_bits", "_signed")

    def __init__(self, bits: Iterable[Function], signed: bool = False) -> None:
        self._bits = tuple(bits)
        checked_width(len(self._bits))
        if not isinstance(self._bits[0], Function):
            raise wrong_type("a Function", self._bits[0])
        self._core = self._bits[0]._core
        for bit in self._bits:
            self._core.own(bit)
        self._signed = bool(signed)
        self._domain = None

    @classmethod
    def constant(cls, manager: Manager, value: int, width: int, signed: bool = False) -> BitVector:
        """The vector that always has this value. Raises ValueError if the value does not fit."""
        core = getattr(manager, "_core", None)
        if not isinstance(core, Core):
            raise wrong_type("a Manager", manager)
        value, width = as_int(value, "an int"), checked_width(width)
        _check_fit(value, width, signed)
        return cls(constant_word(core, value, width), signed)

    @property
    def bits(self) -> tuple[Function, ...]:
        """The bits, least significant first."""
        return self._bits

    @property
    def signed(self) -> bool:
        """Whether the top bit is a sign."""
        return self._signed

    def resize(self, width: int, signed: bool | None = None) -> BitVector:
        """Drops high bits, or extends by this vector's sign or zeros; then reads as `signed`."""
        width = checked_width(width)
        bits = self._bits[:width] + (self._fill(),) * (width - len(self))
        return BitVector(bits, self._signed if signed is None else signed)

    def select(self, condition: Function, otherwise: BitVector | int) -> BitVector:
        """This vector where the condition holds, and the other elsewhere."""
        other = self._operand(otherwise, pattern=True)
        return self._like(_circuits.select(self._core.own(condition), self._bits, other))

    def __call__(self, assignment: Assignment) -> int:
        """The value under a mapping from variables to their values, such as a model."""
        code = sum(bit(assignment) << i for i, bit in enumerate(self._bits))
        return code - (1 << len(self)) if self._signed and code >> len(self) - 1 else code

    def __len__(self) -> int:
        return len(self._bits)

    def __iter__(self) -> Iterator[Function]:
        return iter(self._bits)

    @overload
    def __getitem__(self, index: int) -> Function: ...
    @overload
    def __getitem__(self, index: slice) -> BitVector: ...
    def __getitem__(self, index: int | slice) -> Function | BitVector:
        """A bit, or an unsigned vector of some bits."""
        return BitVector(self._bits[index]) if isinstance(index, slice) else self._bits[index]

    __and__ = __rand__ = _bitwise(operator.and_)
    __or__ = __ror__ = _bitwise(operator.or_)
    __xor__ = __rxor__ = _bitwise(operator.xor)
    __add__ = __radd__ = _wrapping(_circuits.add)
    __mul__ = __rmul__ = _wrapping(_circuits.multiply)
    __sub__ = _wrapping(_circuits.subtract)
    __rsub__ = _wrapping(lambda a, b: _circuits.subtract(b, a))

    def __invert__(self) -> BitVector:
        return self._like(_circuits.invert(self._bits))

    def __neg__(self) -> BitVector:
        return self._like(_circuits.negate(self._bits))

    def __abs__(self) -> BitVector:
        return self._like(_circuits.magnitude(self._bits)) if self._signed else self

    def __divmod__(self, other: BitVector | int) -> tuple[BitVector, BitVector]:
        divisor = self._operand(other)
        if not isinstance(other, BitVector) and other == 0:
            raise ZeroDivisionError("division of a BitVector by the int 0")
        divide = _circuits.divide_signed if self._signed else _circuits.divide
        quotient, rest = divide(self._bits, divisor)
        return self._like(quotient), self._like(rest)

    def __rdivmod__(self, other: int) -> tuple[BitVector, BitVector]:
        return divmod(self._like(self._operand(other)), self)

    def __floordiv__(self, other: BitVector | int) -> BitVector:
        return divmod(self, other)[0]

    def __rfloordiv__(self, other: int) -> BitVector:
        return divmod(other, self)[0]

    def __mod__(self, other: BitVector | int) -> BitVector:
        return divmod(self, other)[1]

    def __rmod__(self, other: int) -> BitVector:
        return divmod(other, self)[1]

    def __lshift__(self, places: BitVector | int) -> BitVector:
        return self._shift(places, True, self._core.constant(False))

    def __rshift__(self, places: BitVector | int) -> BitVector:
        return self._shift(places, False, self._fill())

    def __rlshift__(self, other: int) -> BitVector:
        return self._like(self._operand(other, pattern=True)) << self

    def __rrshift__(self, other: int) -> BitVector:
        return self._like(self._operand(other)) >> self

    def __eq__(self, other: BitVector | int) -> Function:  # type: ignore[override]
        return _circuits.equal(*self._compared(other)[:2])

    def __ne__(self, other: BitVector | int) -> Function:  # type: ignore[override]
        return ~(self == other)

    def __lt__(self, other: BitVector | int) -> Function:
        return _circuits.less(*self._compared(other))

    def __gt__(self, other: BitVector | int) -> Function:
        a, b, signed = self._compared(other)
        return _circuits.less(b, a, signed)

    def __le__(self, other: BitVector | int) -> Function:
        return ~(self > other)

    def __ge__(self, other: BitVector | int) -> Function:
        return ~(self < other)

    # By identity, so that a variable can be a key although == gives no bool.
    __hash__ = object.__hash__

    def __bool__(self) -> NoReturn:
        raise TypeError("a BitVector has no truth value: compare it, as in (v != 0).is_true")

    def __reduce__(self) -> tuple[Any, ...]:
        from ._pickling import vector_v1

        return vector_v1, (self._bits, self.signed, self._domain and self._domain.name)

    def __repr__(self) -> str:
        name = f" {self._domain.name!r}" if self._domain else ""
        return f"<BitVector{name} of {_kind(len(self), self._signed)}>"

    def _can_replace(self, domain: Domain) -> bool:
        return domain.vector and domain.values == values_of(len(self), self._signed)

    def _like(self, bits: Word) -> BitVector:
        return BitVector(bits, self._signed)

    def _fill(self) -> Function:
        return self._bits[-1] if self._signed else self._core.constant(False)

    def _operand(self, other: object, pattern: bool = False) -> Word:
        """The other's bits. An int that is a mere pattern may fit with either signedness."""
        if not isinstance(other, BitVector):
            value = as_int(other, "a BitVector or an int")
            _check_fit(value, len(self), value < 0 if pattern else self._signed)
            return constant_word(self._core, value, len(self))
        self._core.own(other._bits[0])
        if (len(other), other._signed) != (len(self), self._signed):
            raise ValueError(f"{self!r} and {other!r} differ in width or sign: resize one of them")
        return other._bits

    def _compared(self, other: object) -> tuple[Word, Word, bool]:
        """Two words and their signedness. An int is compared exactly, whether it fits or not."""
        if isinstance(other, BitVector):
            return self._bits, self._operand(other), self._signed
        value = as_int(other, "a BitVector or an int")
        value = max(-(1 << len(self)), min(value, 1 << len(self)))
        bits = self._bits + (self._fill(),) * 2
        return bits, constant_word(self._core, value, len(bits)), True

    def _shift(self, places: object, left: bool, fill: Function) -> BitVector:
        if isinstance(places, BitVector):
            return self._like(_circuits.shift_by_word(self._bits, places._bits, left, fill))
        count = as_int(places, "a BitVector or an int")
        if count < 0:
            raise ValueError(f"cannot shift by a negative count, {count}")
        return self._like(_circuits.shift(self._bits, count, left, fill))
