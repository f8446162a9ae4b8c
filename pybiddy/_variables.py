"""Declaring variables, and reading the ways in which users give them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from ._core import Core
from ._errors import TooManyVariablesError, UnknownNameError, error_for, wrong_type
from ._native import Function, ffi, lib

if TYPE_CHECKING:
    from ._manager import Manager

Variable: TypeAlias = str | Function
Variables: TypeAlias = Variable | Iterable[Variable]
# A Mapping is invariant in its keys, so one type would refuse a plain dict[str, bool].
Assignment: TypeAlias = Mapping[str, int] | Mapping[Function, int] | Mapping[Variable, int]


def declare(self: Manager, *names: str) -> tuple[Function, ...]:
    """The variables of these names. New ones are appended at the bottom of the order.

    Raises ValueError, and declares nothing, if the kind's limit on variables would be passed.
    """
    core = self._core
    wanted = [name if type(name) is str and name else checked_name(name) for name in names]
    first = len(core.names)
    add_names(core, wanted)
    if core.names[first : first + len(wanted)] == wanted:
        return core.variables(first, len(wanted)) if wanted else ()
    return tuple(core.literal(core.numbers[name]) for name in wanted)


def var(self: Manager, name: str) -> Function:
    """The declared variable of this name. Raises KeyError if there is none."""
    return self._core.literal(number_of(self._core, name))


def order(self: Manager) -> tuple[str, ...]:
    """The names of the variables, top first."""
    core = self._core
    room = len(core.numbers)
    numbers = ffi.new("bx_var[]", room)
    core.ask(lib.bx_order, core.pointer, numbers, room)
    return tuple(map(core.names.__getitem__, numbers))


def checked_name(name: object) -> str:
    """The name as an exact str, whose hash and comparison run no Python code."""
    if not isinstance(name, str):
        raise wrong_type("a name (str)", name)
    if not name:
        raise ValueError("a name cannot be empty")
    return str.__str__(name)


def add_names(core: Core, names: list[str]) -> None:
    """Declares those of the checked names that are new, in one step."""
    limit = core.variable_limit()
    if len(core.numbers) + len(names) > limit:
        total = len(core.numbers.keys() | names)
        if total > limit:
            raise TooManyVariablesError(
                f"a {core.kind} manager has at most {limit:,} variables; this would make {total:,}"
            )
    core.engine.declare(core, names, core.names, core.numbers)


def number_of(core: Core, variable: object) -> int:
    """The number of a variable that is given by name or as a Function."""
    if isinstance(variable, str):
        try:
            return core.numbers[variable]
        except KeyError:
            raise UnknownNameError(variable) from None
    if not isinstance(variable, Function):
        raise wrong_type("a variable or its name", variable)
    number = core.own(variable)._literal
    if number == 0:
        number = core.ask(lib.bx_top_variable, variable)
        if number and variable != core.literal(number):
            number = 0
    if number <= 0:
        raise ValueError(f"{variable!r} is not a variable")
    return number


def numbers_of(core: Core, variables: object) -> list[int]:
    """The numbers of a set of variables: one name, a positive cube, or an iterable of variables."""
    if isinstance(variables, str):
        return [number_of(core, variables)]
    if isinstance(variables, Function):
        numbers = support_of(core.own(variables))
        if variables != core.cube(numbers):
            raise error_for(lib.BX_NOT_A_CUBE)
        return numbers
    if not isinstance(variables, Iterable):
        raise wrong_type("variables or their names", variables)
    return [number_of(core, variable) for variable in variables]


def cube_of(core: Core, variables: object) -> Function:
    """A set of variables for an entry that takes a cube, and checks that it is one."""
    if isinstance(variables, Function):
        return core.own(variables)
    return core.cube(numbers_of(core, variables))


def support_of(f: Function) -> list[int]:
    """The numbers of the variables that f depends on, top first."""
    core = f._core
    room = len(core.names)
    numbers = _uncleared("bx_var[]", room)
    return list(numbers[0 : core.ask(lib.bx_support, f, numbers, room)])


# Room for a million variables costs nothing as long as it is not written.
_uncleared: Any = ffi.new_allocator(should_clear_after_alloc=False)


def by_number(core: Core, mapping: object) -> dict[int, object]:
    """A mapping from variables, keyed by their numbers."""
    if not isinstance(mapping, Mapping):
        raise wrong_type("a mapping from variables to values", mapping)
    values: dict[int, object] = {}
    for variable, value in mapping.items():
        number = number_of(core, variable)
        if number in values:
            raise ValueError(f"the variable {core.names[number]!r} is given twice")
        values[number] = value
    return values


def truth(core: Core, number: int, value: object) -> bool:
    """A variable's value. Mere truthiness would take "0" or None without a word."""
    if value not in (False, True):
        error = ValueError if isinstance(value, int) else TypeError
        raise error(f"the value of {core.names[number]!r} must be True or False, not {value!r}")
    return bool(value)


def literals_of(core: Core, assignment: object) -> list[int]:
    values = by_number(core, assignment)
    return [number if truth(core, number, value) else -number for number, value in values.items()]
