"""Orders of places, numbered from 1, that keep linked ones close. Hubs go to one end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence, Set
from statistics import median_low

from .._manager import Manager
from .._native import ffi, lib

# The declared order often knows something that the rules do not show, so a small gain is not taken.
_WORTHWHILE = 0.8
_MANY = 8

Link = tuple[int, ...]


def variables_order(count: int, links: Collection[Link], hubs_last: bool) -> list[int]:
    """For a System, whose declared order stays unless another is clearly better."""
    local = [link for link in links if 1 < len(link) <= max(_MANY, count // 2)]
    degrees = Counter(place for link in local for place in link)
    most = _MANY * median_low(degrees.values() or [0])
    hubs = {place for place, degree in degrees.items() if degree > most}
    clauses = sorted(set(_without(hubs, local)))
    present, suggested = range(1, count + 1), _suggested(count, clauses)
    better = _span(suggested, clauses) < _WORTHWHILE * _span(present, clauses)
    # Saturation starts an event at its top variable, so a shared one belongs at the bottom.
    return sorted(suggested if better else present, key=lambda p: (p in hubs) == hubs_last)


def components_order(count: int, groups: Iterable[Link]) -> list[int]:
    """For processes, here numbered from 0, whose order in the text says little."""
    links = [tuple(i + 1 for i in group) for group in groups if len(group) > 1]
    degrees = Counter(place for link in links for place in link)
    hubs = {place for place, degree in degrees.items() if degree > max(_MANY, count // 2)}
    order = sorted(_suggested(count, _without(hubs, links)), key=hubs.__contains__)
    return [place - 1 for place in order]


def _without(hubs: Set[int], links: Iterable[Link]) -> list[Link]:
    """What touches most others, such as a lock or a reset, would hide who is close to whom."""
    rests = (tuple(place for place in link if place not in hubs) for link in links)
    # A clause of one would count as forced, and be taken out of all the others.
    return [rest for rest in rests if len(rest) > 1]


def _span(order: Iterable[int], clauses: list[Link]) -> int:
    at = {place: i for i, place in enumerate(order)}.__getitem__
    return sum(max(map(at, clause)) - min(map(at, clause)) for clause in clauses)


def _suggested(count: int, clauses: Sequence[Link]) -> Sequence[int]:
    if not clauses:
        return range(1, count + 1)
    literals = [place for clause in clauses for place in (*clause, 0)]
    core = Manager()._core
    core.ask(lib.bx_declare, core.pointer, count)
    order = ffi.new("bx_var[]", count)
    core.ask(lib.bx_cnf_order, core.pointer, literals, len(literals), order, count)
    return list(order)
