"""What a writer is given: functions and families of one manager, with their names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from .._core import Core
from .._errors import error_for, wrong_type
from .._family import Family
from .._function import Function
from .._native import lib
from .._variables import checked_name

Root: TypeAlias = Function | Family


@dataclass(frozen=True, eq=False)
class Roots:
    """The last three fields are as in Stored."""

    core: Core
    items: tuple[Root, ...]
    names: tuple[str, ...] | None = None
    values: tuple[int | float, ...] | None = None
    listed: bool = False

    @classmethod
    def of(cls, core: Core, given: object) -> Roots:
        """From one root, an iterable, or a mapping from names or from terminal values."""
        if isinstance(given, Function | Family):
            roots = cls(core, (given,))
        elif isinstance(given, Mapping):
            keys, items = tuple(given), tuple(given.values())
            if keys and all(isinstance(key, int | float) for key in keys):
                roots = cls(core, items, values=keys)
            else:
                roots = cls(core, items, names=tuple(map(checked_name, keys)))
        elif isinstance(given, Iterable) and not isinstance(given, str | bytes):
            roots = cls(core, tuple(given), listed=True)
        else:
            raise wrong_type("a Function, a Family, or a sequence or mapping of them", given)
        for root in roots.items:
            if not isinstance(root, Function | Family):
                raise wrong_type("a Function or a Family", root)
            if root._core is not core:
                raise error_for(lib.BX_FOREIGN)
        return roots

    def labels(self) -> list[str]:
        """What to call each root in front of a user."""
        if self.values is not None:
            return list(map(str, self.values))
        return list(self.names or (f"root {i + 1}" for i in range(len(self.items))))
