"""The order that a System chooses for its own manager: what one rule touches lies close."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from .._manager import Manager
from .._native import ffi, lib
from ._slots import Slot

# The declared order often knows something that the rules do not show, so a small gain is not taken.
_WORTHWHILE = 0.8


class Arranger:
    """It stands back for good once anybody else has reordered the manager."""

    def __init__(self, manager: Manager) -> None:
        self._manager = manager
        self._chosen: list[str] = []

    def arrange(self, slots: Iterable[Slot], supports: Iterable[Collection[Slot]]) -> None:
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
        links = {tuple(sorted({places[leaders[s.bits[0]]] for s in each})) for each in supports}
        # A clause of one would count as forced, and be taken out of all the others.
        clauses = sorted(link for link in links if len(link) > 1)
        members = list(blocks.values())
        suggested = suggested_order(len(members), clauses)
        if _span(suggested, clauses) < _WORTHWHILE * _span(places.values(), clauses):
            order = [name for place in suggested for name in members[place - 1]]
            self._manager.reorder(order)
            self._chosen = order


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
