"""A formula in conjunctive normal form, whatever file it came from."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from .._errors import wrong_type
from .._function import Function
from .._manager import Manager
from .._native import ffi, lib
from .._variables import add_names


def variable_name(number: int) -> str:
    return f"x{number}"


@dataclass(frozen=True, eq=False)
class Cnf:
    """Clauses over the variables 1 to `variable_count`, as `read_cnf` gives them.

    `names` maps variables to the labels that comments give them. `projection` has the variables of
    the projection lines, ascending, and is None if there are no such lines.
    """

    __module__ = "pybiddy.formats"

    variable_count: int
    clause_count: int
    names: dict[int, str] = field(repr=False)
    projection: tuple[int, ...] | None = field(repr=False)
    _literals: array[int] = field(repr=False)  # a 0 ends each clause

    @cached_property
    def clauses(self) -> list[tuple[int, ...]]:
        """The clauses as written. A literal is a variable or its negative."""
        clauses, start = [], 0
        for _ in range(self.clause_count):
            end = self._literals.index(0, start)
            clauses.append(tuple(self._literals[start:end]))
            start = end + 1
        return clauses

    def suggest_order(self) -> tuple[str, ...]:
        """The variables' names in an order that tends to keep the diagram small, top first."""
        if not self.variable_count:
            return ()
        core = Manager()._core
        core.ask(lib.bx_declare, core.pointer, self.variable_count)
        order = ffi.new("bx_var[]", self.variable_count)
        literals = ffi.from_buffer("bx_lit[]", self._literals)
        core.ask(lib.bx_cnf_order, core.pointer, literals, len(literals), order, len(order))
        return tuple(map(variable_name, order))

    def build(self, manager: Manager) -> Function:
        """The And of the clauses. Variable 7 is called "x7", and is declared if it is missing.

        Declare the variables beforehand to choose their order. Raises ValueError if they are more
        than the manager's kind can have.
        """
        if not isinstance(manager, Manager):
            raise wrong_type("a Manager", manager)
        return self._build_as(manager, [variable_name(i + 1) for i in range(self.variable_count)])

    def _build_as(self, manager: Manager, names: list[str]) -> Function:
        core = manager._core
        add_names(core, names)
        literals = self._literals
        if core.names[1 : len(names) + 1] != names:
            numbers = [core.numbers[name] for name in names]
            # Negative literals index this table from its end.
            renamed = [0, *numbers, *(-number for number in reversed(numbers))]
            literals = array("i", map(renamed.__getitem__, literals))
        pointer = ffi.from_buffer("bx_lit[]", literals)
        return core.call(lib.bx_cnf, core.pointer, pointer, len(literals))

    def projected_count(self, manager: Manager, projection: Iterable[int] | None = None) -> int:
        """How many assignments to some variables extend to a model. It builds in the manager.

        They are given by number; by default those of the projection lines, or without any, all.
        Raises ValueError for a number that is no variable.
        """
        if projection is None:
            projection = self.projection
        everything = range(1, self.variable_count + 1)
        shown = set(everything if projection is None else map(operator.index, projection))
        if strays := [number for number in shown if number not in everything]:
            raise ValueError(f"the variables are 1 to {len(everything)}, and {strays[0]} is none")
        return project(self.build(manager), shown).count(over=len(shown))


def project(function: Function, shown: Iterable[int]) -> Function:
    """What the function of a CNF says about those variables."""
    return function.exists(set(function.support).difference(map(variable_name, shown)))
