"""The functions that need more than a conversion of each argument."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Iterable
from typing import Any

from .._errors import error_for
from .._native import ffi, lib
from ._call import Call, decode
from ._signatures import Parameter
from ._types import Biddy_Manager, Biddy_XY, new_manager

MANAGER = Parameter("MNG", "Biddy_Manager", "manager", optional=True)
_TYPE = Parameter("type", "int", "integer")
_VARIABLE = Parameter("v", "Biddy_Variable", "variable")
_USABLE_TYPES = [f"BIDDYTYPE{name}" for name in ("OBDD", "OBDDC", "ZBDD", "ZBDDC", "TZBDD")]

Arguments = tuple[Any, ...]


def open_manager(call: Call, value: object) -> Biddy_Manager:
    call.manager(value, MANAGER)
    assert call.owner is not None
    return call.owner


def _close(call: Call, manager: Biddy_Manager) -> None:
    if manager is call.backend.anonymous:
        call.backend.anonymous = None
    pointer, manager._pointer = manager._pointer, None
    manager._caches, manager._data = [], {}
    call.backend.abandon(pointer)


def _init(call: Call, arguments: Arguments) -> Biddy_Manager | None:
    backend = call.backend
    anonymous = len(arguments) == 2 and arguments[0] is None
    if len(arguments) != 1 + anonymous:
        raise TypeError(
            "Biddy_InitMNG(type) returns a new manager, and Biddy_InitMNG(None, type) makes the"
            " anonymous one"
        )
    number = call.integer(arguments[-1], _TYPE)
    if number not in [backend.header.constants[name] for name in _USABLE_TYPES]:
        raise ValueError(f"Biddy_InitMNG: type must be one of {', '.join(_USABLE_TYPES)}")
    backend.before_init()
    manager, cell = new_manager(backend), ffi.new("Biddy_Manager *")
    backend.attempt(call, backend.entry(call.name).symbol, (cell, number))
    if not cell[0]:
        raise error_for(lib.BX_NO_MEMORY)
    manager._pointer = cell[0]
    backend.after_init(cell[0])
    if not anonymous:
        return manager
    if backend.anonymous is not None:
        _close(call, backend.anonymous)
    backend.anonymous = manager
    return None


def _exit(call: Call, arguments: Arguments) -> None:
    _close(call, open_manager(call, arguments[0]))


def _add_cache(call: Call, arguments: Arguments) -> None:
    manager, function = open_manager(call, arguments[0]), arguments[1]
    if not callable(function):
        raise call.wrong_type(Parameter("gc", "", "cache"), "callable", function)
    if not manager._caches:
        call.ask("AddCache", call.backend.callbacks.caches)
    manager._caches.append(function)


def _set_data(call: Call, arguments: Arguments) -> None:
    """Any object will do. C sees a number as a double, for Biddy_EvalProbability."""
    manager, data = open_manager(call, arguments[0]), arguments[2]
    variable, cell = call.variable(arguments[1], _VARIABLE), ffi.NULL
    if isinstance(data, numbers.Real):
        cell = manager._cells.setdefault(variable, ffi.new("double *"))
        cell[0] = float(data)
    call.ask("SetVariableData", variable, cell)
    manager._data[variable] = data


def _get_data(call: Call, arguments: Arguments) -> object:
    manager = open_manager(call, arguments[0])
    return manager._data.get(call.variable(arguments[1], _VARIABLE))


def _clear_data(call: Call, arguments: Arguments) -> None:
    manager = open_manager(call, arguments[0])
    call.ask("ClearVariablesData")
    manager._data = {}


def _print_info(call: Call, arguments: Arguments) -> None:
    open_manager(call, arguments[0])
    file = arguments[1]
    if file is not None and not hasattr(file, "write"):
        raise call.wrong_type(Parameter("file", "", "stream"), "a text file or None", file)
    text, size = ffi.new("char **"), ffi.new("size_t *")
    stream = lib.open_memstream(text, size)
    if not stream:
        raise MemoryError
    try:
        call.ask("PrintInfo", ffi.cast("void *", stream))
        lib.fflush(stream)
        print(decode(ffi.buffer(text[0], size[0])[:]), end="", file=file)
    finally:
        lib.fclose(stream)
        lib.free(text[0])


def _write_bddview(call: Call, arguments: Arguments) -> Any:
    manager, filename, f, label, table = arguments
    if table is not None:
        open_manager(call, manager)
        rows = list(table) if isinstance(table, Iterable) else [table]
        for row in rows:
            if not isinstance(row, Biddy_XY):
                raise call.wrong_type(Parameter("table", "", "table"), "a list of Biddy_XY", row)
        # C cannot see where the array ends. The label comes before the nodes.
        needed = call.ask("WriteBddview", os.devnull, f, label, None) + 1
        if len(rows) < needed:
            raise ValueError(f"Biddy_WriteBddview: table needs {needed} entries, not {len(rows)}")
        table = rows
    return call.backend.invoke(call, (manager, filename, f, label, table))


SPECIAL: dict[str, Callable[[Call, Arguments], Any]] = {
    "Biddy_InitMNG": _init,
    "Biddy_ExitMNG": _exit,
    "Biddy_Managed_AddCache": _add_cache,
    "Biddy_Managed_SetVariableData": _set_data,
    "Biddy_Managed_GetVariableData": _get_data,
    "Biddy_Managed_ClearVariablesData": _clear_data,
    "Biddy_Managed_PrintInfo": _print_info,
    "Biddy_Managed_WriteBddview": _write_bddview,
}
