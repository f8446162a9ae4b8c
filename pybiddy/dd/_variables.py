"""The part of BDD that knows variables: their names, indices and levels."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping

from .._errors import wrong_type
from .._manager import Manager
from .._native import ffi, lib


class Variables:
    __slots__ = ("_index_of_var", "_manager", "_next_index", "_var_with_index", "vars")

    def __init__(self) -> None:
        self._manager = Manager(auto_reorder=True)
        self.vars: set[str] = set()
        # dd's clients read these two, despite their names.
        self._index_of_var: dict[str, int] = {}
        self._var_with_index: dict[int, str] = {}
        self._next_index = 0

    def declare(self, *variables: str) -> None:
        """Appends those of the variables that are new at the bottom of the order."""
        self._manager.declare(*variables)
        self._index_new()

    def _index_new(self) -> None:
        for name in self._manager._core.names[len(self._index_of_var) + 1 :]:
            self._index(name, self._next_index)

    def _index(self, name: str, index: int) -> None:
        self.vars.add(name)
        self._var_with_index[index] = name
        self._next_index = max(self._next_index, index + 1)
        self._index_of_var[name] = index

    def add_var(self, var: str, index: int | None = None) -> int:
        """Declares the variable if it is new, and gives its index, which no reordering changes."""
        if index is None:
            self.declare(var)
        elif var in self._index_of_var:
            if index != self._index_of_var[var]:
                raise AssertionError(f"{var!r} has index {self._index_of_var[var]}, not {index}")
        elif (index := operator.index(index)) < 0 or index in self._var_with_index:
            raise ValueError(f"the index {index} is negative, or belongs to another variable")
        else:
            fills_gap = index < self._next_index
            self._manager.declare(var)
            self._index(var, index)
            if fills_gap:
                # CUDD has kept a level free for this index.
                after = min(other for other in self._var_with_index if other > index)
                self._move_last(self.level_of_var(self._var_with_index[after]))
        return self._index_of_var[var]

    def insert_var(self, var: str, level: int) -> int:
        """Declares a new variable at the level, or at the bottom if beyond. Gives its index."""
        if var in self._index_of_var:
            raise ValueError(f"the variable {var!r} is already declared")
        if operator.index(level) < 0:
            raise ValueError(f"a level cannot be negative: {level}")
        index = self.add_var(var)
        self._move_last(level)
        return index

    def _move_last(self, level: int) -> None:
        *others, last = self._manager.order
        if level < len(others):
            self._manager.reorder([*others[:level], last, *others[level:]])

    def _declared(self, names: Iterable[str]) -> list[str]:
        """dd raises ValueError for an unknown name, where a Manager raises KeyError."""
        names = list(names)
        for name in names:
            if not isinstance(name, str):
                raise wrong_type("the name of a variable (str)", name)
            if name not in self._index_of_var:
                raise ValueError(f"no variable named {name!r} is declared")
        return names

    def level_of_var(self, var: str) -> int:
        """The variable's place in the order, 0 at the top."""
        self._declared([var])
        core = self._manager._core
        return int(core.ask(lib.bx_level, core.pointer, core.numbers[var]))

    def var_at_level(self, level: int) -> str:
        """The name of the variable at that place in the order."""
        if not 0 <= level < len(self._index_of_var):
            raise ValueError(f"no variable is at level {level}; there are {len(self.vars)}")
        core = self._manager._core
        numbers = ffi.new("bx_var[]", level + 1)
        core.ask(lib.bx_order, core.pointer, numbers, level + 1)
        return core.names[int(numbers[level])]

    @property
    def var_levels(self) -> dict[str, int]:
        """The level of each variable."""
        return {name: level for level, name in enumerate(self._manager.order)}

    def _reorder(self, var_order: Mapping[str, int] | None) -> None:
        if var_order is None:
            self._manager.reorder()
            return
        if not isinstance(var_order, Mapping):
            raise wrong_type("a mapping from variables to levels", var_order)
        if len(set(var_order.values())) < len(var_order):
            raise ValueError("two variables are given the same level")
        self._manager.reorder(sorted(self._declared(var_order), key=var_order.__getitem__))

    def group(self, vrs: Mapping[str, int]) -> None:
        """For each variable and size, keeps so many levels from it downward together in sifting."""
        order = self._manager.order
        groups = []
        for var, size in vrs.items():
            level = self.level_of_var(var)
            if not 2 <= size <= len(order) - level:
                raise ValueError(
                    f"a group has at least 2 variables, and from {var!r} downward there are "
                    f"{len(order) - level}, so its size cannot be {size}"
                )
            groups.append(order[level : level + size])
        for group in groups:
            self._manager.group(group)
