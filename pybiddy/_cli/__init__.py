"""The `pybiddy` command. Each subcommand is a module with SUMMARY, add_arguments and run."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Sequence

from .. import __version__
from .._errors import MissingExtraError, ParseError, TooLargeToDrawError, TooManyVariablesError
from . import check, convert, count, equiv, minimize, reach, replay, view
from .deadline import deadline
from .options import add_common_options
from .output import BadRequest, LimitReached, Report, Status, complain, show
from .progress import Progress

_COMMANDS = {
    "count": count,
    "convert": convert,
    "equiv": equiv,
    "minimize": minimize,
    "reach": reach,
    "check": check,
    "replay": replay,
    "view": view,
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    try:
        options = _options(list(sys.argv[1:] if arguments is None else arguments))
        report = _run(options)
        show(report, options.json)
    except KeyboardInterrupt:
        complain("interrupted")
        return Status.INTERRUPTED
    except BrokenPipeError:
        return Status.BROKEN_PIPE
    except Exception as error:
        status, message = _explain(error)
        complain(f"error: {message}")
        return status
    return report.status


def _options(arguments: list[str]) -> argparse.Namespace:
    parser = _parser()
    if not arguments:
        parser.exit(Status.BAD_INPUT, parser.format_help())
    options, rest = parser.parse_known_args(arguments)
    if not rest:
        return options
    # argparse misses an optional argument that follows an option, as in `check A --json B`.
    if arguments[0] in _COMMANDS:
        command: argparse.ArgumentParser = options.parser
        return command.parse_intermixed_args(arguments[1:])
    return parser.parse_args(arguments)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pybiddy", description="Exact answers about Boolean functions, by decision diagrams."
    )
    parser.add_argument("--version", action="version", version=f"pybiddy {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        # An abbreviated option would stop working as soon as a similar one is added.
        command = commands.add_parser(
            name, help=module.SUMMARY, description=module.SUMMARY, allow_abbrev=False
        )
        module.add_arguments(command)
        add_common_options(command)
        command.set_defaults(run=module.run, parser=command)
    return parser


def _run(options: argparse.Namespace) -> Report:
    with Progress() as progress, warnings.catch_warnings(), deadline(options.timeout):
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: progress.say(f"warning: {message}")
        report: Report = options.run(options, progress)
        return report


def _explain(error: Exception) -> tuple[Status, str]:
    if isinstance(error, (ParseError, BadRequest, MissingExtraError)):
        return Status.BAD_INPUT, str(error)
    if isinstance(error, OSError):
        place = "" if error.filename is None else f"{error.filename}: "
        return Status.BAD_INPUT, f"{place}{error.strerror or error}"
    if isinstance(error, MemoryError):
        return Status.LIMIT, "out of memory; try a larger --max-memory or another --kind"
    if isinstance(error, (LimitReached, TooLargeToDrawError, TooManyVariablesError)):
        return Status.LIMIT, str(error)
    return Status.FAULT, f"a fault in pybiddy itself: {error!r}"
