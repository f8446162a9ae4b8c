"""The order that a System chooses for its own manager: what one rule touches lies close."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import median_low

from .._manager import Manager
from .._native import ffi, lib
from ._slots import Slot
from ._steps import Steps

# The declared order often knows something that the rules do not show, so a small gain is not taken.
_WORTHWHILE = 0.8
_MANY = 8


class Arranger:
    """It stands back for good once anybody else has reordered the manager."""

    def __init__(self, manager: Manager) -> None:
        self._manager = manager
        self._chosen: list[str] = []

    def arrange(self, slots: Iterable[Slot], steps: Steps) -> None:
        core = self._manager._core
        present = list(self._manager.order)
        if present != self._chosen + core.names[len(self._chosen) + 1 :]:
            return
        # A variable moves with its next value, and with all that were declared interleaved with it.
        leaders = {number: domain.batch for number, domain in core.owners.items()}
        for slot in slots:
            leader = leaders.get(slot.bits[0], slot.bits[0])
            leaders.update(dict.fromkeys((*slot.bits, *slot.next_bits), leader))
        blocks: dict[int, list[str]] = {}
        for name in present:
            number = core.numbers[name]
            blocks.setdefault(leaders.get(number, number), []).append(name)
        places = {leader: place for place, leader in enumerate(blocks, 1)}
        supports = steps.supports()
        links = {tuple(sorted({places[leaders[s.bits[0]]] for s in each})) for each in supports}
        members = list(blocks.values())
        chosen = _closer(len(members), links, hubs_last=bool(steps.rules))
        order = [name for place in chosen for name in members[place - 1]]
        if order != present:
            self._manager.reorder(order)
            self._chosen = order


def _closer(count: int, links: set[tuple[int, ...]], hubs_last: bool) -> list[int]:
    """The places from 1 to `count` in an order that keeps each link short."""
    # What touches most others, such as a lock or a reset, would hide who is close to whom.
    local = [link for link in links if 1 < len(link) <= max(_MANY, count // 2)]
    degrees = Counter(place for link in local for place in link)
    most = _MANY * median_low(degrees.values() or [0])
    hubs = {place for place, degree in degrees.items() if degree > most}
    rests = {tuple(place for place in link if place not in hubs) for link in local}
    # A clause of one would count as forced, and be taken out of all the others.
    clauses = sorted(rest for rest in rests if len(rest) > 1)
    present, suggested = range(1, count + 1), suggested_order(count, clauses)
    better = _span(suggested, clauses) < _WORTHWHILE * _span(present, clauses)
    # Saturation starts an event at its top variable, so a shared one belongs at the bottom.
    return sorted(suggested if better else present, key=lambda p: (p in hubs) == hubs_last)


def _span(order: Iterable[int], clauses: list[tuple[int, ...]]) -> int:
    at = {place: i for i, place in enumerate(order)}.__getitem__
    return sum(max(map(at, clause)) - min(map(at, clause)) for clause in clauses)


def suggested_order(count: int, clauses: Sequence[Iterable[int]]) -> list[int]:
    """The places from 1 to `count`, with those of each clause close; none without clauses."""
    if not clauses:
        return []
    literals = [place for clause in clauses for place in (*clause, 0)]
    core = Manager()._core
    core.ask(lib.bx_declare, core.pointer, count)
    order = ffi.new("bx_var[]", count)
    core.ask(lib.bx_cnf_order, core.pointer, literals, len(literals), order, count)
    return list(order)
