"""Exact integers from their residues, so that C needs no long multiplication."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

# With these bases the Miller-Rabin test is exact below 2**64.
_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


@cache
def _prime_below(limit: int) -> int:
    """Only numbers that are 3 modulo 4 are tried, for which the test is one power."""
    n = (limit - 4) | 3
    while any(n % a == 0 for a in _BASES) or any(
        pow(a, n // 2, n) not in (1, n - 1) for a in _BASES
    ):
        n -= 4
    return n


def reconstruct(bits: int, residues: Callable[[int], list[int]]) -> list[int]:
    """The integers, of magnitude at most 2**bits, that have the given residues for each prime."""
    product = prime = _prime_below(2**63)
    values = residues(prime)
    while product.bit_length() < bits + 2:
        prime = _prime_below(prime)
        inverse = pow(product, -1, prime)
        values = [
            value + product * ((residue - value % prime) * inverse % prime)
            for value, residue in zip(values, residues(prime), strict=True)
        ]
        product *= prime
    half = product // 2
    return [value - product if value > half else value for value in values]
