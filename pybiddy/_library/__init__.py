"""Manager(library=path): a Core that answers the engine's entries with an installed Biddy.

An entry that is neither a method of Entries nor listed in _QUERIES is refused, so a new feature
needs no word here unless it is to work on such a library.
"""

from __future__ import annotations

import os
from typing import Any, NoReturn

from .. import _native
from .._core import Core
from .._errors import error_for
from .._native import Function, Handle, Resource, ffi, lib
from .entries import Entries
from .session import TURN, Held

# These make no function, and the built-in engine answers them on a copy of the diagram. The
# original counts in doubles, cannot list, and 1.7.1 gets plain node counts and values wrong.
_QUERIES = {
    "bx_count",
    "bx_evaluate",
    "bx_list",
    "bx_listing_next",
    "bx_listing_variables",
    "bx_node_count",
    "bx_support",
}
_OPTIONS_REFUSED = {lib.BX_MAX_MEMORY: "limit its memory", lib.BX_AUTO_REORDER: "reorder by itself"}


class LibraryCore(Core):
    """The inherited engine numbers the variables, and holds nothing but the copies for queries."""

    __slots__ = ("biddy", "copies", "path")

    def __init__(self, kind: str, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        if kind != "bdd":
            self.refuse(f"run the {kind} kind")
        super().__init__(kind)
        # Without a pointer, nothing can build a function in the engine behind this class's back.
        self.copies, self.pointer = self.pointer, ffi.NULL
        self.biddy = Entries(self.path)

    def refuse(self, what: str) -> NoReturn:
        raise NotImplementedError(
            f"the back end library={self.path!r} cannot {what}; a Manager without library= can"
        )

    def call(self, entry: Any, *args: object) -> Function:
        return _native.guest(self, TURN.run(lambda: self.biddy.hold(self._run(entry, args))))

    def family(self, entry: Any, *args: object) -> NoReturn:
        self.refuse("hold families")

    def ask(self, entry: Any, *args: object) -> Any:
        return TURN.run(lambda: self._run(entry, args))

    def acquire(self, free: Any, entry: Any, *args: object) -> Resource:
        if entry.__name__ not in _QUERIES:
            self.refuse(f"do this ({entry.__name__})")
        return super().acquire(free, entry, *TURN.run(lambda: self._passed(args, self._copy)))

    def __reduce__(self) -> NoReturn:
        self.refuse("be pickled")

    def keep(self, f: Function) -> object:
        return _native.held_by(self.own(f))

    def variable_limit(self) -> int:
        return self.biddy.variable_limit

    def variables(self, first: int, count: int) -> tuple[Function, ...]:
        return tuple(map(self.literal, range(first, first + count)))

    def _run(self, entry: Any, args: tuple[Any, ...]) -> Any:
        """The compiled slots give the entry by name."""
        name: str = getattr(entry, "__name__", entry)
        self.biddy.prepare(len(self.numbers))
        if name in _QUERIES:
            return super().ask(entry, *self._passed(args, self._copy))
        if name == "bx_set_option":
            _, option, value = args
            if value and option != lib.BX_THREADS:
                self.refuse(_OPTIONS_REFUSED.get(option, "set this option"))
            return True
        if not hasattr(self.biddy, name):
            self.refuse(f"do this ({name})")
        return getattr(self.biddy, name)(*self._passed(args, lambda held: held.edge))

    def _passed(self, argument: Any, convert: Any) -> Any:
        if type(argument) is tuple:
            return tuple(self._passed(item, convert) for item in argument)
        if isinstance(argument, Function):
            if argument._core is not self:
                raise error_for(lib.BX_FOREIGN)
            argument = _native.held_by(argument)
        return convert(argument) if isinstance(argument, Held) else argument

    def _copy(self, held: Held) -> Handle:
        """The function in the built-in engine, whose order follows the library's."""

        def build(entry: Any, *args: object) -> Handle:
            return _native.call(Handle, self.engine, entry, args)

        if self.biddy.sifted:
            order = self.biddy.order()
            super().ask(lib.bx_set_order, self.copies, order, len(order))
            self.biddy.sifted = False
        if held.copy is None:
            held.copy = self.biddy.fold(
                held.edge,
                lambda value: build(lib.bx_constant, self.copies, value),
                lambda v, low, high: build(
                    lib.bx_ite, build(lib.bx_literal, self.copies, v), high, low
                ),
            )
        return held.copy
