"""`pybiddy reach MODEL`."""

from __future__ import annotations

import argparse

from .models import add_model_options, read_model
from .output import BadRequest, Report, digits
from .progress import Progress

SUMMARY = "count the reachable states and deadlocks of a process or a circuit"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_options(parser)
    parser.add_argument(
        "--breadth-first", action="store_true", help="also for a composition, to find its depth"
    )
    parser.add_argument("--transitions", action="store_true", help="count those of a process too")
    parser.add_argument(
        "--steps", type=_steps, metavar="N", help="stop after N steps, and count after each"
    )


def run(options: argparse.Namespace, progress: Progress) -> Report:
    from ..verify import LTS

    model = read_model(options, progress)
    if options.transitions and (options.steps is not None or not isinstance(model, LTS)):
        raise BadRequest("--transitions is only for a process, and without --steps")
    space = model._space
    limit, depth, complete = options.steps, None, True
    counts = []
    if options.breadth_first or limit is not None or len(space.relation.events) <= 1:
        reached, depth = space.initial, 0
        for distance, (_, found) in enumerate(space.layers(space.initial)):
            reached, depth = found, distance
            if limit is not None:
                counts.append(digits(space.count(reached)))
            if distance == limit:
                complete = False
                break
        if complete:
            space.reachable = reached
    else:
        reached = space.reachable

    progress.stage = "counting"
    fields: dict[str, object] = {"states": digits(space.count(reached))}
    if options.transitions and isinstance(model, LTS):
        fields["transitions"] = digits(model.count_transitions())
    if depth is not None:
        fields["depth"] = depth
    fields["deadlocks"] = digits(space.count(reached - space.enabled))
    lines = [f"within {k} step{'s' * (k != 1)}: {count}" for k, count in enumerate(counts)]
    lines += [f"{key}: {value}" for key, value in fields.items()]
    if not complete:
        lines.append("stopped by --steps: there may be more")
    if limit is not None:
        fields["states_within_steps"] = counts
    return Report(fields | {"complete": complete}, lines)


def _steps(text: str) -> int:
    if text.isascii() and text.isdigit() and len(text) < 20:
        return int(text)
    raise argparse.ArgumentTypeError(f"expected a number of steps, found {text!r}")
