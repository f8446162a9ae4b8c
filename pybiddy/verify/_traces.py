"""Trace inclusion between the states of a quotient, and the run that a trace stands for."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from .._native import Function
from ._network import Table
from ._refinement import Reporter
from ._relation import Event, Relation
from ._result import Trace

if TYPE_CHECKING:
    from ._lts import LTS


def missing_trace(
    table: Table, first: int, second: int, unseen: str | None, report: Reporter
) -> list[str] | None:
    """A shortest trace of the first state that the second lacks. Traces leave out `unseen`.

    A state is paired with all that the same trace leads to from the second. A pair with fewer of
    those fails no later, so only the least are followed (De Wulf and others, 2006).
    """
    moves: list[dict[str | None, list[int]]] = [{} for _ in table.states]
    for name, pairs in table.steps.items():
        for source, target in pairs:
            moves[source].setdefault(name, []).append(target)

    def closed(states: Iterable[int]) -> frozenset[int]:
        found = set(states)
        pending = list(found)
        while pending:
            fresh = [state for state in moves[pending.pop()].get(unseen, ()) if state not in found]
            found.update(fresh)
            pending += fresh
        return frozenset(found)

    @cache
    def after(states: frozenset[int], label: str) -> frozenset[int]:
        return closed(target for state in states for target in moves[state].get(label, ()))

    # Traces share their beginnings: each is the place of a shorter one, and one more action.
    traces = [(0, "")]
    least: dict[int, list[frozenset[int]]] = defaultdict(list)
    queue = deque([(first, closed([second]), 0)])
    while queue:
        state, others, place = queue.popleft()
        if state in others or any(known <= others for known in least[state]):
            continue
        least[state] = [known for known in least[state] if not others <= known] + [others]
        report(f"comparing traces, {len(traces):,} so far")
        for label, targets in moves[state].items():
            if label is None or label == unseen:
                queue.extendleft((target, others, place) for target in targets)
                continue
            traces.append((place, label))
            if not (answers := after(others, label)):
                return _spelt_out(traces)
            queue.extend((target, answers, len(traces) - 1) for target in targets)
    return None


def _spelt_out(traces: list[tuple[int, str]]) -> list[str]:
    labels, place = [], len(traces) - 1
    while place:
        place, label = traces[place]
        labels.append(label)
    return labels[::-1]


def run_of(process: LTS, labels: Sequence[str], weak: bool) -> Trace:
    """A run with these actions, which must exist. If `weak`, internal ones may come between."""
    space = process._space
    # With no inputs, a set of states can say which action it takes.
    relation = Relation(space.core, (Event(e.parts, e.writes) for e in space.relation.events))
    codes = {label: code for code, label in enumerate(process._labels)}

    def step(by: Relation, states: Function, label: str) -> Function:
        action = process._actions([codes[label]] if label in codes else [])
        return by.successors(states & action).constrain(action)

    stretches, start = [], space.initial
    for label in labels:
        layers, reached = [start], start
        while weak and not (new := step(relation, layers[-1], process.internal) - reached).is_false:
            layers.append(new)
            reached |= new
        stretches.append(layers)
        start = step(relation, reached, label)

    states, actions = [space.pick(start)], []
    for label, layers in zip(reversed(labels), reversed(stretches), strict=True):
        while layers:
            sources = step(relation.backward, space.cube(states[-1]), label)
            nearest = next(i for i, layer in enumerate(layers) if not (layer & sources).is_false)
            states.append(space.pick(layers[nearest] & sources))
            actions.append(label)
            label, layers = process.internal, layers[:nearest]
    named = tuple(map(process._state, reversed(states)))
    return Trace(named, tuple(reversed(actions)), tuple({} for _ in actions))
