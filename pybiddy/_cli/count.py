"""`pybiddy count FILE`."""

from __future__ import annotations

import argparse
from pathlib import PurePath

from ..formats import read_cnf
from ..formats._cnf import variable_name
from .options import new_manager
from .output import LimitReached, Report, digits
from .progress import Progress

SUMMARY = "count the models of a file, exactly"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="DIMACS CNF, plain or gzip; - for stdin")
    parser.add_argument("--format", choices=["cnf", "dimacs"], help="default: by content")


def run(options: argparse.Namespace, progress: Progress) -> Report:
    progress.stage = "reading"
    cnf = read_cnf(options.file)

    progress.stage = f"joining {cnf.clause_count:,} clauses"
    try:
        function = cnf.build(new_manager(options))
    except ValueError as too_many_variables:
        raise LimitReached(too_many_variables) from None

    progress.stage = "counting"
    models, nodes = digits(function.count(over=cnf.variable_count)), function.node_count()
    fields: dict[str, object] = {
        "models": [models],
        "names": [_formula_name(options.file)],
        "nodes": nodes,
        "variables": cnf.variable_count,
        "clauses": cnf.clause_count,
    }
    lines = [f"models: {models}"]

    if cnf.projection is not None:
        progress.stage = "projecting"
        hidden = set(function.support) - {variable_name(number) for number in cnf.projection}
        projected = digits(function.exists(hidden).count(over=len(cnf.projection)))
        fields["projected_models"] = projected
        lines.append(f"projected models: {projected}")

    lines += [f"{key}: {fields[key]}" for key in ("variables", "clauses", "nodes")]
    return Report(fields, lines)


def _formula_name(path: str) -> str:
    return "stdin" if path == "-" else PurePath(path.removesuffix(".gz")).stem
