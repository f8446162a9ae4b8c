"""Named formulae."""

from __future__ import annotations

from collections.abc import Iterator, MutableMapping

from ._core import Core
from ._native import Function, lib
from ._variables import checked_name


class Formulas(MutableMapping[str, Function]):
    """A view of a manager's named functions."""

    def __init__(self, core: Core) -> None:
        self._core = core

    def __getitem__(self, name: str) -> Function:
        return self._core.call(lib.bx_clone, self._core.formulas[name])

    def __setitem__(self, name: str, f: Function) -> None:
        self._core.formulas[checked_name(name)] = self._core.keep(f)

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
