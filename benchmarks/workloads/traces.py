"""Recorded runs of the model checker SMV, replayed operation by operation."""

import json
import operator
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..packages import Function, Package
from ..workload import SHARED, Outcome, Workload

FOLDER = SHARED / "formats/trace"
_SET_OPERAND = {"exists": 1, "rel_prod": 0}


def _program(path: str) -> dict[str, Any]:
    """The trace with each set of variables spelled out, because OxiDD cannot tell a support."""
    from pybiddy import Manager
    from pybiddy.formats._registry import read
    from pybiddy.formats._trace_operations import operations_of

    trace = read(path, "trace")
    table = operations_of(Manager(), trace.inputs, trace.paired)
    live = {name: table["variable"](name) for name in trace.inputs}
    steps = []
    for _, result, operation, names, _, released in trace.steps:
        operands = list(names)
        live[result] = table[operation](*map(live.get, names))
        if operation == "restrict" and not live[names[1]].is_true:
            raise ValueError("OxiDD cannot simplify by a care set")
        chosen = None
        if operation == "support_vars":
            chosen = live[operands.pop()].support
        elif operation in _SET_OPERAND:
            chosen = live[operands.pop(_SET_OPERAND[operation])].support
        numbers = chosen and sorted(map(trace.inputs.index, chosen))
        steps.append((result, operation, operands, numbers, released))
        for name in released:
            del live[name]
    return {"inputs": trace.inputs, "outputs": trace.outputs, "steps": steps}


def read_trace(path: Path) -> dict[str, Any]:
    """In another process, so that pybiddy adds nothing to a peer's memory."""
    code = f"import json, {__name__} as t; print(json.dumps(t._program({str(path)!r})))"
    root = Path(__file__).parents[2]
    return json.loads(subprocess.check_output([sys.executable, "-c", code], cwd=root))


def replay(package: Package, program: dict[str, Any]) -> Outcome:
    variables = package.declare(len(program["inputs"]))
    now = range(0, len(variables), 2)
    table: dict[str, Callable[..., Any]] = {
        "true": lambda: package.true,
        "false": lambda: package.false,
        "are_equal": operator.eq,
        "not": operator.invert,
        "and": operator.and_,
        "or": operator.or_,
        "xor": package.xor,
        "ite": package.ite,
        "restrict": lambda f, care: f,
        "support_vars": lambda chosen: chosen,
        "exists": package.exists,
        "rel_prod": package.and_exists,
        "vars_curr_to_next": package.renaming({i: i + 1 for i in now}),
        "vars_next_to_curr": package.renaming({i + 1: i for i in now}),
    }
    live: dict[str, Function] = dict(zip(program["inputs"], variables, strict=True))
    sets: dict[tuple[int, ...], object] = {}
    verdicts = []
    for result, operation, names, numbers, released in program["steps"]:
        operands = [live[name] for name in names]
        if numbers is not None:
            if (key := tuple(numbers)) not in sets:
                sets[key] = package.variable_set(key)
            operands.append(sets[key])
        if result is None:
            verdicts.append(int(table[operation](*operands)))
        else:
            live[result] = table[operation](*operands)
        for name in released:
            del live[name]
    return Outcome([live[name] for name in program["outputs"]], len(variables), verdicts)


WORKLOADS = [
    Workload(
        name,
        "fixpoint",
        replay,
        (),
        {"cudd": {}, "oxidd": {"cache": cache}},
        file=FOLDER / f"{name}.trace",
        read=read_trace,
    )
    for name, cache in (("dme1", 18), ("dme2", 16), ("abp4", 20), ("guidance", 18))
]
