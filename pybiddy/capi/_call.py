"""One call of the library: its arguments checked and converted, its results and its failure."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any, SupportsIndex

from .._errors import ParseError, error_for
from .._native import ffi, lib
from ._headers import bytes_at, stem
from ._signatures import Parameter
from ._types import Biddy_Edge, Biddy_Manager, Biddy_XY, new_edge

if TYPE_CHECKING:
    from ._backend import Backend

POINTER, _ADDRESS = ffi.typeof("void *"), ffi.typeof("uintptr_t")

_CAUSES = {
    lib.BX_FOREIGN: "an edge belongs to another manager; Biddy_Copy moves one across",
    lib.BX_BAD_VARIABLE: "a variable is not in use, or cannot stand in that place",
    lib.BX_BAD_ARGUMENT: "an argument is out of range, or is not what the call needs",
    lib.BX_NOT_A_CUBE: "a set of variables must have the form that Biddy_Support gives",
}
_RECLAIMED = (
    "has been reclaimed or has gone stale: protect it with Biddy_AddFormula across Biddy_Clean and"
    " Biddy_Purge, and fetch formulae again after reordering a TZBDD"
)
_RESULT_TO_FREE = {"About", "Eval0", "GetOrdering", "ReadBDDLFile", "ReadBddview"}


def decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


@cache
def _range_of(ctype: str) -> range:
    size = 1 << 8 * ffi.sizeof(ctype)
    return range(-size // 2, size // 2) if ctype == "int" else range(size)


class Call:
    """A method named after a role converts an argument of that role."""

    __slots__ = (
        "allowed",
        "backend",
        "failure",
        "file",
        "kept",
        "managers",
        "name",
        "outs",
        "owner",
    )

    def __init__(self, backend: Backend, name: str) -> None:
        self.backend = backend
        self.name = name
        self.owner: Biddy_Manager | None = None  # of the edges that follow
        self.managers: list[Biddy_Manager] = []
        self.kept: list[object] = []
        self.outs: list[tuple[Callable[[Any], object], Any]] = []
        self.file: str | None = None
        self.failure: BaseException | None = None  # of a callback
        self.allowed: Callable[[str], object] | None = None  # what a running callback may call

    def about(self, parameter: Parameter) -> str:
        return f"Biddy_{stem(self.name)}: {parameter.name}"

    def wrong_type(self, parameter: Parameter, expected: str, value: object) -> TypeError:
        found = "None" if value is None else type(value).__name__
        return TypeError(f"{self.about(parameter)} must be {expected}, not {found}")

    def manager(self, value: object, parameter: Parameter) -> Any:
        if value is None:
            value = self.backend.anonymous
            if value is None:
                raise RuntimeError(
                    f"Biddy_{stem(self.name)}: there is no anonymous manager; call Biddy_Init first"
                )
        if not isinstance(value, Biddy_Manager):
            raise self.wrong_type(parameter, "a Biddy_Manager or None", value)
        self.check_open(value, parameter, "is")
        # Only the second manager of Biddy_Copy is not the owner of the edge that follows it.
        if self.owner is None or self.name != "Biddy_Managed_Copy":
            self.owner = value
        self.managers.append(value)
        return value._pointer

    def check_open(self, manager: Biddy_Manager, parameter: Parameter, verb: str) -> None:
        if manager._backend is not self.backend:
            raise ValueError(f"{self.about(parameter)} {verb} a manager of another library")
        if manager._pointer is None:
            raise ValueError(f"{self.about(parameter)} {verb} a manager that has been closed")

    def edge(self, value: object, parameter: Parameter) -> Any:
        if not isinstance(value, Biddy_Edge):
            if value is None and parameter.optional:
                return ffi.NULL
            raise self.wrong_type(parameter, "a Biddy_Edge", value)
        if value._manager is not self.owner:
            self.check_open(value._manager, parameter, "belongs to")
            if self.owner is not None:
                raise ValueError(
                    f"{self.about(parameter)} belongs to another manager; see Biddy_Copy"
                )
            self.owner = value._manager
        pointer = ffi.cast(POINTER, value._bits)
        if self.backend.serial(pointer) == value._serial != 0:
            return pointer
        if self.name == "Biddy_Managed_IsOK":
            return ffi.NULL
        raise ValueError(f"{self.about(parameter)} {_RECLAIMED}")

    def integer(self, value: object, parameter: Parameter) -> int:
        if type(value) is not int:
            if not isinstance(value, (int, SupportsIndex)):
                raise self.wrong_type(parameter, "an int", value)
            value = int(value.__index__())
        valid = _range_of(parameter.ctype)
        if value not in valid:
            raise ValueError(f"{self.about(parameter)} must be from {valid[0]} to {valid[-1]}")
        return value

    def variable(self, value: object, parameter: Parameter) -> int:
        number, owner = self.integer(value, parameter), self.owner
        assert owner is not None
        if number >= owner._variables:
            owner._variables = self.backend.statistic(self, "VariableTableNum")
        if number >= owner._variables:
            raise ValueError(f"{self.about(parameter)} is {number}, which no variable has")
        return number

    def truth(self, value: object, parameter: Parameter) -> bytes:
        if not isinstance(value, (int, SupportsIndex)):
            raise self.wrong_type(parameter, "TRUE or FALSE", value)
        return b"\1" if value.__index__() else b"\0"

    def real(self, value: object, parameter: Parameter) -> float:
        if not isinstance(value, numbers.Real):
            raise self.wrong_type(parameter, "a number", value)
        return float(value)

    def text(self, value: object, parameter: Parameter) -> Any:
        if value is None and parameter.optional:
            return ffi.NULL
        if not isinstance(value, str):
            raise self.wrong_type(parameter, "a str", value)
        return self._characters(str.encode(value, "utf-8", "surrogateescape"), parameter)

    def path(self, value: object, parameter: Parameter) -> Any:
        if not isinstance(value, (str, os.PathLike)):
            return self.text(value, parameter)
        name = os.fsencode(value)
        self.file = os.fsdecode(name)
        return self._characters(name, parameter)

    def _characters(self, data: bytes, parameter: Parameter) -> Any:
        if b"\0" in data:
            raise ValueError(f"{self.about(parameter)} has a NUL character")
        # A copy, because Biddy writes into some of its arguments.
        self.kept.append(copy := ffi.new("char[]", data))
        return copy

    def buffer(self, value: object, parameter: Parameter) -> Any:
        if value is None:
            return ffi.NULL
        start = self.text(value, parameter)
        cell = self.out(None, parameter)
        cell[0] = lib.strdup(start)
        if not cell[0]:
            raise MemoryError
        return cell

    def out(self, _: object, parameter: Parameter) -> Any:
        cell = ffi.new(parameter.ctype)
        if parameter.ctype == "Biddy_String *":
            cell = ffi.gc(cell, lambda cell: lib.free(cell[0]))
        self.outs.append((self.reader(parameter.ctype.removesuffix(" *")), cell))
        return cell

    def lookup(self, value: object, parameter: Parameter) -> Any:
        if value is None:
            return ffi.NULL
        if not callable(value):
            raise self.wrong_type(parameter, "callable or None", value)
        return self.backend.callbacks.lookup(self, value)

    def table(self, value: list[Biddy_XY] | None, parameter: Parameter) -> Any:
        if value is None:
            return ffi.NULL
        number = Parameter("an entry of table", "int", "integer")
        rows = [
            (
                self.integer(row.id, number),
                self.text(row.label, number),
                self.integer(row.x, number),
                self.integer(row.y, number),
                self.truth(row.isConstant, number),
            )
            for row in value
        ]
        return self.backend.ffi.new("Biddy_XY[]", rows)

    def ready(self, value: object, _: Parameter) -> object:
        """For what the functions of _special.py have converted."""
        return value

    cache = stream = data = ready

    def ask(self, function: str, *arguments: object) -> Any:
        """Makes another call on the same manager."""
        return self.backend.invoke(
            Call(self.backend, f"Biddy_Managed_{function}"), (self.owner, *arguments)
        )

    def reader(self, ctype: str) -> Callable[[Any], object]:
        if ctype == "Biddy_Edge":
            return self.edge_at
        return _READERS.get(ctype, _unchanged)

    def edge_at(self, pointer: Any) -> Biddy_Edge | None:
        if not pointer:
            return None
        owner = self.managers[-1] if self.managers else self.owner
        assert owner is not None
        bits = int(ffi.cast(_ADDRESS, pointer))
        return new_edge(owner, bits, self.backend.serial(pointer))

    def results(self, ctype: str, raw: Any) -> object:
        result = self.reader(ctype)(raw)
        # An empty text stands for failure, and is not on the heap.
        if ctype == "Biddy_String" and result and stem(self.name) in _RESULT_TO_FREE:
            lib.free(raw)
        if not self.outs:
            return result
        values = [result] * (ctype != "void") + [read(cell[0]) for read, cell in self.outs]
        return values[0] if len(values) == 1 else tuple(values)

    def error(self, code: int) -> BaseException:
        """The exception for a bx_error."""
        if code in (lib.BX_BAD_TEXT, lib.BX_FILE_ERROR):
            fault = self.backend.lib.bx_last_text_error()
            if code == lib.BX_FILE_ERROR:
                return OSError(fault.system_error, os.strerror(fault.system_error), self.file)
            cause = bytes_at(fault.cause).decode("utf-8", "replace")
            return ParseError(cause, self.file, fault.line or None, fault.column or None)
        if code == lib.BX_STALE_EDGE:
            return ValueError(f"Biddy_{stem(self.name)}: an edge {_RECLAIMED}")
        error = ValueError(_CAUSES[code]) if code in _CAUSES else error_for(code)
        if isinstance(error, ValueError):
            error.args = (f"Biddy_{stem(self.name)}: {error}",)
        return error


def _unchanged(value: object) -> object:
    return value


_READERS: dict[str, Callable[[Any], object]] = {
    "Biddy_Boolean": lambda value: value != b"\0",
    "Biddy_String": lambda pointer: decode(bytes_at(pointer)) if pointer else None,
    "char": decode,
}
