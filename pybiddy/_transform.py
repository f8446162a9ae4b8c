"""Function's methods that quantify, substitute and simplify."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._core import Core
from ._encoding import within_domains
from ._native import Function, lib
from ._variables import Variables, by_number, cube_of, number_of, support_of, truth


def exists(self: Function, variables: Variables) -> Function:
    """The function that holds where some values of the variables make this one hold."""
    cube = cube_of(self._core, variables)
    return self._core.call(lib.bx_exists, _ranging_over(self, cube), cube)


def forall(self: Function, variables: Variables) -> Function:
    """The function that holds where all values of the variables make this one hold."""
    core = self._core
    cube = cube_of(core, variables)
    f = ~_ranging_over(~self, cube) if core.domains else self
    return core.call(lib.bx_forall, f, cube)


def and_exists(self: Function, g: Function, variables: Variables) -> Function:
    """`(self & g).exists(variables)`, without building the And."""
    core = self._core
    cube = cube_of(core, variables)
    return core.call(lib.bx_and_exists, _ranging_over(self, cube), core.own(g), cube)


def _ranging_over(f: Function, cube: Function) -> Function:
    """An unused bit pattern must not be a witness."""
    return within_domains(f, support_of(cube)) if f._core.domains else f


def let(self: Function, mapping: Mapping[Any, Any]) -> Function:
    """Replaces variables, all at once, with bools, other variables' names or functions.

    A finite-domain variable takes one of its values, or another variable with the same values.
    """
    core = self._core
    given = by_number(core, mapping)
    values = tuple(given.values())
    # The library itself notices a function of another manager.
    if type(core) is not Core or set(map(type, values)) != {Function}:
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
