"""Named formulae."""

from __future__ import annotations

from collections.abc import Iterator, MutableMapping

from ._core import Core
from ._native import Function, Handle, call, lib
from ._variables import checked_name


class Formulas(MutableMapping[str, Function]):
    """A view of a manager's named functions."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def __getitem__(self, name: str) -> Function:
        return self._core.call(lib.bx_clone, self._core.formulas[name])

    def __setitem__(self, name: str, f: Function) -> None:
        core = self._core
        # A Function would refer back to the core, and neither would ever be freed.
        core.formulas[checked_name(name)] = call(Handle, core.engine, lib.bx_clone, (core.own(f),))

    def __delitem__(self, name: str) -> None:
        del self._core.formulas[name]

    def __contains__(self, name: object) -> bool:
        return name in self._core.formulas

    def __iter__(self) -> Iterator[str]:
        return iter(self._core.formulas)

    def __len__(self) -> int:
        return len(self._core.formulas)

    def clear(self) -> None:
        # The inherited one clones each function, which fails when memory is short.
        self._core.formulas.clear()

    def __repr__(self) -> str:
        return repr(dict(self))
