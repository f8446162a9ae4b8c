"""Writes DDDMP 2.0, in the forms that both CUDD and OxiDD read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .._diagram import FALSE
from .._errors import quoted
from .._family import Family
from .._native import lib
from ._nodes import printed, signed_id
from ._roots import Roots
from ._stored import Stored
from ._terminals import merged


def write(roots: Roots) -> Iterator[str | bytes]:
    """Families alone make a ZDD, and a mapping from values an ADD."""
    if roots.values is not None:
        yield from _add(roots)
    elif roots.items and all(isinstance(root, Family) for root in roots.items):
        stored = Stored.of(roots, "zdd", plain=True)
        ids = [1 if edge == FALSE else edge // 2 + 2 for edge in stored.diagram.roots]
        ranks = _ranks(stored)
        yield _header(stored, ranks, ".mode A\n.varinfo 4", len(stored.diagram) + 2, ids)
        yield "1 E 0 0\n2 B 0 0\n"
        yield from printed(lib.BX_DUMP_DDDMP_ZDD, stored.diagram, _by_level(stored, ranks))
    else:
        yield from _bdd(roots, lib.BX_DUMP_DDDMP, ".mode A\n.varinfo 0", b"1 T 1 0 0\n")
    yield ".end\n"


def write_binary(roots: Roots) -> Iterator[str | bytes]:
    if roots.values is not None:
        raise ValueError("binary DDDMP cannot hold terminal values, but the format 'dddmp' can")
    yield from _bdd(roots, lib.BX_DUMP_DDDMP_BINARY, ".mode B", b"\0\0")
    yield ".end\n"


def _bdd(roots: Roots, syntax: int, mode: str, terminal: bytes) -> Iterator[str | bytes]:
    stored = Stored.of(roots, "bdd")
    ranks, ids = _ranks(stored), list(map(signed_id, stored.diagram.roots))
    yield _header(stored, ranks, mode, len(stored.diagram) + 1, ids)
    yield terminal
    yield from printed(syntax, stored.diagram, _by_level(stored, ranks))


def _add(roots: Roots) -> Iterator[str]:
    values = roots.values or ()
    if any(value != value for value in values):
        raise ValueError("DDDMP cannot hold the value NaN")
    add, stored = merged(roots)
    width, ranks = len(stored.variables), _ranks(stored)
    rows = list(zip(add.rows[::3], add.rows[1::3], add.rows[2::3], strict=True))
    yield _header(stored, ranks, ".add\n.mode A\n.varinfo 0", len(rows), [add.roots[0] // 2])
    yield "".join(
        f"{i} {var} {ranks[var]} {high // 2} {low // 2}\n"
        if var < width
        else f"{i} T {values[var - width] + 0} 0 0\n"
        for i, (var, low, high) in enumerate(rows, 1)
    )


def _ranks(stored: Stored) -> dict[int, int]:
    """For each level of the support, its place within the support."""
    return {level: rank for rank, level in enumerate(sorted(set(stored.diagram.rows[::3])))}


def _by_level(stored: Stored, ranks: dict[int, int]) -> list[int]:
    return [ranks.get(level, 0) for level in range(len(stored.variables))]


def _words(names: Iterable[str]) -> list[str]:
    for name in (words := list(names)):
        if " " in name or not name.isprintable():
            cause = "it has white space or a character that cannot be printed"
            raise ValueError(f"DDDMP cannot hold the name {quoted(name)}: {cause}")
    return words


def _header(stored: Stored, ranks: dict[int, int], mode: str, count: int, ids: list[int]) -> str:
    """A variable's id is its level."""
    variables = _words(stored.variables)
    lines: dict[str, Iterable[object]] = {
        "nnodes": [count],
        "nvars": [len(variables)],
        "nsuppvars": [len(ranks)],
        "suppvarnames": [variables[level] for level in ranks],
        "orderedvarnames": variables,
        "ids": ranks,
        "permids": ranks,
        "nroots": [len(ids)],
        "rootids": ids,
    }
    if stored.names:
        lines["rootnames"] = _words(stored.names)
    text = "".join(" ".join([f".{key}", *map(str, words)]) + "\n" for key, words in lines.items())
    return f".ver DDDMP-2.0\n{mode}\n{text}.nodes\n"
