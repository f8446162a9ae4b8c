"""Arithmetic on words of functions: of equal width, least significant bit first, and wrapping."""

from __future__ import annotations

from typing import TypeAlias

from ._native import Function

Word: TypeAlias = tuple[Function, ...]


def _constant(word: Word, value: bool) -> Function:
    return word[0]._core.constant(value)


def invert(a: Word) -> Word:
    return tuple(~x for x in a)


def select(condition: Function, a: Word, b: Word) -> Word:
    return tuple(condition.ite(x, y) for x, y in zip(a, b, strict=True))


def add(a: Word, b: Word, carry_in: bool = False) -> Word:
    carry = _constant(a, carry_in)
    total: list[Function] = []
    for x, y in zip(a, b, strict=True):
        differ = x ^ y
        total.append(differ ^ carry)
        if len(total) < len(a):  # the last carry would be the largest, and is not needed
            carry = differ.ite(carry, x)
    return tuple(total)


def subtract(a: Word, b: Word) -> Word:
    return add(a, invert(b), True)


def negate(a: Word) -> Word:
    return subtract((_constant(a, False),) * len(a), a)


def magnitude(a: Word) -> Word:
    """The absolute value of a signed word, as an unsigned one."""
    return select(a[-1], negate(a), a)


def multiply(a: Word, b: Word) -> Word:
    # Each zero in b saves an addition.
    if sum(x.is_false for x in a) > sum(y.is_false for y in b):
        a, b = b, a
    total = (_constant(a, False),) * len(a)
    for i, y in enumerate(b):
        if not y.is_false:
            total = total[:i] + add(total[i:], tuple(x & y for x in a[: len(a) - i]))
    return total


def equal(a: Word, b: Word) -> Function:
    same = _constant(a, True)
    for x, y in zip(a, b, strict=True):
        same &= x.iff(y)
    return same


def less(a: Word, b: Word, signed: bool = False) -> Function:
    if signed:
        a, b = (*a[:-1], ~a[-1]), (*b[:-1], ~b[-1])
    below = _constant(a, False)
    for x, y in zip(a, b, strict=True):
        below = (x ^ y).ite(y, below)
    return below


def is_zero(a: Word) -> Function:
    return equal(a, (_constant(a, False),) * len(a))


def divide(a: Word, b: Word) -> tuple[Word, Word]:
    """The unsigned quotient and remainder; by zero, all ones and a."""
    rest = (_constant(a, False),) * len(a)
    quotient: Word = ()
    for x in reversed(a):
        # The rest is at most the part of a that has been read, so its top bit is still clear.
        rest = (x, *rest[:-1])
        fits = ~less(rest, b)
        rest = select(fits, subtract(rest, b), rest)
        quotient = (fits, *quotient)
    return quotient, rest


def divide_signed(a: Word, b: Word) -> tuple[Word, Word]:
    """As `divide`, rounding down as Python does."""
    divisor = magnitude(b)
    quotient, rest = divide(magnitude(a), divisor)
    negative = a[-1] ^ b[-1]
    inexact = negative & ~is_zero(rest)
    quotient = select(inexact, invert(quotient), select(negative, negate(quotient), quotient))
    rest = select(inexact, subtract(divisor, rest), rest)
    by_zero = is_zero(b)
    return tuple(x | by_zero for x in quotient), select(b[-1], negate(rest), rest)


def shift(a: Word, places: int, left: bool, fill: Function) -> Word:
    places = min(places, len(a))
    return (fill,) * places + a[: len(a) - places] if left else a[places:] + (fill,) * places


def shift_by_word(a: Word, places: Word, left: bool, fill: Function) -> Word:
    for i, bit in enumerate(places):
        a = select(bit, shift(a, 1 << i, left, fill), a)
    return a
