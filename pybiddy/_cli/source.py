"""How a command gets from the file that it is given to diagrams."""

from __future__ import annotations

import argparse

from .._manager import Manager
from .._variables import add_names
from ..formats import Cnf, Netlist
from ..formats._registry import FORMATS, Content
from ..formats._roots import Roots
from ..formats._stored import Stored
from .options import new_manager
from .progress import Progress


def add_source_options(parser: argparse.ArgumentParser, more_formats: tuple[str, ...] = ()) -> None:
    parser.add_argument(
        "--format",
        choices=[*FORMATS, *more_formats],
        metavar="FORMAT",
        help="of the input: %(choices)s; default: by content, then by extension",
    )
    parser.add_argument(
        "--order",
        choices=["structural", "declared"],
        default="structural",
        help="the variable order to start from, for a CNF or a circuit; default: %(default)s",
    )
    parser.add_argument("--no-reorder", action="store_true", help="keep that order throughout")


def built(
    content: Content, options: argparse.Namespace, progress: Progress, only: list[str] | None = None
) -> tuple[Manager, Roots]:
    """All outputs or roots, in the file's order. A saved diagram keeps its order and its kind.

    Of a circuit, `only` names the outputs to build: the others may be far too large.
    """
    if isinstance(content, Stored):
        progress.stage = f"building {len(content.diagram):,} nodes"
        manager = new_manager(options, False, content.kind or content.diagram.view)
        items = tuple(content.build(manager))
        values = None if content.names else content.values  # those of several diagrams repeat
        return manager, Roots(manager._core, items, content.names, values, content.listed)

    manager = ordered_manager(content, options, progress)
    if isinstance(content, Cnf):
        progress.stage = f"joining {content.clause_count:,} clauses"
        return manager, Roots(manager._core, (content.build(manager),))
    if isinstance(content, Netlist):
        progress.stage = f"building {content.gate_count:,} gates"
        names = tuple(only or content._sinks())
        functions = content.build(manager, names)
    else:
        progress.stage = f"replaying {len(content.steps):,} operations"
        names, functions = content.outputs, content.build(manager)
    return manager, Roots(manager._core, tuple(functions[name] for name in names), names)


def ordered_manager(content: Content, options: argparse.Namespace, progress: Progress) -> Manager:
    """A new manager, with the order that the options ask for."""
    problem = isinstance(content, Cnf | Netlist)
    manager = new_manager(options, auto_reorder=problem and not options.no_reorder)
    if options.order == "structural":
        progress.stage = "choosing an order"
        add_names(manager._core, list(content.suggest_order()))
    return manager
