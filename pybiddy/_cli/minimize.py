"""`pybiddy minimize MODEL`."""

from __future__ import annotations

import argparse
from functools import partial

from ..formats._registry import PROCESS_FORMATS
from .models import add_model_options, open_model, read_process
from .output import BadRequest, Report
from .progress import Progress

SUMMARY = "find the smallest process that is bisimilar to a given one"

BISIMULATIONS = ("strong", "branching", "weak")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_options(parser, circuits=False)
    parser.add_argument(
        "--equivalence", choices=BISIMULATIONS, default="strong", help="default: %(default)s"
    )
    parser.add_argument(
        "-o", "--output", metavar="PATH", help="save the quotient as an .aut file; - for stdout"
    )


def run(options: argparse.Namespace, progress: Progress) -> Report:
    from ..verify._equivalences import minimized

    if options.json and options.output == "-":
        raise BadRequest("--json and the quotient cannot both go to standard output")
    name, data, chosen = open_model(options, progress)
    if chosen not in PROCESS_FORMATS:
        raise BadRequest(f"{name} is not a process: only .aut and CCS files can be minimised")
    process = read_process(name, data, chosen, options.process, options, progress)
    small, classes = minimized(process, options.equivalence, partial(setattr, progress, "stage"))
    table = small._listed()
    fields: dict[str, object] = {
        "classes": str(classes),
        "states": str(len(table.states)),
        "transitions": str(sum(map(len, table.steps.values()))),
    }
    lines = [f"{key}: {value}" for key, value in fields.items()]
    if options.output is not None:
        progress.stage = "saving"
        try:
            small.save(options.output)
        except ValueError as error:  # a label that the format cannot hold
            raise BadRequest(str(error)) from None
    return Report(fields | {"equivalence": options.equivalence}, lines * (options.output != "-"))
