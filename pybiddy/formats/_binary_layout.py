"""What the reader and the writer of the BDD binary format share: its header and its ids."""

from __future__ import annotations

import struct
import sys
from array import array
from collections.abc import Sequence
from typing import NamedTuple

# No text has a control character here, and another version gets the reader's own refusal.
MAGIC = rb"BDD[\x00-\x08]"
EITHER, BDD, ZDD, VALUED_BDD, VALUED_ZDD = range(1, 6)
HEADER = struct.Struct("<3sBBHIBBBQQB63x")

_CODES = {8: "B", 16: "H", 32: "I", 64: "Q"}


class Header(NamedTuple):
    magic: bytes
    version: int
    type: int
    arcs: int
    terminals: int
    level_bits: int
    id_bits: int
    negative: int
    levels: int
    roots: int
    value_size: int = 0  # in KyotoDD's types 4 and 5


def packed(numbers: Sequence[int], bits: int) -> bytes:
    return _little_endian(array(_CODES[bits], numbers)).tobytes()


def unpacked(data: memoryview, bits: int, count: int) -> Sequence[int]:
    """Numbers of any width that follow each other without a gap, the lowest bit first."""
    if bits in _CODES:
        numbers = array(_CODES[bits])
        numbers.frombytes(data[: count * bits // 8])
        return _little_endian(numbers)
    # Eight numbers always end with a byte.
    groups = (int.from_bytes(data[at : at + bits], "little") for at in range(0, len(data), bits))
    mask, shifts = (1 << bits) - 1, range(0, 8 * bits, bits)
    return [group >> shift & mask for group in groups for shift in shifts][:count]


def _little_endian(numbers: array[int]) -> array[int]:
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
