"""Function's methods that quantify, substitute and simplify."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._core import Core
from ._native import Function, lib
from ._variables import Variables, by_number, cube_of, number_of, truth


def exists(self: Function, variables: Variables) -> Function:
    """The function that holds where some values of the variables make this one hold."""
    return self._core.call(lib.bx_exists, self, cube_of(self._core, variables))


def forall(self: Function, variables: Variables) -> Function:
    """The function that holds where all values of the variables make this one hold."""
    return self._core.call(lib.bx_forall, self, cube_of(self._core, variables))


def and_exists(self: Function, g: Function, variables: Variables) -> Function:
    """`(self & g).exists(variables)`, without building the And."""
    core = self._core
    return core.call(lib.bx_and_exists, self, core.own(g), cube_of(core, variables))


def let(self: Function, mapping: Mapping[Any, bool | int | str | Function]) -> Function:
    """Replaces variables, all at once, with bools, other variables' names or functions."""
    core = self._core
    given = by_number(core, mapping)
    values = tuple(_replacement(core, number, value) for number, value in given.items())
    return core.call(lib.bx_compose, self, list(given), values, len(values))


def _replacement(core: Core, number: int, value: object) -> Function:
    if isinstance(value, Function):
        return core.own(value)
    if isinstance(value, str):
        return core.literal(number_of(core, value))
    return core.constant(truth(core, number, value))


def constrain(self: Function, care: Function) -> Function:
    """The generalised cofactor: each row takes the value at the nearest row where `care` holds."""
    return self._core.call(lib.bx_constrain, self, self._core.own(care))


def simplify(self: Function, care: Function) -> Function:
    """A function that equals this one where `care` holds, and is usually smaller."""
    return self._core.call(lib.bx_simplify, self, self._core.own(care))
