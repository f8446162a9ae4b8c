"""The methods that change the order of the variables, or search for one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._core import Core
from ._errors import wrong_type
from ._native import Function, ffi, lib
from ._variables import Variable, bits_of, number_of, support_of

if TYPE_CHECKING:
    from ._manager import Manager


def reorder(
    self: Manager,
    order: Iterable[Variable] | None = None,
    *,
    converge: bool = False,
    only: Function | None = None,
) -> None:
    """Sets the order, which names every variable top first, or without one sifts for fewer nodes.

    Sifting counts the nodes of all live functions, or those of `only`. With `converge` it repeats
    until it gains nothing. Every function keeps its value, and a failure keeps the old order.
    """
    core = self._core
    if order is None:
        target = ffi.NULL if only is None else core.own(only)
        core.ask(lib.bx_sift, core.pointer, target, bool(converge))
        return
    if converge or only is not None:
        raise ValueError("converge and only are for sifting, and cannot go with a given order")
    if isinstance(order, set | frozenset):
        raise TypeError("an order is a sequence of variables, top first, not a set")
    numbers = _distinct(core, order)
    if len(numbers) < len(core.numbers):
        missing = min(set(core.numbers.values()).difference(numbers))
        raise ValueError(f"the order leaves out the variable {core.names[missing]!r}")
    core.ask(lib.bx_set_order, core.pointer, numbers, len(numbers))


def swap(self: Manager, variable: Variable, other: Variable | None = None) -> None:
    """Exchanges the places of two variables; by default of one and the next below it."""
    core = self._core
    number = number_of(core, variable)
    level = core.ask(lib.bx_level, core.pointer, number)
    if other is None:
        if level == len(core.numbers) - 1:
            raise ValueError(f"{core.names[number]!r} is at the bottom: no variable is below it")
        core.ask(lib.bx_swap, core.pointer, level)
        return
    first, second = core.names[number], core.names[number_of(core, other)]
    exchanged = {first: second, second: first}
    reorder(self, [exchanged.get(name, name) for name in self.order])


def group(self: Manager, variables: Iterable[Variable]) -> None:
    """Puts the variables next to each other as given; sifting then moves them as a whole.

    They gather where the topmost is, and leave their earlier groups. So a group of one sets a
    variable free.
    """
    numbers = _distinct(self._core, variables)
    self._core.ask(lib.bx_group, self._core.pointer, numbers, len(numbers))


def best_order(self: Function) -> tuple[tuple[str, ...], int]:
    """The order in which the function has the fewest nodes, and their number. Nothing is reordered.

    It tries every order of the support, which may have at most 10 variables.
    """
    return _extreme_order(self, most=False)


def worst_order(self: Function) -> tuple[tuple[str, ...], int]:
    """As `best_order`, for the most nodes.

    In a zdd or tzbdd manager of more than 10 variables, those outside the support stay above it.
    """
    return _extreme_order(self, most=True)


def _extreme_order(f: Function, most: bool) -> tuple[tuple[str, ...], int]:
    core = f._core
    if (size := len(support_of(f))) > lib.BX_EXACT_LIMIT:
        raise ValueError(
            f"every order is tried for at most {lib.BX_EXACT_LIMIT} variables, and this function "
            f"depends on {size}: sift with Manager.reorder instead"
        )
    numbers = ffi.new("bx_var[]", len(core.numbers))
    nodes = core.ask(lib.bx_extreme_order, f, most, numbers, len(numbers))
    return tuple(map(core.names.__getitem__, numbers)), nodes


def _distinct(core: Core, variables: object) -> list[int]:
    if isinstance(variables, str) or not isinstance(variables, Iterable):
        raise wrong_type("a sequence of variables or their names", variables)
    numbers: dict[int, None] = {}
    for number in bits_of(core, variables):
        if number in numbers:
            raise ValueError(f"the variable {core.names[number]!r} is given twice")
        numbers[number] = None
    return list(numbers)
