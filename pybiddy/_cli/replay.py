"""`pybiddy replay TRACE`."""

from __future__ import annotations

import argparse
import time

from .._function import Function
from ..formats._source import read_text
from ..formats._trace import Check
from ..formats._trace_operations import operations_of
from ..formats._trace_reader import parse_trace
from .options import new_manager
from .output import Report, Status, digits
from .progress import Progress

SUMMARY = "replay a BDD trace, and check the sizes and comparisons that it records"

_SHOWN = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("trace", metavar="TRACE", help="plain or gzip; - for stdin")
    parser.add_argument("--format", choices=["trace"], help="the only format that can be replayed")
    parser.add_argument(
        "--cube-first",
        action="store_true",
        help="read exists(cube, f), as in Yang's own files; default: exists(f, cube)",
    )


def run(options: argparse.Namespace, progress: Progress) -> Report:
    progress.stage = "reading"
    trace = parse_trace(read_text(options.trace), options.cube_first)
    manager = new_manager(options, auto_reorder=False)  # the sizes hold in the trace's order only

    progress.stage = f"replaying {len(trace.steps):,} operations"
    live: dict[str, Function] = {}
    start = time.perf_counter()
    checks = list(trace.run(operations_of(manager, trace.inputs, trace.paired), live))
    seconds = round(time.perf_counter() - start, 3)

    progress.stage = "counting"
    wrong = [check for check in checks if check.found != check.step.expected]
    figures = {
        "variables": len(trace.inputs),
        "operations": len(trace.steps),
        "checks": len(checks),
        "mismatches": len(wrong),
        "seconds": seconds,
    }
    fields = {
        **figures,
        "first_mismatches": [
            {"line": step.line, "expected": step.expected, "found": found}
            for step, found in wrong[:_SHOWN]
        ],
        "names": list(trace.outputs),
        "models": [digits(live[name].count(over=len(trace.inputs))) for name in trace.outputs],
    }
    lines = [*map(_describe, wrong[:_SHOWN]), *(f"{key}: {n}" for key, n in figures.items())]
    if wrong and wrong[0].step.operation in ("exists", "forall"):
        lines.append(f"try it {'without' if options.cube_first else 'with'} --cube-first")
    return Report(fields, lines, Status.DOES_NOT_HOLD if wrong else Status.DONE)


def _describe(check: Check) -> str:
    step, found = check
    if step.result is None:
        verdict = "are equal" if found else "differ"
        return f"line {step.line}: {' and '.join(step.operands)} {verdict}, against the record"
    return f"line {step.line}: {step.result} has {found} nodes, not {step.expected}"
