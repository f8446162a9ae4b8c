"""`pybiddy view FILE-OR-EXPRESSION`."""

from __future__ import annotations

import argparse
import os
import re
from pathlib import Path, PurePath

from .._pictures import format_of, picture, root_names
from ..formats import Netlist, _target
from ..formats._registry import FORMATS, extension, read
from ..formats._roots import Roots
from .options import new_manager
from .output import BadRequest, Report
from .progress import Progress
from .source import add_source_options, built

SUMMARY = "draw a file or a formula, as an interactive page or a picture"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="FILE-OR-EXPRESSION", help="a file, - for stdin, or such as 'a & ~b'"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=_output,
        metavar="PATH",
        help=".html, .svg, .png, .pdf or .dot; - for HTML on stdout; default: NAME.view.html",
    )
    parser.add_argument("--open", action="store_true", help="then show it in the browser")
    parser.add_argument(
        "--root", action="append", metavar="NAME", help="only this root or output; may be repeated"
    )
    parser.add_argument("--sift", action="store_true", help="look for a better order at the end")
    parser.add_argument("--expression", action="store_true", help="never take it for a file")
    add_source_options(parser)


def run(options: argparse.Namespace, progress: Progress) -> Report:
    source: str = options.source
    if options.output == "-" and (options.json or options.open):
        raise BadRequest("--json and --open need a file for --output, not standard output")
    progress.stage = "reading"
    if not options.expression and (options.format or _is_file(source)):
        title = "stdin" if source == "-" else PurePath(source).name
        stem = PurePath(title.removesuffix(".gz")).stem
        content = read(source, options.format)
        if isinstance(content, Netlist):
            _check_names(options.root or [], list(content._sinks()))
        manager, roots = built(content, options, progress, only=options.root)
    else:
        title, stem = source, "expression"
        manager = new_manager(options, auto_reorder=options.sift)
        roots = Roots.of(manager._core, manager.parse(source, declare=True))
    if options.root:
        named = dict(zip(root_names(roots), roots.items, strict=True))
        _check_names(options.root, list(named))
        roots = Roots.of(manager._core, {name: named[name] for name in options.root})
    if not roots.items:
        raise BadRequest(f"{source}: there is no root to draw")
    if options.sift:
        manager.reorder()
    manager.auto_reorder = False

    progress.stage = "drawing"
    output = options.output or f"{stem}.view.html"
    _target.write(
        output, picture(roots, "html" if output == "-" else format_of(output), title=title)
    )
    if options.open:
        import webbrowser

        if not webbrowser.open(Path(output).resolve().as_uri()):
            progress.say("warning: no browser could be started")
    fields: dict[str, object] = {"output": output, "names": root_names(roots)}
    return Report(fields, [] if output == "-" else [f"wrote {output}"])


def _output(path: str) -> str:
    try:
        if path != "-":
            format_of(path)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return path


def _is_file(source: str) -> bool:
    """A mistyped model.cnf is a valid formula too, but to draw that variable would help nobody."""
    if source == "-" or os.path.lexists(source):
        return True
    if re.search(r"""[&|^"'(]|->|\\/|/\\""", source):
        return False
    return "/" in source or extension(source) in FORMATS or bool(re.fullmatch(r"\w+\.\w+", source))


def _check_names(wanted: list[str], names: list[str]) -> None:
    for name in wanted:
        if name not in names:
            some = ", ".join(map(repr, filter(None, names[:10]))) + ", ..." * (len(names) > 10)
            raise BadRequest(f"no root is named {name!r}; the names are: {some or 'none'}")
