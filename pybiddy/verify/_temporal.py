"""The few operators that both logics come down to.

A step is a transition with a condition on its action and one on its target. Besides the Boolean
operators there are "until" (some run has `stay` steps and then a `goal` step) and "forever" (some
fair run has infinitely many steps, all `stay`).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from .._native import Function
from ._space import Space


@dataclass(eq=False, repr=False, slots=True)
class Formula:
    """`states` is known from the start for an atom, and is right only among reachable states."""

    kind: str  # "atom", "not", "and", "deadlock", "until" or "forever"
    states: Function
    parts: tuple[Formula, ...] = ()
    stay: Step = field(default_factory=list)
    goal: Step = field(default_factory=list)
    # Whether a run can help to show that it is false, and that it is true.
    shown: tuple[bool, bool] = (False, False)


Step = list[tuple[Function, Formula]]  # disjoint sets of actions, each with its targets


class Logic:
    """Makes formulae, and lists those that are not atoms, each after its parts."""

    def __init__(self, space: Space, fairness: Sequence[Function] = ()) -> None:
        self.space = space
        self.fairness = fairness
        self.made: list[Formula] = []
        self.true = self.atom(space.core.constant(True))
        self.false = self.atom(space.core.constant(False))
        self.any_action = self.true.states
        self.fair = self.true
        if fairness:
            self.fair = self._always(self.step(self.true))
            self.fair.shown = (False, False)

    def atom(self, states: Function) -> Formula:
        return Formula("atom", states)

    def deadlock(self) -> Formula:
        return self._make(Formula("deadlock", self.any_action))

    def negation(self, f: Formula) -> Formula:
        if f.kind == "atom":
            return self.atom(~f.states)
        return self._make(Formula("not", self.any_action, (f,), shown=(f.shown[1], f.shown[0])))

    def both(self, f: Formula, g: Formula) -> Formula:
        if f.kind == g.kind == "atom":
            return self.atom(f.states & g.states)
        for one, other in ((f, g), (g, f)):
            if one.kind == "atom" and (one.states.is_true or one.states.is_false):
                return other if one.states.is_true else one
        shown = f.shown[0] or g.shown[0], f.shown[1] or g.shown[1]
        return self._make(Formula("and", self.any_action, (f, g), shown=shown))

    def either(self, f: Formula, g: Formula) -> Formula:
        return self.negation(self.both(self.negation(f), self.negation(g)))

    def connect(self, kind: str, f: Formula, g: Formula) -> Formula:
        """A binary Boolean operator, by the kind of its token."""
        if kind == "and":
            return self.both(f, g)
        if kind == "or":
            return self.either(f, g)
        if kind == "implies":
            return self.either(self.negation(f), g)
        differ = self.either(self.both(f, self.negation(g)), self.both(g, self.negation(f)))
        return differ if kind == "xor" else self.negation(differ)

    def step(self, target: Formula, actions: Function | None = None) -> Step:
        return _possible([(self.any_action if actions is None else actions, target)])

    def some(self, stay: Step, goal: Step, weak: bool = False) -> Formula:
        """EE[stay U goal], or W if `weak`."""
        until = self._until(stay, self._meet(goal, self.step(self.fair)))
        return self.either(until, self._always(stay)) if weak else until

    def every(self, stay: Step, goal: Step, weak: bool = False) -> Formula:
        """AA[stay U goal], or W if `weak`."""
        missed = self._other_than(goal)
        if not stay and not weak:
            # The first step decides, so a counterexample needs no cycle.
            return self.negation(self.some([], missed, weak=True))
        return self.negation(
            self.some(missed, self._meet(self._other_than(stay), missed), not weak)
        )

    def ctl(self, operator: str, *operands: Formula) -> Formula:
        """An operator that tests the first state too: E or A, then X, F, G, U or W."""
        quantifier, shape = operator[0], operator[1]
        f, g = operands[0], operands[-1]
        if shape == "X":
            sign = self.negation if quantifier == "A" else lambda same: same
            return sign(self.some([], self.step(sign(f))))
        if shape == "F":
            f = self.true
        elif shape == "G":
            g = self.false
        weak = shape in "GW"
        if quantifier == "E":
            return self._from_here(f, g, weak)
        missed = self.negation(g)
        return self.negation(self._from_here(missed, self.both(missed, self.negation(f)), not weak))

    def _from_here(self, f: Formula, g: Formula, weak: bool) -> Formula:
        later = self.both(f, self.some(self.step(f), self.step(g), weak))
        return _existential(self.either(self.both(self.fair, g), later))

    def after_any(self, actions: Function, f: Formula) -> Formula:
        """Zero or more transitions with these actions can lead to `f`."""
        later = self.some(self.step(self.true, actions), self.step(f, actions))
        return _existential(self.either(f, later))

    def _until(self, stay: Step, goal: Step) -> Formula:
        if not goal:
            return self.false
        return self._make(Formula("until", self.any_action, (), stay, goal, (False, True)))

    def _always(self, stay: Step) -> Formula:
        """Some run has only such steps. One that ends in a deadlock counts as fair."""
        stuck = self.deadlock()
        stuck.shown = (False, True)
        if not stay:
            return stuck
        ending = self.either(stuck, self._until(stay, self._meet(stay, self.step(stuck))))
        forever = self._make(Formula("forever", self.any_action, (), stay, shown=(False, True)))
        return self.either(ending, forever)

    def _other_than(self, step: Step) -> Step:
        rest = self.any_action
        for actions, _ in step:
            rest -= actions
        return _possible([*((a, self.negation(f)) for a, f in step), (rest, self.true)])

    def _meet(self, first: Step, second: Step) -> Step:
        return _possible([(a & b, self.both(f, g)) for a, f in first for b, g in second])

    def _make(self, formula: Formula) -> Formula:
        self.made.append(formula)
        return formula


def _existential(f: Formula) -> Formula:
    """No run refutes `EF AG p`, although one refutes the `AG p` that it is partly made of."""
    f.shown = (False, f.shown[True])
    return f


def _possible(step: Step) -> Step:
    return [(a, f) for a, f in step if not (a.is_false or (f.kind == "atom" and f.states.is_false))]
