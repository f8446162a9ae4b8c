"""Function's methods that give two-level forms: sums of products, clauses and primes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from ._manager import Manager
from ._native import Family, Function, ffi, lib
from ._syntax import spell
from ._tables import columns_of
from ._variables import Variables, add_names, support_of, top_first


def sop(self: Function, dont_care: Function | None = None) -> Iterator[dict[str, bool]]:
    """Lazily lists the cubes of an irredundant sum of prime products.

    Their Or equals the function wherever `dont_care` is false.
    """
    names = self._core.names
    return ({names[abs(n)]: n > 0 for n in cube} for cube in _cover(self, dont_care))


def cnf(self: Function, dont_care: Function | None = None) -> Iterator[dict[str, bool]]:
    """Lazily lists irredundant clauses, each of which holds if any variable has its given value.

    Their And equals the function wherever `dont_care` is false. No variables are added.
    """
    return ({name: not value for name, value in cube.items()} for cube in sop(~self, dont_care))


def dimacs(
    self: Function,
    form: Literal["sop", "cnf"] = "sop",
    over: Variables | None = None,
    dont_care: Function | None = None,
) -> Iterator[list[int]]:
    """The cubes of `sop` or the clauses of `cnf` as signed numbers, without the closing 0.

    Variables count from 1 in the order of `over`, by default in that of their declaration.
    """
    if form not in ("sop", "cnf"):
        raise ValueError(f"form must be 'sop' or 'cnf', not {form!r}")
    columns = columns_of(self, over, dont_care)
    place = {n: n if over is None else i for i, n in enumerate(columns, 1)}
    f, sign = (self, 1) if form == "sop" else (~self, -1)
    return (
        sorted((place[abs(n)] * (sign if n > 0 else -sign) for n in cube), key=abs)
        for cube in _cover(f, dont_care)
    )


def primes(self: Function) -> Family:
    """All prime implicants, as a family of sets of literals such as "a" and "~a".

    It has a manager of its own. Each literal is spelled so that `Manager.parse` reads it.
    """
    _, (f,) = _among_literals(self)
    return f._core.family(lib.bx_primes, f)


def _cover(f: Function, dont_care: Function | None) -> Iterator[list[int]]:
    """The cubes, as literals of f's manager."""
    return _family_and_cubes(f, dont_care)[1]


def counted_cover(f: Function) -> tuple[int, Iterator[list[int]]]:
    """The number of those cubes, known before any is listed, and the cubes."""
    family, cubes = _family_and_cubes(f, None)
    return family.count(), cubes


def _family_and_cubes(
    f: Function, dont_care: Function | None
) -> tuple[Family, Iterator[list[int]]]:
    bounds = (f, f) if dont_care is None else (f - f._core.own(dont_care), f | dont_care)
    support, (lower, upper) = _among_literals(*bounds)
    signed = (literal for number in support for literal in (number, -number))
    literals = dict(zip(lower._core.names[1:], signed, strict=True))
    cubes = lower._core.family(lib.bx_irredundant_cover, lower, upper)
    return cubes, (sorted(map(literals.__getitem__, cube), key=abs) for cube in cubes)


def _among_literals(*functions: Function) -> tuple[list[int], list[Function]]:
    """Their support, and copies in a new manager where a negation follows each variable."""
    source = functions[0]._core
    if source.pointer == ffi.NULL:
        raise NotImplementedError("a Manager with library= cannot find covers; one without it can")
    used = {number for f in functions for number in support_of(f)}
    support = top_first(source, used)
    core = Manager("zdd", max_memory=source.max_memory)._core
    add_names(core, [sign + spell(source.names[n]) for n in support for sign in ("", "~")])
    renumbering = ffi.new("bx_var[]", max(used, default=0) + 1)
    for place, number in enumerate(support):
        renumbering[number] = 2 * place + 1
    size = len(renumbering)
    return support, [core.call(lib.bx_copy, core.pointer, f, renumbering, size) for f in functions]
