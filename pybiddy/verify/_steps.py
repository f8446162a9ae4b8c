"""The rules, assignments and constraints of a System, and the events that they make."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .._core import Core
from .._native import Function, lib
from ._relation import Event
from ._slots import Slot, valid


class Part(NamedTuple):
    """A condition on a step. `slots` are those that it depends on, now or next."""

    function: Function
    slots: frozenset[Slot]


class Change(NamedTuple):
    """A rule, or an assignment."""

    name: str | None
    part: Part
    outside: dict[Slot, Function | None]  # for each that it writes: where the value does not fit


class Steps:
    def __init__(self, core: Core) -> None:
        self.core = core
        self.rules: list[Change] = []
        self.assignments: dict[Slot, Change] = {}
        self.constraints: list[Part] = []

    def events(self, variables: list[Slot]) -> Iterator[Event]:
        shared = [change.part for change in self.assignments.values()] + self.constraints
        if not self.rules:
            free = (slot for slot in variables if slot not in self.assignments)
            bounds = [Part(valid(slot.next), frozenset()) for slot in free if slot.next is not None]
            yield self._event(None, shared + bounds, variables)
        for rule in self.rules:
            yield self._event(rule.name, [rule.part, *shared], [*rule.outside, *self.assignments])

    def overflows(self, variables: list[Slot]) -> Iterator[tuple[Slot, Event]]:
        """Events that can happen just where a step would give a variable a value that it lacks."""
        rules: list[Change | None] = [*self.rules] or [None]
        for rule in rules:
            changes = [*self.assignments.values(), *([rule] if rule else [])]
            for change in changes:
                for slot, outside in change.outside.items():
                    if outside is None:
                        continue
                    parts = [Part(outside, change.part.slots), *self.constraints]
                    if rule and rule is not change:
                        parts.append(rule.part)
                    written = [*rule.outside, *self.assignments] if rule else variables
                    yield slot, self._event(rule.name if rule else None, parts, written)

    def supports(self) -> list[frozenset[Slot]]:
        changes = (*self.rules, *self.assignments.values())
        return [part.slots for part in (*(c.part for c in changes), *self.constraints)]

    def _event(self, label: str | None, parts: list[Part], written: list[Slot]) -> Event:
        writes: dict[int, int] = {}
        for slot in written:
            writes |= slot.writes
        read = parts[0].slots if len(parts) == 1 else {s for part in parts for s in part.slots}
        inputs = [slot for slot in read if slot.next is None]
        if len(parts) == 1 and not inputs and not self.constraints:
            return Event((parts[0].function,), writes, label=label)
        inputs.sort(key=lambda slot: slot.bits)
        functions = [part.function for part in parts] + [valid(slot.now) for slot in inputs]
        if self.constraints and (kept := read.difference(written, inputs)):
            # A constraint may speak of the next value of a variable that this event leaves alone.
            old = [number for slot in kept for number in slot.next_bits]
            new = tuple(self.core.literal(number) for slot in kept for number in slot.bits)
            functions = [self.core.call(lib.bx_compose, f, old, new, len(new)) for f in functions]
        needed = tuple(f for f in functions if not f.is_true) or (self.core.constant(True),)
        return Event(needed, writes, frozenset(n for slot in inputs for n in slot.bits), label)
