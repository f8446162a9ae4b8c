"""Helpers for classes whose methods are plain functions in a module per topic."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

_V = TypeVar("_V")

if TYPE_CHECKING:

    class computed(Generic[_V]):
        """`property`, whose type checkers lose when it is not used as a decorator."""

        def __init__(self, getter: Callable[[Any], _V]) -> None: ...
        def __get__(self, instance: object, owner: type | None = None) -> _V: ...

else:
    computed = property

_T = TypeVar("_T", bound=type)


def completes(compiled: type) -> Callable[[_T], _T]:
    """Moves the body of a class into a compiled handle type, which then takes its place.

    A subclass would make every object slower to create and to free.
    """

    def move(body: _T) -> _T:
        for name, value in vars(body).items():
            if name not in ("__dict__", "__weakref__", "__module__"):
                setattr(compiled, name, value)
        return cast(_T, compiled)

    return move
