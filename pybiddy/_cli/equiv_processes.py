"""`pybiddy equiv` for processes."""

from __future__ import annotations

import argparse
from functools import partial
from typing import TYPE_CHECKING

from ..formats._registry import PROCESS_FORMATS
from .check import trace_fields
from .minimize import BISIMULATIONS
from .models import process_format, read_process
from .output import BadRequest, Report, Status
from .progress import Progress

if TYPE_CHECKING:
    from ..verify import LTS

_TRACES = ("trace", "weak-trace")
_OURS = ("equivalence", "refines", "process", "internal")
_FOR_FUNCTIONS = ("match", "strict", "projected")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for processes")
    group.add_argument(
        "--equivalence",
        choices=BISIMULATIONS + _TRACES,
        help="default: strong, or trace with --refines",
    )
    group.add_argument(
        "--refines", action="store_true", help="only ask whether B has every trace of A"
    )
    group.add_argument(
        "--process",
        action="append",
        metavar="NAME",
        help="once for each CCS file, or twice for A alone; default: the last of each",
    )
    group.add_argument("--internal", metavar="LABEL", help="the internal action of .aut files")


def run(
    files: list[tuple[str, bytes]], options: argparse.Namespace, progress: Progress
) -> Report | None:
    """None if the files are not processes."""
    formats = [options.format or process_format(*file) for file in files]
    strangers = [
        f[0] for f, kind in zip(files, formats, strict=True) if kind not in PROCESS_FORMATS
    ]
    if len(strangers) == len(files):
        _refuse(options, _OURS, "is only for processes")
        return None
    if strangers:
        raise BadRequest(f"{strangers[0]} is not a process, and the other file is")
    _refuse(options, _FOR_FUNCTIONS, "is not for processes")
    equivalence = options.equivalence or ("trace" if options.refines else "strong")
    if options.refines and equivalence not in _TRACES:
        raise BadRequest("--refines needs --equivalence trace or weak-trace")
    return _compare(*_read(files, formats, options, progress), equivalence, options, progress)


def _refuse(options: argparse.Namespace, names: tuple[str, ...], why: str) -> None:
    for name in names:
        if getattr(options, name) not in (None, False):
            raise BadRequest(f"--{name} {why}")


def _read(
    files: list[tuple[str, bytes]],
    formats: list[str | None],
    options: argparse.Namespace,
    progress: Progress,
) -> tuple[LTS, LTS]:
    names = list(options.process or [])
    if len(files) == 1:
        if formats != ["ccs"] or len(names) != 2:
            raise BadRequest("give a second file, or one CCS file and --process twice")
        files, formats = files * 2, formats * 2
    if names and len(names) != formats.count("ccs"):
        raise BadRequest("give --process once for each CCS file")
    if options.internal is not None and "aut" not in formats:
        raise BadRequest("--internal is only for .aut files")
    first, second = (
        read_process(
            *file, kind, names.pop(0) if names and kind == "ccs" else None, options, progress
        )
        for file, kind in zip(files, formats, strict=True)
    )
    if first.internal in second.actions:
        raise BadRequest(
            f"{first.internal!r} is internal in the first and visible in the second: see --internal"
        )
    return first, second


def _compare(
    first: LTS, second: LTS, equivalence: str, options: argparse.Namespace, progress: Progress
) -> Report:
    from ..verify._equivalences import compared

    report = partial(setattr, progress, "stage")
    result = compared(first, second, equivalence, report, both_ways=not options.refines)
    words = ("does not refine", "refines") if options.refines else ("not equivalent", "equivalent")
    lines = [f"{words[result.holds]} ({equivalence})", *str(result).split("\n")[1:]]
    fields = {
        "refines" if options.refines else "equivalent": result.holds,
        "equivalence": equivalence,
        "formula": result.formula,
        **trace_fields(result.trace),
    }
    return Report(fields, lines, Status.DONE if result else Status.DOES_NOT_HOLD)
