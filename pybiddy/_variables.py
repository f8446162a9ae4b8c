"""Declaring variables, and reading the ways in which users give them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from ._core import Core
from ._encoding import Domain, Encoded
from ._errors import TooManyVariablesError, UnknownNameError, error_for, wrong_type
from ._native import Function, Handle, ffi, lib

if TYPE_CHECKING:
    from ._manager import Manager

Variable: TypeAlias = str | Function | Encoded
Variables: TypeAlias = Variable | Iterable[Variable]
# A Mapping is invariant in its keys, and a finite-domain variable has values of any type.
Assignment: TypeAlias = Mapping[Any, Any]


def declare(self: Manager, *names: str) -> tuple[Function, ...]:
    """The variables of these names. New ones are appended at the bottom of the order.

    Raises ValueError, and declares nothing, if the kind's limit on variables would be passed.
    """
    core = self._core
    if len(names) == 1 and isinstance(names[0], Iterable) and not isinstance(names[0], str):
        raise TypeError(f"{wrong_type('a name (str)', names[0])}: write declare(*names)")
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
    if not core.domains.keys().isdisjoint(names):
        raise _not_boolean(min(core.domains.keys() & names))
    limit = core.variable_limit()
    if len(core.numbers) + len(names) > limit:
        total = len(core.numbers.keys() | names)
        if total > limit:
            raise TooManyVariablesError(
                f"a {core.kind} manager has at most {limit:,} variables; this would make {total:,}"
            )
    core.engine.declare(core, names, core.names, core.numbers)


def _not_boolean(name: str) -> ValueError:
    return ValueError(
        f"{name!r} is a finite-domain variable or a BitVector, not a Boolean variable"
    )


def domain_of(core: Core, variable: object) -> Domain | None:
    """The domain of a many-valued variable, given by name or as itself; None for all else."""
    if isinstance(variable, str):
        return core.domains.get(variable)
    if not isinstance(variable, Encoded):
        return None
    if variable._core is not core:
        raise error_for(lib.BX_FOREIGN)
    if variable._domain is None:
        raise ValueError(f"{variable!r} is not a variable")
    return variable._domain


def number_of(core: Core, variable: object) -> int:
    """The number of a variable that is given by name or as a Function."""
    if isinstance(variable, str):
        try:
            return core.numbers[variable]
        except KeyError:
            if variable in core.domains:
                raise _not_boolean(variable) from None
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
    if isinstance(variables, str | Encoded):
        return bits_of(core, [variables])
    if isinstance(variables, Function):
        numbers = support_of(core.own(variables))
        if variables != core.cube(numbers):
            raise error_for(lib.BX_NOT_A_CUBE)
        return numbers
    if not isinstance(variables, Iterable):
        raise wrong_type("variables or their names", variables)
    if isinstance(variables, list | tuple | set) and (plain := _plain_numbers(core, variables)):
        return plain
    return bits_of(core, variables)


def bits_of(core: Core, variables: Iterable[object]) -> list[int]:
    """The numbers of the variables in turn. Neighbours that were declared together interleave."""
    if not core.domains:
        return [number_of(core, variable) for variable in variables]
    numbers: list[int] = []
    found = ((variable, domain_of(core, variable)) for variable in variables)
    for batch, run in groupby(found, lambda pair: pair[1] and pair[1].batch):
        if batch is None:
            numbers += (number_of(core, variable) for variable, _ in run)
        else:
            columns = [domain.numbers[::-1] for _, domain in run if domain]
            numbers += (number for row in zip(*columns, strict=True) for number in row)
    return numbers


def cube_of(core: Core, variables: object) -> Function:
    """A set of variables for an entry that takes a cube, and checks that it is one."""
    if isinstance(variables, Function):
        return core.own(variables)
    return core.cube(numbers_of(core, variables))


def support_of(f: Function) -> list[int]:
    """The numbers of the variables that f depends on, top first."""
    return listed_variables(lib.bx_support, f)


def top_first(core: Core, numbers: Iterable[int]) -> list[int]:
    return sorted(numbers, key=lambda number: core.ask(lib.bx_level, core.pointer, number))


def listed_variables(entry: Any, f: Handle) -> list[int]:
    """Calls an entry that writes variables as bx_support does."""
    core = f._core
    room = len(core.names)
    numbers = (ffi.new if room < 4096 else _uncleared)("bx_var[]", room)
    return cast("list[int]", ffi.unpack(numbers, core.ask(entry, f, numbers, room)))


# Room for a million variables costs nothing as long as it is not written.
_uncleared: Any = ffi.new_allocator(should_clear_after_alloc=False)


def _plain_numbers(core: Core, variables: Collection[Any]) -> list[int] | None:
    """The usual case in a fixpoint loop, with no Python code for each variable; else None."""
    types = set(map(type, variables))
    if types == {str}:
        with suppress(KeyError):
            return list(map(core.numbers.__getitem__, variables))
    elif types == {Function} and set(map(attrgetter("_core"), variables)) == {core}:
        numbers = list(map(attrgetter("_literal"), variables))
        return numbers if min(numbers) > 0 else None
    return None


def by_number(core: Core, mapping: object) -> dict[int, object]:
    """A mapping from variables, keyed by their numbers. A many-valued one is spelled in bits."""
    if not isinstance(mapping, Mapping):
        raise wrong_type("a mapping from variables to values", mapping)
    if type(mapping) is dict and (numbers := _plain_numbers(core, mapping)):
        return dict(zip(numbers, mapping.values(), strict=True))
    values: dict[int, object] = {}
    for variable, value in mapping.items():
        domain = domain_of(core, variable) if core.domains else None
        pairs = _spelled(core, domain, value) if domain else [(number_of(core, variable), value)]
        for number, bit in pairs:
            if number in values:
                name = domain.name if domain else core.names[number]
                raise ValueError(f"the variable {name!r} is given twice")
            values[number] = bit
    return values


def _spelled(core: Core, domain: Domain, value: object) -> Iterable[tuple[int, object]]:
    """What each bit gets when the variable gets a value, or another variable."""
    if isinstance(value, Encoded):
        if value._can_replace(domain):
            return zip(domain.numbers, value.bits, strict=True)
        raise ValueError(f"{value!r} cannot replace {domain.name!r}, which has {domain.shown()}")
    other = core.domains.get(value) if isinstance(value, str) else None
    if other and other.same_values(domain) and domain.find(value) is None:
        return zip(domain.numbers, map(core.literal, other.numbers), strict=True)
    return ((abs(literal), literal > 0) for literal in domain.literals(value))


def truth(core: Core, number: int, value: object) -> bool:
    """A variable's value. Mere truthiness would take "0" or None without a word."""
    if isinstance(value, Encoded) or value not in (False, True):
        error = ValueError if isinstance(value, int) else TypeError
        raise error(f"the value of {core.names[number]!r} must be True or False, not {value!r}")
    return bool(value)


def literals_of(core: Core, assignment: object) -> list[int]:
    values = by_number(core, assignment)
    return [number if truth(core, number, value) else -number for number, value in values.items()]
