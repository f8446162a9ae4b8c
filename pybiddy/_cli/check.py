"""`pybiddy check MODEL [PROPERTY]`."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from .._errors import ParseError, TooManyVariablesError
from .models import add_model_options, read_model
from .output import BadRequest, Report, Status
from .progress import Progress

if TYPE_CHECKING:
    from ..verify import LTS, Circuit, Result, Trace

SUMMARY = "check a property of a process or a circuit, and show a run that breaks it"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_options(parser)
    parser.add_argument(
        "property",
        nargs="?",
        metavar="PROPERTY",
        help="a temporal formula; default: no deadlock in a process, no bad state in a circuit",
    )


def run(options: argparse.Namespace, progress: Progress) -> Report:
    model = read_model(options, progress)
    progress.stage = "checking"
    try:
        result = _verdict(model, options.property)
    except ParseError as error:
        raise ParseError(error.cause, "the property", error.line, error.column) from None
    except TooManyVariablesError:
        raise
    except ValueError as error:
        raise BadRequest(str(error)) from None
    status = Status.DONE if result else Status.DOES_NOT_HOLD
    return Report({"holds": result.holds} | trace_fields(result.trace), [str(result)], status)


def _verdict(model: LTS | Circuit, formula: str | None) -> Result:
    from ..verify import Circuit

    if isinstance(model, Circuit):
        return model.check(formula)
    return model.deadlock_free() if formula is None else model.check(formula)


def trace_fields(trace: Trace | None) -> dict[str, object]:
    """A run for --json: each state, with the action and the inputs by which it is left."""
    if trace is None:
        return {"steps": None, "trace": None, "loop": None, "deadlock": None}
    entries: list[dict[str, object]] = [{"state": state} for state in trace.states]
    for entry, action in zip(entries, trace.actions, strict=False):
        if action is not None:
            entry["action"] = action
    for entry, inputs in zip(entries, trace.inputs, strict=False):
        if inputs:
            entry["inputs"] = inputs
    return {"steps": trace.steps, "trace": entries, "loop": trace.loop, "deadlock": trace.deadlock}
