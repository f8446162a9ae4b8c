"""The functions that dd.cudd has beside its classes."""

from __future__ import annotations

import os
import pickle
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NoReturn

from .._diagram import export
from .._errors import ParseError
from .._native import lib
from ._bdd import BDD, checked
from ._files import Path
from ._function import Function, native
from ._ids import live_functions

DEFAULT_MEMORY = 2**30
_ORDER = "variable_order"


def and_exists(u: Function, v: Function, qvars: Iterable[str]) -> Function:
    """`exist(qvars, u & v)`, without building the And."""
    f = native(u)
    return Function(u.bdd, f.and_exists(u.bdd._own(v), u.bdd._declared(qvars)))


def or_forall(u: Function, v: Function, qvars: Iterable[str]) -> Function:
    """`forall(qvars, u | v)`, without building the Or."""
    f = native(u)
    return Function(u.bdd, ~(~f).and_exists(~u.bdd._own(v), u.bdd._declared(qvars)))


def restrict(u: Function, care_set: Function) -> Function:
    """A function that equals `u` where `care_set` holds, and has no more nodes."""
    f = native(u)
    simpler = f.simplify(u.bdd._own(care_set))
    return Function(u.bdd, simpler) if simpler.node_count() < len(u) else u


def reorder(bdd: BDD, dvars: Mapping[str, int] | None = None) -> None:
    """As `BDD.reorder`."""
    checked(bdd).reorder(dvars)


def copy_vars(source: BDD, target: BDD) -> None:
    """Declares the variables of `source` in `target`, with the same indices."""
    for index, name in sorted(checked(source)._var_with_index.items()):
        checked(target).add_var(name, index)


def copy_bdd(u: Function, target: BDD) -> Function:
    """As `BDD.copy`."""
    native(u)
    return u.bdd.copy(u, target)


def count_nodes(functions: Iterable[Function]) -> int:
    """The nodes of the functions together, with the terminal."""
    roots = tuple(map(native, functions))
    return int(roots[0]._core.ask(lib.bx_node_count, roots, len(roots), False)) if roots else 0


def count_nodes_per_level(bdd: BDD) -> dict[str, int]:
    """For each variable, how many of its nodes the live functions have."""
    live = live_functions(checked(bdd))
    if live is None:
        raise RuntimeError("the live functions cannot be found after gc.freeze()")
    core = bdd._manager._core
    counts = Counter(export(core, live, "bdd").rows[::3])
    return {name: counts[number] for name, number in core.numbers.items()}


def dump(u: Function, file_name: Path) -> None:
    """Writes the function to `file_name` + ".dddmp", and the order to `file_name` + ".pickle"."""
    from ..formats._target import write

    native(u)
    stem = os.fspath(file_name)
    u.bdd.dump(stem + ".dddmp", [u])
    write(stem + ".pickle", pickle.dumps({_ORDER: u.bdd.var_levels}, protocol=2))


class _DataOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError("it holds more than plain data")


def load(file_name: Path, bdd: BDD, reordering: bool = False) -> Function:
    """Reads what `dump` wrote, and puts the file's variables in the file's order.

    Automatic reordering is off meanwhile, unless `reordering` is set.
    """
    stem = os.fspath(file_name)
    with open(stem + ".pickle", "rb") as file:
        try:
            levels = _DataOnly(file).load()[_ORDER]
            names = sorted(levels, key=levels.__getitem__)
        except Exception as error:  # pickle does not say what a damaged file can raise
            raise ParseError(f"not an order of variables: {error}", file.name) from None
    checked(bdd).declare(*names)
    in_turn = iter(names)
    bdd._manager.reorder([next(in_turn) if name in levels else name for name in bdd.var_levels])
    before = bdd.configure(reordering=reordering)
    try:
        roots = bdd.load(stem + ".dddmp")
    finally:
        bdd.configure(reordering=before["reordering"])
    if len(roots) != 1:
        raise ParseError(f"expected one root, not {len(roots)}", stem + ".dddmp")
    root: Function = next(iter(roots.values() if isinstance(roots, dict) else roots))
    return root
