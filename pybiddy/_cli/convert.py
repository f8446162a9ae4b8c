"""`pybiddy convert IN OUT`."""

from __future__ import annotations

import argparse
import warnings

from ..formats import Cnf, Netlist, _target
from ..formats._registry import WRITTEN, Content, read, writer
from .output import BadRequest, Report
from .progress import Progress
from .source import add_source_options, built

SUMMARY = "write a file again in another format"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="IN", help="of any format, plain or gzip; - for stdin")
    parser.add_argument("out", metavar="OUT", help="packed if it ends in .gz; - for stdout")
    parser.add_argument(
        "--to",
        choices=WRITTEN,
        metavar="FORMAT",
        help="of the output: %(choices)s; default: by extension, else pybiddy",
    )
    add_source_options(parser)


def run(options: argparse.Namespace, progress: Progress) -> Report:
    if options.json and options.out == "-":
        raise BadRequest("--json and the converted file cannot both go to standard output")
    try:
        write = writer(options.out, options.to)
    except ValueError as error:
        raise BadRequest(str(error)) from None

    progress.stage = "reading"
    content = read(options.file, options.format)
    manager, roots = built(content, options, progress)
    manager.auto_reorder = False

    progress.stage = "writing"
    try:
        _target.write(options.out, write(roots))
    except ValueError as error:
        raise BadRequest(f"{options.out}: {error}") from None
    _warn_of_losses(content)
    return Report({"file": options.out, "roots": len(roots.items)}, [])


def _warn_of_losses(content: Content) -> None:
    if isinstance(content, Cnf) and content.projection is not None:
        warnings.warn("the projection lines are not carried over", stacklevel=1)
    if isinstance(content, Netlist) and content.latches:
        warnings.warn("each latch has become an input and an output", stacklevel=1)
    if isinstance(content, Netlist) and content._dont_cares:
        warnings.warn("the don't-cares are not carried over", stacklevel=1)
    if isinstance(content, Netlist) and content._second:
        warnings.warn("only the first of the two circuits is carried over", stacklevel=1)
