"""Transition relations, kept as events and parts that are never joined. Variables are numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from .._core import Core
from .._native import Function, Resource, ffi, lib
from .._variables import support_of
from ._schedule import clustered, schedule


@dataclass(eq=False)
class Event:
    """The And of the parts. State variables that it does not write keep their values."""

    parts: tuple[Function, ...]  # at least one
    writes: Mapping[int, int]  # from a state variable to its next one
    inputs: frozenset[int] = frozenset()  # chosen anew in each step
    label: str | None = None

    @cached_property
    def clusters(self) -> Sequence[Function]:
        """Fewer functions with the same And, in the order in which states should pass them."""
        return clustered(self.parts, self.inputs.union(self.writes))

    def reversed(self) -> Event:
        core = self.parts[0]._core
        twins = {**self.writes, **{twin: number for number, twin in self.writes.items()}}
        parts = []
        for part in self.parts:
            # With a part for each variable, renaming all of them in each would be quadratic.
            old = [n for n in support_of(part) if n in twins] if len(self.parts) > 1 else [*twins]
            new = tuple([core.literal(twins[number]) for number in old])
            parts.append(core.call(lib.bx_compose, part, old, new, len(new)))
        return Event(tuple(parts), self.writes, self.inputs, self.label)


class Relation:
    """The union of the events. Sets of states must depend on state variables only."""

    def __init__(self, core: Core, events: Iterable[Event]) -> None:
        self.core = core
        self.events = tuple(events)

    @cached_property
    def backward(self) -> Relation:
        """The relation with every step turned round."""
        return Relation(self.core, (event.reversed() for event in self.events))

    def successors(self, states: Function) -> Function:
        return self.core.call(lib.bx_successors, self._compiled, states)

    def predecessors(self, states: Function) -> Function:
        return self.backward.successors(states)

    def saturate(
        self,
        states: Function,
        within: Function | None = None,
        watch: Callable[[Function], object] | None = None,
    ) -> Function:
        """The states, and all that steps into `within` lead to. `watch` sees each part result."""
        within = self.core.constant(True) if within is None else within
        complete = ffi.new("bool *")
        while True:
            states = self.core.call(lib.bx_saturate, self._compiled, states, within, complete)
            if complete[0]:
                return states
            if watch:
                watch(states)

    @cached_property
    def _compiled(self) -> Resource:
        core = self.core
        relation = core.acquire(lib.bx_relation_free, lib.bx_relation_new, core.pointer)
        for event in self.events:
            last, rest = event.parts[0], []
            if len(event.parts) > 1 or event.inputs:
                going = event.inputs.union(event.writes)
                *early, (last, remaining) = schedule(event.clusters, going, event.inputs)
                for part, gone in early:
                    core.ask(lib.bx_relation_add_part, relation, part, list(gone), len(gone))
                rest = list(remaining.difference(event.writes))
            pairs = list(event.writes), list(event.writes.values()), len(event.writes)
            core.ask(lib.bx_relation_end_event, relation, last, rest, len(rest), *pairs)
        return relation
