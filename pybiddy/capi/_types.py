"""Biddy's types. Scripts cannot make edges or managers of their own."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, TypeAlias, final

if TYPE_CHECKING:
    from ._backend import Backend

TAG_SHIFT = 48
UNTAGGED = (1 << TAG_SHIFT) - 1


@final
class Biddy_Manager:
    """A manager, from Biddy_InitMNG. It is freed by Biddy_ExitMNG, or once nothing refers to it."""

    __module__ = "pybiddy.capi"
    __slots__ = ("_backend", "_caches", "_cells", "_data", "_pointer", "_variables")
    _backend: Backend
    _pointer: Any  # None once it is closed
    _variables: int  # it has at least this many, with variable 0
    _caches: list[Biddy_GCFunction]
    _data: dict[int, object]
    _cells: dict[int, Any]  # the doubles that the variables' data point to

    def __new__(cls) -> Biddy_Manager:
        raise TypeError("managers come from Biddy_InitMNG")

    def __del__(self) -> None:
        pointer, self._pointer = self._pointer, None
        if pointer is not None:
            self._backend.abandon(pointer)

    def __repr__(self) -> str:
        return f"<{'closed ' * (self._pointer is None)}Biddy_Manager at {id(self):#x}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Biddy_Manager cannot be pickled or copied")


@final
class Biddy_Edge:
    """An edge. Equal functions of one manager are equal edges. Holding one does not protect it."""

    __module__ = "pybiddy.capi"
    __slots__ = ("_bits", "_manager", "_serial")
    _manager: Biddy_Manager
    _bits: int
    _serial: int  # tells it from a later edge at the same address

    def __new__(cls) -> Biddy_Edge:
        raise TypeError("edges come from calls such as Biddy_AddVariableByName")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Biddy_Edge):
            return NotImplemented
        return (
            self._bits == other._bits
            and self._serial == other._serial
            and self._manager is other._manager
        )

    def __hash__(self) -> int:
        return hash(self._bits)

    def __repr__(self) -> str:
        tag = self._bits >> TAG_SHIFT
        notes = ", marked" * (self._bits & 1) + f", tag {tag}" * (tag != 0)
        return f"<Biddy_Edge to {self._bits & UNTAGGED & ~1:#x}{notes}>"

    def __copy__(self) -> Biddy_Edge:
        return self

    def __deepcopy__(self, memo: object) -> Biddy_Edge:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Biddy_Edge cannot be pickled")


class Biddy_XY(NamedTuple):
    """The text and the place of one node, for Biddy_WriteBddview."""

    id: int
    label: str
    x: int
    y: int
    isConstant: bool = False


Biddy_Boolean: TypeAlias = bool
Biddy_String: TypeAlias = str
Biddy_Variable: TypeAlias = int
Biddy_Cache: TypeAlias = object
Biddy_GCFunction: TypeAlias = Callable[[Biddy_Manager], object]
Biddy_LookupFunction: TypeAlias = Callable[[str], Biddy_Edge | tuple[int, Biddy_Edge | None] | None]


def new_manager(backend: Backend) -> Biddy_Manager:
    manager = object.__new__(Biddy_Manager)
    manager._pointer = None
    manager._backend = backend
    manager._variables = 1
    manager._caches, manager._data, manager._cells = [], {}, {}
    return manager


def new_edge(manager: Biddy_Manager, bits: int, serial: int) -> Biddy_Edge:
    edge = object.__new__(Biddy_Edge)
    edge._manager = manager
    edge._bits = bits
    edge._serial = serial
    return edge
