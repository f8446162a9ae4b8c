"""Between the edges of the built-in library and Functions. Neither way cleans or adds a formula."""

from __future__ import annotations

from typing import Any

from .._errors import wrong_type
from .._manager import Manager
from .._native import Function, ffi, lib
from .._variables import add_names, support_of
from ._backend import BUILT_IN
from ._call import Call
from ._signatures import Parameter
from ._special import open_manager
from ._types import Biddy_Edge, Biddy_Manager

_EDGE = Parameter("f", "Biddy_Edge", "edge")


def _renumbering(numbers: dict[int, int]) -> Any:
    array = ffi.new("bx_var[]", max(numbers, default=0) + 1)
    for old, new in numbers.items():
        array[old] = new
    return array


def to_function(f: Biddy_Edge, manager: Manager) -> Function:
    """The edge's function in a Manager of any kind and order.

    Variables are matched by name. Those that `f` depends on are declared if they are missing.
    """
    if not isinstance(manager, Manager):
        raise wrong_type("a Manager", manager)
    core = manager._core

    def convert(call: Call, _: object) -> Function:
        pointer = call.edge(f, _EDGE)
        formula = BUILT_IN.attempt(call, lib.bx_formula_of_edge, (pointer,))
        try:
            room = BUILT_IN.statistic(call, "VariableTableNum")
            support = ffi.new("bx_var[]", room)
            count = core.ask(lib.bx_support, formula, support, room)
            names = {each: call.ask("GetVariableName", each) for each in support[0:count]}
            add_names(core, list(names.values()))
            numbers = _renumbering({each: core.numbers[name] for each, name in names.items()})
            return core.call(lib.bx_copy, core.pointer, formula, numbers, len(numbers))
        finally:
            lib.bx_release(formula)

    function: Function = BUILT_IN.run("to_function", convert, None)
    return function


def from_function(f: Function, MNG: Biddy_Manager | None = None) -> Biddy_Edge:
    """A fresh edge for the Function, in a manager of any type and order or in the anonymous one.

    Variables are matched by name. Those that `f` depends on are added, as by Biddy_FoaVariable
    with TRUE, if they are missing.
    """
    if not isinstance(f, Function):
        raise wrong_type("a Function", f)
    core = f._core

    def convert(call: Call, _: object) -> Biddy_Edge | None:
        pointer = open_manager(call, MNG)._pointer
        engine, support = lib.bx_engine_of(pointer), support_of(f)
        # New variables keep their order also in the types that grow at the top.
        if lib.bx_manager_kind(engine) != lib.BX_BDD:
            support.reverse()
        numbers = _renumbering(
            {each: call.ask("FoaVariable", core.names[each], True) for each in support}
        )
        # A handle could outlive the manager in a traceback, so this one must not be a handle.
        formula = BUILT_IN.attempt(call, lib.bx_copy, (engine, f, numbers, len(numbers)))
        try:
            return call.edge_at(BUILT_IN.attempt(call, lib.bx_edge_of_formula, (pointer, formula)))
        finally:
            lib.bx_release(formula)

    edge: Biddy_Edge = BUILT_IN.run("from_function", convert, None)
    return edge
