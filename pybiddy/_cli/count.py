"""`pybiddy count FILE`."""

from __future__ import annotations

import argparse
from pathlib import PurePath

from .._family import Family
from .._function import Function
from .._manager import Manager
from .._native import lib
from ..formats import Cnf, Netlist
from ..formats._cnf import project
from ..formats._registry import Content, read
from ..formats._stored import Stored
from .output import Report, digits
from .progress import Progress
from .source import add_source_options, built

SUMMARY = "count the models of a file, exactly"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="of any format, plain or gzip; - for stdin")
    add_source_options(parser)


def run(options: argparse.Namespace, progress: Progress) -> Report:
    progress.stage = "reading"
    content = read(options.file, options.format)
    manager, roots = built(content, options, progress)

    progress.stage = "counting"
    projection = content.projection if isinstance(content, Cnf) else None
    manager.auto_reorder &= projection is not None  # only a projection can still grow
    over, variables = _scope(content, manager)
    models = [digits(f.count() if isinstance(f, Family) else f.count(over)) for f in roots.items]
    names = roots.labels()
    lines = [f"models of {name}: {count}" for name, count in zip(names, models, strict=True)]
    if len(models) == 1 and roots.names is None and roots.values is None:
        names, lines = [_formula_name(options.file)], [f"models: {models[0]}"]
    fields: dict[str, object] = {"models": models, "names": names}

    sizes = {"variables": variables}
    if isinstance(content, Cnf):
        sizes["clauses"] = content.clause_count
    elif isinstance(content, Netlist):
        sizes["gates"] = content.gate_count
    sizes["nodes"] = manager._core.ask(lib.bx_node_count, roots.items, len(roots.items), False)

    if projection is not None:
        progress.stage = "projecting"
        (function,) = roots.items
        assert isinstance(function, Function)
        fields["projected_models"] = digits(project(function, projection).count(len(projection)))
        lines.append(f"projected models: {fields['projected_models']}")
    return Report(fields | sizes, lines + [f"{key}: {size}" for key, size in sizes.items()])


def _scope(content: Content, manager: Manager) -> tuple[int | tuple[str, ...], int]:
    """What the counts are over, and how many variables that is."""
    if not isinstance(content, Stored):
        return len(manager._core.numbers), len(manager._core.numbers)
    counted = content.variables if content.counted is None else content.counted
    if content.domains:  # a mere number would count their unused bit patterns
        return counted, len(content.whole_variables())
    return len(counted), len(counted)


def _formula_name(path: str) -> str:
    return "stdin" if path == "-" else PurePath(path.removesuffix(".gz")).stem
