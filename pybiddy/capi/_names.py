"""The interface of the built-in library. Type checkers read _names.pyi instead."""

from ._backend import BUILT_IN
from ._interface import interface_of

_interface = interface_of(BUILT_IN)
globals().update(_interface)
__all__ = list(_interface)
