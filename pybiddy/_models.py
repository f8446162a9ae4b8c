"""Function's methods that count and list models."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ._core import Core
from ._encoding import Model, decoder, touched, within_domains
from ._errors import UncoveredError, wrong_type
from ._native import Function, Resource, ffi, lib
from ._variables import Variables, numbers_of, support_of

_FREE = 2  # in a row of a listing
_BATCH_BYTES = 1 << 16
_MOST_COUNTED = 2**31 - 1  # variables; a count over so many already takes 256 MB


def count(self: Function, over: Variables | int | None = None) -> int:
    """The exact number of models over some variables, or over a number of them.

    The default is the support. Raises ValueError if `over` is less than that.
    """
    width = _width(over)
    if width is None and (over is not None or self._core.domains):
        self, numbers = scope(self, over)
        width = len(numbers)
    elif self._core.domains:
        self, _ = scope(self, None)
    return count_rows(self, width)


def count_rows(f: Function, width: int | None) -> int:
    """The models over that many bits, or over the support, with no regard to finite domains."""
    support_size = ffi.new("uint32_t *")
    models = read_count(lambda number: f._core.ask(lib.bx_count, f, number, support_size))
    needed: int = support_size[0]
    if width is None:
        return models
    if width < needed:
        raise UncoveredError(f"over={width} is too few: the function depends on {needed} variables")
    return models << (width - needed)


def read_count(fill: Callable[[Any], object]) -> int:
    """The int that `fill` writes to a bx_number."""
    # The destructor is in place before there is anything to free.
    number: Any = ffi.gc(ffi.new("bx_number *"), lib.bx_number_free)
    fill(number)
    return int.from_bytes(ffi.buffer(number.bytes, number.size)[:], "little")


def _width(over: object) -> int | None:
    """`over` if it is a number."""
    if isinstance(over, bool):
        raise wrong_type("variables or their number", over)
    # An array of names has __index__ too.
    if not hasattr(over, "__index__") or hasattr(over, "__len__"):
        return None
    width: int = over.__index__()
    if not 0 <= width <= _MOST_COUNTED:
        raise ValueError(f"over must be between 0 and {_MOST_COUNTED:,}, not {width}")
    return width


def scope(f: Function, over: object) -> tuple[Function, list[int]]:
    """What a query about models works on: f without unused bit patterns, and the variables.

    These are distinct and in no particular order. `_encoding.decoder` reads the resulting rows.
    """
    if over is None:
        numbers = support_of(f)
        bits = [bit for domain in touched(f._core, numbers) for bit in domain.numbers]
        numbers = list(dict.fromkeys(numbers + bits))
    else:
        numbers = list(covering(f, over))
    return within_domains(f, numbers), numbers


def covering(f: Function, over: object) -> set[int]:
    """The numbers of the variables, which must include the support."""
    numbers = set(numbers_of(f._core, over))
    names, owners = f._core.names, f._core.owners
    left_out = (number for number in support_of(f) if number not in numbers)
    missing = list(dict.fromkeys(owners[n].name if n in owners else names[n] for n in left_out))
    if missing:
        shown = ", ".join(map(repr, missing[:5])) + (", ..." if len(missing) > 5 else "")
        raise UncoveredError(f"over leaves out {shown}, which the function depends on")
    return numbers


def pick(self: Function, over: Variables | None = None) -> Model | None:
    """One model over the variables (by default the support), or None if there is none."""
    return next(models(self, over), None)


def models(self: Function, over: Variables | None = None) -> Iterator[Model]:
    """Lazily lists the models over the variables, by default the support.

    Raises ValueError if `over` leaves out a variable of the support.
    """
    # No variables can only cover an empty support, so for them the default is right too.
    f, numbers = (self, []) if over is None and not self._core.domains else scope(self, over)
    return _list(f, numbers, cubes=False)


def cubes(self: Function) -> Iterator[dict[str, bool]]:
    """Lazily lists disjoint partial assignments whose Or is the function."""
    return _list(self, [], cubes=True)


def first_row(f: Function, over: list[int]) -> dict[int, bool]:
    """One model as bits by variable number. There must be one."""
    numbers, rows = listed_rows(f, over, cubes=False)
    return dict(zip(numbers, next(rows).cast("?"), strict=True)) if numbers else {}


def listed_rows(
    f: Function, over: list[int], cubes: bool
) -> tuple[list[int], Iterator[memoryview]]:
    core = f._core
    listing = core.acquire(lib.bx_listing_free, lib.bx_list, f, over or ffi.NULL, len(over), cubes)
    size = ffi.new("size_t *")
    columns = core.ask(lib.bx_listing_variables, listing, size)
    numbers = [columns[i] for i in range(size[0])]
    return numbers, _rows(core, listing, len(numbers))


def _list(f: Function, over: list[int], cubes: bool) -> Iterator[Model]:
    core = f._core
    numbers, rows = listed_rows(f, over, cubes)
    if cubes:
        names = [core.names[number] for number in numbers]
        return ({n: v == 1 for n, v in zip(names, row, strict=True) if v != _FREE} for row in rows)
    return map(decoder(core, numbers), rows)


def _rows(core: Core, listing: Resource, width: int) -> Iterator[memoryview]:
    """The batches grow, so that the first row comes at once and the later ones cheaply."""
    room = 1
    while True:
        batch = ffi.new("uint8_t[]", room * width + 1)
        filled = core.ask(lib.bx_listing_next, listing, batch, room)
        view = memoryview(ffi.buffer(batch)[:])
        for i in range(filled):
            yield view[i * width : (i + 1) * width]
        if filled < room:
            return
        if room * (width + 1) < _BATCH_BYTES:
            room *= 4
