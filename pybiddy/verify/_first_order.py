"""The order that a System chooses for its own manager: what one rule touches lies close."""

from __future__ import annotations

from collections.abc import Iterable

from .._manager import Manager
from ._placement import variables_order
from ._slots import Slot
from ._steps import Steps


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
        chosen = variables_order(len(members), links, hubs_last=bool(steps.rules))
        order = [name for place in chosen for name in members[place - 1]]
        if order != present:
            self._manager.reorder(order)
            self._chosen = order
