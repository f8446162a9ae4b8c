"""The methods by which `copy` and `pickle` treat managers and what lives in them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from ._native import Family, Function

_T = TypeVar("_T")


def itself(self: _T, memo: object = None) -> _T:
    """A copy stays in its manager, so that a copied object can still combine its parts."""
    return self


def reduce_root(self: Function | Family) -> tuple[Any, ...]:
    from . import _pickling

    return _pickling.reduce_root(self)
