"""The operations of a trace, done by a Manager."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

from .._core import Core
from .._diagram import export
from .._function import Function
from .._manager import Manager
from .._native import ffi, lib
from .._variables import support_of


def operations_of(
    manager: Manager, inputs: Sequence[str], paired: bool
) -> dict[str, Callable[..., Any]]:
    """The table for `Trace.run`. It declares the inputs that are missing."""
    core = manager._core
    variables = manager.declare(*inputs)
    numbers = [core.numbers[name] for name in inputs]
    table: dict[str, Callable[..., Any]] = {
        "variable": manager.var,
        "true": partial(core.constant, True),
        "false": partial(core.constant, False),
        "copy": lambda f: f,
        "size": partial(_plain_size, core),
        "are_equal": operator.eq,
        "not": operator.invert,
        "and": lambda *fs: reduce(operator.and_, fs),
        "or": lambda *fs: reduce(operator.or_, fs),
        "xor": lambda *fs: reduce(operator.xor, fs),
        "nand": lambda *fs: ~reduce(operator.and_, fs),
        "nor": lambda *fs: ~reduce(operator.or_, fs),
        "xnor": lambda *fs: ~reduce(operator.xor, fs),
        "ite": Function.ite,
        "support_vars": lambda f: core.cube(support_of(f)),
        "exists": partial(core.call, lib.bx_exists),
        "forall": partial(core.call, lib.bx_forall),
        "rel_prod": lambda cube, f, g: core.call(lib.bx_and_exists, f, g, cube),
        "restrict": Function.simplify,
    }
    if paired:
        table["vars_curr_to_next"] = _renaming(core, numbers[::2], variables[1::2])
        table["vars_next_to_curr"] = _renaming(core, numbers[1::2], variables[::2])
    return table


def _renaming(
    core: Core, old: list[int], new: tuple[Function, ...]
) -> Callable[[Function], Function]:
    numbers = ffi.new("bx_var[]", old)
    return lambda f: core.call(lib.bx_compose, f, numbers, new, len(new))


def _plain_size(core: Core, f: Function) -> int:
    """A trace records the sizes of BDDs, whatever kind replays it."""
    if core.kind == "bdd":
        return f.node_count(plain=True)
    inner = len(export(core, [f], "bdd", plain=True))
    return inner + 2 if inner else 1
