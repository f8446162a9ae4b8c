"""Function's methods that look at the diagram."""

from __future__ import annotations

from ._errors import UncoveredError
from ._native import Function, ffi, lib
from ._variables import Assignment, literals_of, support_of


def is_true(self: Function) -> bool:
    """Whether the function always holds."""
    return bool(self._core.ask(lib.bx_is_constant, self, True))


def is_false(self: Function) -> bool:
    """Whether the function never holds."""
    return bool(self._core.ask(lib.bx_is_constant, self, False))


def support(self: Function) -> frozenset[str]:
    """The names of the variables that the function depends on."""
    return frozenset(map(self._core.names.__getitem__, support_of(self)))


def var(self: Function) -> str | None:
    """The name of the topmost variable that the function depends on; None for a constant."""
    number: int = self._core.ask(lib.bx_top_variable, self)
    return self._core.names[number] if number else None


def low(self: Function) -> Function:
    """The function with `var` set to False. A constant is its own."""
    return self._core.call(lib.bx_branch, self, False)


def high(self: Function) -> Function:
    """The function with `var` set to True. A constant is its own."""
    return self._core.call(lib.bx_branch, self, True)


def node_count(self: Function, plain: bool = False) -> int:
    """The nodes of the diagram, terminals included; with `plain`, without complement edges."""
    return int(self._core.ask(lib.bx_node_count, (self,), 1, bool(plain)))


def evaluate(self: Function, assignment: Assignment) -> bool:
    """The value under a mapping from variables to bools; ValueError if it lacks a needed one."""
    core = self._core
    literals = literals_of(core, assignment)
    missing = ffi.new("bx_var *")
    try:
        return bool(core.ask(lib.bx_evaluate, self, literals, len(literals), missing))
    except UncoveredError:
        name = core.names[missing[0]]
        raise UncoveredError(f"the assignment has no value for {name!r}") from None
