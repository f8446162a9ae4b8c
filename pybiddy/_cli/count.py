"""`pybiddy count FILE`."""

from __future__ import annotations

import argparse
from pathlib import PurePath

from .._manager import Manager
from .._native import lib
from .._variables import add_names
from ..formats import Cnf, Netlist
from ..formats._cnf import variable_name
from ..formats._registry import FORMATS, read
from .options import new_manager
from .output import Report, digits
from .progress import Progress

SUMMARY = "count the models of a file, exactly"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="CNF or circuit, plain or gzip; - for stdin")
    parser.add_argument("--format", choices=FORMATS, help="default: by content, then by extension")
    parser.add_argument(
        "--order",
        choices=["structural", "declared"],
        default="structural",
        help="the variable order to start from; default: %(default)s",
    )
    parser.add_argument("--no-reorder", action="store_true", help="keep that order throughout")


def run(options: argparse.Namespace, progress: Progress) -> Report:
    progress.stage = "reading"
    content = read(options.file, options.format)
    manager = new_manager(options, auto_reorder=not options.no_reorder)
    if options.order == "structural":
        progress.stage = "choosing an order"
        add_names(manager._core, list(content.suggest_order()))
    if isinstance(content, Cnf):
        return _count_cnf(content, manager, _formula_name(options.file), progress)
    if not isinstance(content, Netlist):
        raise ValueError("count takes a CNF or a circuit")
    return _count_netlist(content, manager, progress)


def _count_netlist(netlist: Netlist, manager: Manager, progress: Progress) -> Report:
    progress.stage = f"building {netlist.gate_count:,} gates"
    names = netlist._sinks()
    functions = netlist.build(manager, names)

    progress.stage = "counting"
    manager.auto_reorder = False  # nothing grows any more
    variables, roots = len(netlist._sources()), tuple(functions.values())
    models = [digits(functions[name].count(over=variables)) for name in names]
    sizes = {
        "variables": variables,
        "gates": netlist.gate_count,
        "nodes": manager._core.ask(lib.bx_node_count, roots, len(roots), False),
    }
    lines = [f"models of {name}: {count}" for name, count in zip(names, models, strict=True)]
    lines += [f"{key}: {size}" for key, size in sizes.items()]
    return Report({"models": models, "names": names, **sizes}, lines)


def _count_cnf(cnf: Cnf, manager: Manager, name: str, progress: Progress) -> Report:
    progress.stage = f"joining {cnf.clause_count:,} clauses"
    function = cnf.build(manager)

    progress.stage = "counting"
    manager.auto_reorder &= cnf.projection is not None  # only a projection can still grow
    models, nodes = digits(function.count(over=cnf.variable_count)), function.node_count()
    fields: dict[str, object] = {
        "models": [models],
        "names": [name],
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
