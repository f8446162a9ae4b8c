"""`pybiddy equiv A [B]`."""

from __future__ import annotations

import argparse

from .._errors import warn
from .._variables import add_names
from ..formats import Cnf, Netlist
from ..formats._registry import PROCESS_FORMATS, Content, read
from ..formats._source import read_bytes
from . import equiv_processes
from .models import as_stream
from .options import new_manager
from .output import BadRequest, Report, Status
from .pairing import pair_inputs, pair_outputs
from .progress import Progress
from .sides import Side, side_of
from .source import add_source_options

SUMMARY = "tell whether two files compute the same functions, or two processes behave alike"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="A", help="of any format, plain or gzip; - for stdin")
    parser.add_argument("other", metavar="B", nargs="?", help="unless A holds two circuits (.be)")
    parser.add_argument(
        "--match",
        choices=["name", "position"],
        help="how to pair inputs and outputs; default: by name if the names agree",
    )
    parser.add_argument("--strict", action="store_true", help="compare on don't-cares too")
    parser.add_argument(
        "--projected", action="store_true", help="compare CNFs on their projection variables"
    )
    add_source_options(parser, PROCESS_FORMATS)
    equiv_processes.add_arguments(parser)


def run(options: argparse.Namespace, progress: Progress) -> Report:
    progress.stage = "reading"
    if options.file == options.other == "-":
        raise BadRequest("only one of the files can be standard input")
    files = [read_bytes(path) for path in (options.file, options.other) if path is not None]
    if (report := equiv_processes.run(files, options, progress)) is not None:
        return report
    contents = _read_both(files, options)
    del files
    sides = [side_of(content, options.projected) for content in contents]
    if len(sides[0].inputs) != len(sides[1].inputs) and any(map(_has_projection, contents)):
        # Such as a CNF with auxiliary variables, and the circuit that it encodes.
        projected = [side_of(content, True) for content in contents]
        if len(projected[0].inputs) == len(projected[1].inputs):
            warn("only the projection variables are compared")
            sides = projected
    return _compare(sides[0], sides[1], options, progress)


def _has_projection(content: Content) -> bool:
    return isinstance(content, Cnf) and content.projection is not None


def _read_both(files: list[tuple[str, bytes]], options: argparse.Namespace) -> list[Content]:
    first = read(as_stream(*files[0]), options.format)
    if options.other is None:
        if not isinstance(first, Netlist) or first._second is None:
            raise BadRequest(f"{options.file} does not hold two circuits: give a second file")
        options.match = options.match or "name"
        return [first, first._second]
    contents = [first, read(as_stream(*files[1]), options.format)]
    if any(isinstance(content, Netlist) and content._second for content in contents):
        warn("only the first circuit of an IFIP file is compared")
    return contents


def _compare(first: Side, second: Side, options: argparse.Namespace, progress: Progress) -> Report:
    inputs_by, ours, theirs = pair_inputs(first, second, options.match)
    outputs_by, pairs = pair_outputs(first, second, options.match)
    inputs = list(dict.fromkeys(ours + theirs))
    renamings = [
        dict(zip(first.inputs, ours, strict=True)),
        dict(zip(second.inputs, theirs, strict=True)),
    ]
    starts = {renamings[0][name]: value for name, value in first.latches.items()}
    if any(starts.get(renamings[1][name], v) != v for name, v in second.latches.items()):
        warn("the latches start with different values, which is not compared")

    manager = new_manager(options, auto_reorder=not options.no_reorder)
    if options.order == "structural":
        progress.stage = "choosing an order"
        for side, names in zip((first, second), renamings, strict=True):
            add_names(manager._core, [names[name] for name in side.suggest_order()])
    add_names(manager._core, inputs)
    progress.stage = "building the first"
    ones = first.build(manager, renamings[0])
    progress.stage = "building the second"
    others = second.build(manager, renamings[1])

    progress.stage = "comparing"
    never = manager.false, manager.false
    different: list[str] = []
    witness: dict[str, object] = {}
    lines: list[str] = []
    excused = False
    for name, i, j in pairs:
        f, f_free = never if i is None else ones[i]
        g, g_free = never if j is None else others[j]
        if f == g:
            continue
        difference = f ^ g if options.strict else (f ^ g) - f_free - g_free
        if (model := difference.pick()) is None:
            excused = True
            continue
        if not different:
            row = dict.fromkeys(inputs, False) | model
            witness = {"input": row, "output": name, "values": [f(row), g(row)]}
            lines = [
                f"{name} is {f(row):d} in the first and {g(row):d} in the second for the input:",
                " ".join(f"{variable}={value:d}" for variable, value in row.items()),
            ]
        different.append(name)

    if different:
        verdict = ["not equivalent", f"outputs that differ: {', '.join(different)}", *lines]
    else:
        verdict = ["equivalent" + " outside the don't-cares" * excused]
    verdict.append(f"inputs: {len(inputs)}, paired by {inputs_by}")
    verdict.append(f"outputs: {len(pairs)}, paired by {outputs_by}")
    fields = {
        "equivalent": not different,
        "outputs": len(pairs),
        "different": different,
        **witness,
        "needs_dont_cares": excused,
        "inputs_paired_by": inputs_by,
        "outputs_paired_by": outputs_by,
    }
    return Report(fields, verdict, Status.DOES_NOT_HOLD if different else Status.DONE)
