"""The states in which temporal formulae hold."""

from __future__ import annotations

from dataclasses import replace

from .._native import Function
from ._relation import Relation
from ._space import Bits, Move
from ._temporal import Formula, Logic, Step


class Fixpoints:
    """Backward searches keep to the reachable states, as the others are often most of the work."""

    def __init__(self, logic: Logic) -> None:
        self.logic = logic
        self.space = logic.space
        self.nothing = logic.false.states
        self._relations = {logic.any_action: self.space.relation}

    def solve(self) -> None:
        """Fills in the states of every formula made."""
        for f in self.logic.made:
            f.states = self._states(f)

    def _states(self, f: Formula) -> Function:
        if f.kind == "not":
            return ~f.parts[0].states
        if f.kind == "and":
            return f.parts[0].states & f.parts[1].states
        if f.kind == "deadlock":
            return ~self.space.enabled
        reachable = self.space.reachable
        if f.kind == "until":
            return self._leading_to(self.before(f.goal, reachable), f.stay, reachable)
        return self._forever(f.stay)

    def before(self, step: Step, targets: Function) -> Function:
        """The reachable states that have such a step into `targets`."""
        found = self.nothing
        for actions, f in step:
            found |= self._relation(actions).predecessors(targets & f.states)
        return found & self.space.reachable

    def after(self, step: Step, sources: Function) -> Function:
        """The states that such a step leads to."""
        found = self.nothing
        for actions, f in step:
            found |= self._relation(actions).successors(sources) & f.states
        return found

    def move_into(self, step: Step, sources: Function, target: Bits) -> tuple[Bits, Move]:
        """One of the sources that has such a step to the target, and that step."""
        space = self.space
        there = space.cube(target)
        *others, last = (self._relation(a) for a, f in step if there <= f.states)
        able = (r for r in others if not (r.predecessors(there) & sources).is_false)
        return space.move_into(sources, target, next(able, last))

    def _relation(self, actions: Function) -> Relation:
        if actions not in self._relations:
            events = (
                replace(event, parts=(first, *event.parts[1:]))
                for event in self.space.relation.events
                if not (first := event.parts[0] & actions).is_false
            )
            self._relations[actions] = Relation(self.space.core, events)
        return self._relations[actions]

    def _leading_to(self, found: Function, stay: Step, within: Function) -> Function:
        """`found`, and the states of `within` that such steps lead there from."""
        while True:
            known = found
            for actions, f in stay:
                allowed, backward = f.states & within, self._relation(actions).backward
                passed = self.space.closure(found & allowed, allowed, backward)
                found |= passed if allowed == within else backward.successors(passed) & within
            if len(stay) < 2 or found == known:
                return found

    def _forever(self, stay: Step) -> Function:
        """Emerson and Lei's iteration: drop the states that cannot go on to each constraint."""
        alive, rounds = self.space.reachable, 0
        while True:
            rounds += 1
            self.space.report(f"looking for cycles, round {rounds}")
            known = alive
            alive &= self.before(stay, alive)
            for constraint in self.logic.fairness:
                alive = self._leading_to(alive & self.before(stay, alive & constraint), stay, alive)
            if alive == known:
                return alive
