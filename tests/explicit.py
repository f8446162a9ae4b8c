"""An explicit-state oracle for the temporal logics: random models, formulae, and replay."""

import itertools
from dataclasses import dataclass, field

from pybiddy import Manager
from pybiddy.verify import LTS, System

ACTIONS = ("a", "b", "tau")


@dataclass
class Graph:
    """States, transitions (source, label, target), and sets that a fair run meets for ever."""

    states: set
    initial: set
    transitions: set
    fairness: list = field(default_factory=list)

    def out(self, state):
        return [(a, t) for s, a, t in self.transitions if s == state]

    @property
    def stuck(self):
        return self.states - {s for s, _, _ in self.transitions}

    def reach(self, start, allowed=lambda a, t: True):
        """The distance of each state that allowed steps lead to."""
        distance, queue = dict.fromkeys(start, 0), list(start)
        for s in queue:
            for a, t in self.out(s):
                if t not in distance and allowed(a, t):
                    distance[t] = distance[s] + 1
                    queue.append(t)
        return distance

    def always(self, stay):
        """The states with a fair run of such steps: one to a deadlock, or into a fair component."""
        later = {
            s: set(self.reach([t for a, t in self.out(s) if stay(a, t)], stay)) for s in self.states
        }
        component = {s: {t for t in later[s] if s in later[t]} for s in self.states}
        ends = self.stuck | {
            s for s, c in component.items() if c and all(c & fair for fair in self.fairness)
        }
        return {s for s in self.states if (later[s] | {s}) & ends}

    def fixpoint(self, quantifier, stay, goal, weak):
        """Until and unless on steps, by plain iteration and without fairness."""
        z = set(self.states) if weak else set()
        while True:
            good = {
                s: [goal(a, t) or (stay(a, t) and t in z) for a, t in self.out(s)]
                for s in self.states
            }
            some = any if quantifier == "E" else all
            new = {s for s, steps in good.items() if (some(steps) if steps else weak)}
            if new == z:
                return z
            z = new

    def ctl(self, operator, f, g=None):
        fair = self.always(lambda a, t: True)
        everything = self.states
        if operator in ("EX", "AX"):
            some = any if operator == "EX" else all
            return {s for s in everything if some(t in f for _, t in self.out(s) if t in fair)}
        if operator == "EG":
            return f & self.always(lambda a, t: t in f)
        if operator == "AG":
            return {s for s in everything if set(self.reach([s])) & fair <= f}
        if operator in ("EF", "AF"):
            return self.ctl(operator[0] + "U", everything, f)
        if operator == "EU":
            passed = {s: self.reach([s], lambda a, t: t in f) for s in f}
            ends = {s: {t for u in passed[s] for _, t in self.out(u)} for s in f}
            return (g & fair) | {s for s in f if ends[s] & g & fair}
        if operator == "EW":
            return self.ctl("EU", f, g) | self.ctl("EG", f)
        refuted = self.ctl("EU", everything - g, everything - f - g)
        if operator == "AU":
            refuted |= self.ctl("EG", everything - g)
        return everything - refuted


def random_lts(rng, kind="bdd"):
    """An LTS, at times of two components, and its Graph. A state is a tuple."""
    tables = []
    for size in rng.choice([[rng.randint(1, 7)], [3, 3]]):
        count = rng.randint(size - 1, 2 * size)
        steps = {
            (rng.randrange(size), rng.choice(ACTIONS), rng.randrange(size)) for _ in range(count)
        }
        tables.append((range(size), sorted(steps)))
    lts, *others = (LTS(steps, 0, states=states) for states, steps in tables)
    for other in others:
        lts |= other
    states = set(itertools.product(*(states for states, _ in tables)))
    transitions = {
        (state, a, (*state[:i], t, *state[i + 1 :]))
        for state in states
        for i, (_, steps) in enumerate(tables)
        for s, a, t in steps
        if s == state[i]
    }
    return lts.using(Manager(kind)), Graph(states, {(0,) * len(tables)}, transitions)


def random_system(rng, kind="bdd", fairness=0):
    """A System over x in 0..2 and Booleans p and q, and its Graph. A state is (x, p, q)."""
    system = System(Manager(kind))
    variables = system.variable("x", range(3)), system.variable("p"), system.variable("q")
    values = range(3), (False, True), (False, True)
    states = list(itertools.product(*values))

    def function(chosen, terms=variables):
        cubes = (system.manager.cube(dict(zip(terms, s, strict=True))) for s in chosen)
        return system.manager.any(cubes)

    initial = rng.sample(states, rng.randint(1, 2))
    system.initially(function(initial))
    transitions = set()
    if rng.random() < 0.3:
        transitions = {(rng.choice(states), None, rng.choice(states)) for _ in range(22)}
        twins = (*variables, *map(system.next, variables))
        system.transition(function((s + t for s, _, t in transitions), twins))
    else:
        for name in "abcdef":
            guard, i = rng.sample(states, rng.randint(2, 6)), rng.randrange(3)
            value = rng.choice(values[i])
            system.rule(name, function(guard), {variables[i]: value})
            transitions |= {(s, name, (*s[:i], value, *s[i + 1 :])) for s in guard}
    sets = [set(rng.sample(states, rng.randint(3, 8))) for _ in range(fairness)]
    for chosen in sets:
        system.fair(function(chosen))
    return system, Graph(set(states), set(initial), transitions, sets)


def replay(trace, graph):
    """Checks that the trace is a run of the graph, and any loop a fair one. Gives its states."""
    states = [tuple(state.values()) for state in trace.states]
    assert states[0] in graph.initial
    assert set(zip(states[:-1], trace.actions, states[1:], strict=True)) <= graph.transitions
    if trace.loop is not None:
        assert trace.loop < trace.steps
        assert states[trace.loop] == states[-1]
        assert all(fair.intersection(states[trace.loop :]) for fair in graph.fairness)
    return states


def graph_of_run(trace, states):
    """The run alone as a Graph on positions, so that a formula can be judged on it."""
    steps = {(i, action, i + 1) for i, action in enumerate(trace.actions)}
    if trace.loop is not None:
        steps.add((trace.steps, trace.actions[trace.loop], trace.loop + 1))
    return Graph(set(range(len(states))), {0}, steps)
