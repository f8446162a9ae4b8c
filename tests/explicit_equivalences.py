"""Equivalences by their textbook definitions, on sets of transitions (source, action, target)."""

import itertools
import random

TAU = "tau"


def random_transitions(rng: random.Random, states, labels=("a", "b", TAU, TAU)):
    count = rng.randrange(2 * len(states) + 1)
    return {(rng.choice(states), rng.choice(labels), rng.choice(states)) for _ in range(count)}


def targets(transitions, sources, label):
    return frozenset(t for s, a, t in transitions if a == label and s in sources)


def silently(transitions, sources):
    found = frozenset(sources)
    while (more := found | targets(transitions, found, TAU)) != found:
        found = more
    return found


def after(transitions, sources, label, weak):
    if not weak:
        return targets(transitions, sources, label)
    near = silently(transitions, sources)
    return near if label == TAU else silently(transitions, targets(transitions, near, label))


def bisimilar(states, transitions, equivalence):
    """The greatest relation in which each side can answer every move of the other."""
    related = set(itertools.product(states, repeat=2))

    def answers(s, label, goal, t):
        if equivalence != "branching":
            ends = after(transitions, {t}, label, equivalence == "weak")
            return any((goal, end) in related for end in ends)
        ready = {u for u in silently(transitions, {t}) if (s, u) in related}
        ends = targets(transitions, ready, label) | ({t} if label == TAU else set())
        return any((goal, end) in related for end in ends)

    while bad := {
        (s, t)
        for s, label, goal in transitions
        for t in states
        if (s, t) in related and not answers(s, label, goal, t)
    }:
        related -= bad | {(t, s) for s, t in bad}
    return related


def shortest_missing_trace(transitions, first, second, weak):
    """Its length, by determinising both sides; None if the second has all traces of the first."""
    labels = {a for _, a, _ in transitions if not (weak and a == TAU)}
    layer, seen, length = {(frozenset([first]), frozenset([second]))}, set(), 0
    while layer:
        if any(ours and not theirs for ours, theirs in layer):
            return length
        seen |= layer
        pairs = itertools.product(layer, labels)
        layer = {tuple(after(transitions, s, a, weak) for s in pair) for pair, a in pairs} - seen
        length += 1
    return None
