"""How a command gets from the file that it is given to a process or a circuit."""

from __future__ import annotations

import argparse
import io
import re
from functools import partial
from typing import TYPE_CHECKING

from .._errors import ParseError, quoted, suggestion
from ..formats import Netlist, _registry
from ..formats._registry import PROCESS_FORMATS
from ..formats._source import Text, decode, read_bytes
from .options import new_manager
from .output import BadRequest, LimitReached
from .progress import Progress

# Imported late, so that the other commands start sooner.
if TYPE_CHECKING:
    from ..verify import LTS, Circuit

_CIRCUIT_FORMATS = ("aiger", "bench", "blif", "verilog")

_AUT = re.compile(r"\s*des\s*\(", re.IGNORECASE)
_CCS = re.compile(r"(?:\s|#.*\n)*\w+\s*=")


def add_model_options(parser: argparse.ArgumentParser, circuits: bool = True) -> None:
    what = "a process or a circuit" if circuits else "a process"
    parser.add_argument("model", metavar="MODEL", help=f"{what}; - for stdin")
    parser.add_argument(
        "--format",
        choices=PROCESS_FORMATS + _CIRCUIT_FORMATS * circuits,
        metavar="FORMAT",
        help="%(choices)s; default: by content and extension",
    )
    parser.add_argument("--process", metavar="NAME", help="of a CCS file; default: the last")
    parser.add_argument(
        "--internal",
        metavar="LABEL",
        help="of an .aut file; default: i if it has that and no tau, else tau",
    )


def read_model(options: argparse.Namespace, progress: Progress) -> LTS | Circuit:
    """The model, under the options' limits and reporting its progress."""
    from ..verify import Circuit

    report = partial(setattr, progress, "stage")
    name, data, chosen = open_model(options, progress)
    if chosen not in PROCESS_FORMATS:
        circuit = Circuit(_netlist(name, data, chosen))
        circuit._new_manager = partial(new_manager, options, auto_reorder=True)
        circuit._report = report
        return circuit
    lts = read_process(name, data, chosen, options.process, options, progress)
    progress.stage = "building the transitions"
    lts._space.report = report
    return lts


def open_model(options: argparse.Namespace, progress: Progress) -> tuple[str, bytes, str | None]:
    """The file's name and bytes, and its format if that is given or is one of processes."""
    progress.stage = "reading"
    name, data = read_bytes(options.model)
    chosen = options.format or process_format(name, data)
    if options.process is not None and chosen != "ccs":
        raise BadRequest("--process is only for CCS files")
    if options.internal is not None and chosen != "aut":
        raise BadRequest("--internal is only for .aut files")
    return name, data, chosen


def read_process(
    name: str,
    data: bytes,
    chosen: str | None,
    process: str | None,
    options: argparse.Namespace,
    progress: Progress,
) -> LTS:
    from ..verify._ccs import of_ccs

    text = decode(name, data)
    lts = of_ccs(text, process) if chosen == "ccs" else _aut(text, options, progress)
    lts = lts.using(new_manager(options, auto_reorder=False))
    try:
        _ = lts._network
    except ValueError as error:  # the components meet in too many ways
        raise LimitReached(str(error)) from None
    return lts


def as_stream(name: str, data: bytes) -> io.BytesIO:
    stream = io.BytesIO(data)
    stream.name = name
    return stream


def process_format(name: str, data: bytes) -> str | None:
    """`aut` or `ccs`, if the content or else the extension shows one of them."""
    extension = _registry.extension(name)
    by_extension = extension if extension in PROCESS_FORMATS else None
    try:
        text = decode(name, data)
    except ParseError:
        return by_extension
    if _AUT.match(text.content):
        return "aut"
    # A .bench file may begin with a definition too.
    claimed = extension in _registry.FORMATS
    if _CCS.match(text.content) and not claimed and not _registry._by_signature(text):
        return "ccs"
    return by_extension


def _aut(text: Text, options: argparse.Namespace, progress: Progress) -> LTS:
    from ..verify._lts import of_aut

    if (label := options.internal) == "":
        raise BadRequest("--internal needs a label")
    lts = of_aut(text, label)
    # Naming a label that is not there is how all of them are made visible.
    if label not in (None, "i", "tau") and lts._internal is None:
        progress.say(f"warning: no label is {quoted(label)}{suggestion(label, lts.actions)}")
    return lts


def _netlist(name: str, data: bytes, format_name: str | None) -> Netlist:
    known = ", ".join(PROCESS_FORMATS + _CIRCUIT_FORMATS)
    refusal = ParseError(f"this is neither a process nor a circuit ({known})", name)
    try:
        content = _registry.read(as_stream(name, data), format_name)
    except ParseError as error:
        raise (refusal if error.cause.startswith(_registry.UNKNOWN) else error) from None
    if not isinstance(content, Netlist):
        raise refusal
    return content
