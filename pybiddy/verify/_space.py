"""A symbolic graph of states, and the searches that every kind of model shares."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from .._models import count_rows, first_row
from .._native import Function
from ._relation import Event, Relation

Bits = dict[int, bool]  # by variable number


class Move(NamedTuple):
    """One transition: how it is taken, and the state that it ends in."""

    event: Event
    inputs: Bits
    target: Bits


class Path(NamedTuple):
    start: Bits
    moves: list[Move]

    @property
    def end(self) -> Bits:
        return self.moves[-1].target if self.moves else self.start


class Space:
    """The states are the values of `bits`. `report` hears what a long search is doing."""

    def __init__(self, bits: Sequence[int], initial: Function, relation: Relation) -> None:
        self.core = relation.core
        self.bits = list(bits)
        self.initial = initial
        self.relation = relation
        self.report: Callable[[str], object] = lambda stage: None

    def count(self, states: Function) -> int:
        """The bits must spell a state wherever `states` holds, as they do in reachable ones."""
        return count_rows(states, len(self.bits))

    def layers(
        self, start: Function, within: Function | None = None, relation: Relation | None = None
    ) -> Iterator[tuple[Function, Function]]:
        """Breadth first: the states at each distance from `start`, with all found so far."""
        successors = (relation or self.relation).successors
        nothing = self.core.constant(False)
        reached = frontier = start
        distance = 0
        while frontier != nothing:
            yield frontier, reached
            distance += 1
            self.report(f"searching at distance {distance}")
            frontier = successors(frontier) - reached
            if within is not None:
                frontier &= within
            reached |= frontier

    def closure(
        self,
        start: Function,
        within: Function | None = None,
        relation: Relation | None = None,
        saturate: bool | None = None,
    ) -> Function:
        """`start` and all that steps into `within` lead to; by default by the quicker search."""
        relation = relation or self.relation
        if len(relation.events) > 1 if saturate is None else saturate:
            self.report("saturating")
            return relation.saturate(
                start, within, lambda part: self.report(f"saturating, {part.node_count():,} nodes")
            )
        found = start
        for _, reached in self.layers(start, within, relation):
            found = reached
        return found

    @cached_property
    def reachable(self) -> Function:
        return self.closure(self.initial)

    @cached_property
    def enabled(self) -> Function:
        """The states that have a successor, reachable or not."""
        return self.relation.predecessors(self.core.constant(True))

    def pick(self, states: Function) -> Bits:
        """One of the states; there must be some."""
        return first_row(states, self.bits)

    def cube(self, state: Bits) -> Function:
        return self.core.cube([number if value else -number for number, value in state.items()])

    def run_to(self, goal: Function) -> Path | None:
        """A shortest path from an initial state to the goal."""
        # Saturation rules a goal out far sooner than the layers would.
        at_hand = len(self.relation.events) > 1 or "reachable" in vars(self)
        if goal.is_false or (at_hand and (self.reachable & goal).is_false):
            return None
        return self.shortest_path(self.initial, goal)

    def shortest_path(
        self,
        start: Function,
        goal: Function,
        within: Function | None = None,
        relation: Relation | None = None,
    ) -> Path | None:
        """From some state of `start` to one of `goal`, by steps into `within`."""
        relation = relation or self.relation
        passed: list[Function] = []
        found = start
        for frontier, reached in self.layers(start, within, relation):
            found = reached
            if not (hit := frontier & goal).is_false:
                state, moves = self.pick(hit), []
                self.report(f"tracing {len(passed)} steps back")
                for layer in reversed(passed):
                    state, move = self.move_into(layer, state, relation)
                    moves.append(move)
                return Path(state, moves[::-1])
            passed.append(frontier)
        if start == self.initial and within is None and relation is self.relation:
            self.reachable = found  # so that the next question needs no search
        return None

    def move_into(self, sources: Function, target: Bits, relation: Relation) -> tuple[Bits, Move]:
        """One of the sources that has a transition to the target, and that transition."""
        events: Sequence[Event] = relation.events
        if len(events) > 1:
            source = self.pick(relation.predecessors(self.cube(target)) & sources)
            sources = self.cube(source)
            changed = {number for number in self.bits if source[number] != target[number]}
            events = [event for event in events if changed <= event.writes.keys()]
        for event in events:
            # With the target fixed the parts are small, so they need no schedule.
            fixed = self.cube({event.writes.get(n, n): value for n, value in target.items()})
            ways = sources.constrain(fixed)
            for part in event.clusters:
                ways &= part.constrain(fixed)
            if not ways.is_false:
                way = first_row(ways, [*event.writes, *event.inputs])
                source = {number: way.get(number, value) for number, value in target.items()}
                return source, Move(event, {n: way[n] for n in event.inputs}, target)
        raise AssertionError("no source has a transition to the target")
