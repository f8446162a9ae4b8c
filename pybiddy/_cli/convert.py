"""`pybiddy convert IN OUT`."""

from __future__ import annotations

import argparse
from functools import partial

from .._errors import TooManyVariablesError
from ..formats import Cnf, Netlist, _target
from ..formats._losses import warn_of_losses
from ..formats._registry import WRITTEN, extension, read, writer, written_format
from .output import BadRequest, Report
from .progress import Progress
from .source import add_source_options, built, ordered_manager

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
    translate = written_format(options.out, options.to).translate
    if translate and isinstance(content, Cnf | Netlist):
        manager = ordered_manager(content, options, progress)
        count = len(content._sinks()) if isinstance(content, Netlist) else 1
        data = partial(translate, content, manager)
    else:
        manager, roots = built(content, options, progress)
        manager.auto_reorder = False
        count, data = len(roots.items), partial(write, roots)
        warn_of_losses(content)

    progress.stage = "writing"
    try:
        _target.write(options.out, data())
    except TooManyVariablesError:
        raise
    except ValueError as error:
        raise BadRequest(f"{options.out}: {error}") from None
    suffix = extension(options.out)
    if suffix and not options.to and suffix not in WRITTEN:
        progress.say(f"warning: no format is called {suffix!r}, so pybiddy's own was written")
    return Report({"file": options.out, "roots": count}, [])
