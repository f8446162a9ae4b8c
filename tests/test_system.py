"""Transition systems: building them, and the searches on them."""

import random
from itertools import product

import pytest

from pybiddy import Manager
from pybiddy.verify import System


def test_rules_leave_other_variables_alone(m):
    s = System(m)
    x = s.variable("x", range(5), initial=0)
    light = s.variable("light", ["red", "amber", "green"], initial="red")
    done = s.variable("done", initial=False)
    s.rule("count", x < 4, {x: x + 1})
    s.rule("switch", (x == 2) & (light == "red"), {light: ["amber", "green"], done: ~done})
    assert s.count_states() == 5 + 2 * 3
    assert s.count_deadlocks() == 3
    assert s.reachable("breadth_first") == s.reachable("saturation")
    assert s.invariant(done.iff(light != "red"))
    trace = s.invariant(~done | (x < 3)).trace
    assert trace.actions == ("count", "count", "switch", "count")
    assert trace.states[0] == {"x": 0, "light": "red", "done": False}


def test_assignments_happen_together(m):
    s = System(m)
    a, b = s.variable("a", initial=False), s.variable("b", initial=False)
    go = s.input("go")
    s.assign(a, go)
    s.assign(b, a)
    assert list(s.counts_by_depth()) == [1, 2, 4]
    trace = s.invariant(~(a & b & go)).trace
    assert (trace.steps, trace.inputs) == (2, ({"go": True},) * 3)


def test_a_value_must_stay_in_its_range(m):
    s = System(m)
    x = s.variable("x", range(3), initial=0)
    s.rule("up", True, {x: x + 1})
    with pytest.raises(ValueError, match=r"(?s)'up' gives 'x' no value within range\(0, 3\).*x=2"):
        s.count_states()


def small_system(m, seed, rules):
    """A system, its steps as {state: {(rule, input, target)}}, and how to spell a state."""
    draw = random.Random(seed)
    s = System(m)
    a = s.variable("a", initial=False)
    x = s.variable("x", range(-1, 2), initial=[-1, 1])
    c = s.variable("c", ["r", "g", "b"], initial="g")
    k = s.input("k", range(3))
    states = list(product([False, True], range(-1, 2), "rgb"))

    def spelled(some):
        return m.any(m.cube(dict(zip("axc", state, strict=True))) for state in some)

    effects = [
        (a, ~a, lambda now, _: [not now[0]]),
        (a, [False, True], lambda *_: [False, True]),
        (x, (x + k) % 3 - 1, lambda now, read: [(now[1] + read) % 3 - 1]),
        (x, range(2), lambda *_: [0, 1]),
        (c, {"r", "b"}, lambda *_: "rb"),
        (c, c, lambda now, _: [now[2]]),
    ]
    pool = [draw.choice(effects[i : i + 2]) for i in (0, 2, 4)]
    assigned = draw.sample(range(3), draw.randrange(2 if rules else 4))
    for i in assigned:
        s.assign(*pool[i][:2])
    constrained = draw.random() < 0.5
    if constrained:
        s.transition((s.next(x) >= x) | (s.next(a) & (k != 1)))
    options = [] if rules else [(None, states, [])]
    for name in map(str, range(rules)):
        guard = draw.sample(states, 7)
        written = [i for i in range(3) if i not in assigned and draw.random() < 0.6]
        s.rule(name, spelled(guard), dict(pool[i][:2] for i in written))
        options.append((name, guard, written))
    steps = {state: set() for state in states}
    for (name, guard, written), read, now, then in product(options, range(3), states, states):
        fits = all(
            then[i] in pool[i][2](now, read)
            if i in written + assigned
            else not rules or then[i] == now[i]
            for i in range(3)
        )
        allowed = not constrained or then[1] >= now[1] or (then[0] and read != 1)
        if now in guard and fits and allowed:
            steps[now].add((name, read, then))
    return s, steps, spelled


@pytest.mark.parametrize("seed", range(12))
def test_against_an_explicit_search(m, seed):
    s, steps, spelled = small_system(m, seed, rules=seed % 4)
    distance = dict.fromkeys(queue := [(False, -1, "g"), (False, 1, "g")], 0)
    for now in queue:
        for *_, then in steps[now]:
            if then not in distance:
                distance[then] = distance[now] + 1
                queue.append(then)
    assert s.reachable("breadth_first") == s.reachable("saturation") == spelled(distance)
    assert s.deadlocks() == spelled(state for state in distance if not steps[state])
    for state in steps:
        one = spelled([state])
        assert s.image(one) == spelled(then for *_, then in steps[state])
        assert s.preimage(one) == spelled(n for n in steps if state in [t for *_, t in steps[n]])
        result = s.invariant(~one)
        assert result.holds == (state not in distance)
        if trace := result.trace:
            run = [tuple(each.values()) for each in trace.states]
            assert (distance[run[0]], run[-1], trace.steps) == (0, state, distance[state])
            for i, action in enumerate(trace.actions):
                assert (action, trace.inputs[i]["k"], run[i + 1]) in steps[run[i]]


def test_a_system_can_grow_after_a_search():
    s = System()
    assert (s.count_states(), s.count_deadlocks()) == (1, 0)
    x = s.variable("x", range(10), initial=0)
    s.rule("up", x < 3, {"x": x + 1})
    assert s.count_states() == 4
    y = s.variable("y", range(3))
    s.rule("jump", y == 2, {x: 9})
    assert s.count_states() == 13
    s.initially(y != 0)
    assert s.count_states() == s.reachable().count(over=s.variables.values()) == 9


def test_a_value_outside_its_range_is_harmless_where_it_is_never_reached(m):
    s = System(m)
    x, y = s.variable("x", range(6), initial=0), s.variable("y", range(3), initial=0)
    go = s.input("go", range(3))
    s.assign(y, (y + go) % 3)
    s.rule("up", x != 4, {x: x + 2})
    assert s.count_states() == 7
    s.rule("divide", x == 4, {x: x // y})
    with pytest.raises(ValueError, match=r"(?s)'divide' gives 'x' no value.*x=4"):
        s.reachable()


def test_an_assignment_must_stay_in_its_range_where_a_step_is_allowed(m):
    s = System(m)
    x, up = s.variable("x", range(4), initial=0), s.input("up", range(2))
    s.assign(x, x + up)
    with pytest.raises(ValueError, match="a step gives 'x' no value"):
        s.count_states()
    s.transition((x < 3) | (up == 0))
    assert s.count_states() == 4


def test_enumerations_are_copied_by_value():
    s = System()
    a = s.variable("a", [None, (1, 2), "z"], initial=(1, 2))
    b = s.variable("b", [(1, 2), None], initial=None)
    s.rule("swap", True, {a: b, b: a})
    assert s.invariant(a != None).trace.states[-1] == {"a": None, "b": (1, 2)}  # noqa: E711
    s.rule("stray", True, {a: "z"})
    with pytest.raises(ValueError, match="'swap' gives 'b' no value"):
        s.count_states()


MISTAKES = {
    "s.variable('x')": "already has something named 'x'",
    's.variable("x\'")': "next value",
    "s.define('go', a)": "already has something named 'go'",
    "s.variable('y', range(2), initial=2)": "2 is not a value of 'y'",
    "s.variable('y', range(2), initial=x + 1)": "initial value of 'y' can be outside",
    "s.variable('y', initial=go)": "cannot depend on an input",
    "s.rule('r', a, {c: 'gren'})": "'gren' is not a value of 'c'",
    "s.rule('r', a, {x: range(1, 9)})": "8 is not a value of 'x'",
    "s.rule('r', a, {x: []})": "is empty",
    "s.rule('r', a, {x: a})": "cannot take a Function",
    "s.rule('r', a, {a: x})": "is Boolean",
    "s.rule('r', a, {c: x + 1})": "cannot take a number",
    "s.rule('r', a, {go: True})": "'go' is not a state variable",
    "s.rule('r', a, {x: 0, 'x': 1})": "already has a next value",
    "s.rule('r', a, {'y': 0})": "no variable named 'y'",
    "s.rule('r', x, {})": "expected a Function",
    "s.rule('r', a, [x])": "expected a mapping",
    "s.rule('r', s.next(a), {})": "cannot depend on a next value",
    "s.rule('r', s.manager.declare('z')[0], {})": "not of this system",
    "s.rule('r', System().variable('a'), {})": "different managers",
    "s.assign(x, 0); s.rule('r', a, {x: 1})": "already has a next value",
    "s.rule('r', a, {x: 1}); s.assign(x, 0)": "already written by the rule 'r'",
    "s.initially(go)": "cannot depend on an input",
    "s.fair(s.next(a))": "cannot depend on a next value",
    "s.image(go)": "cannot depend on an input",
    "__import__('pickle').dumps(s)": "cannot be pickled",
    "s.reachable('fast')": "strategy must be",
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_mistakes_are_named(mistake):
    s = System()
    s.variable("a"), s.variable("x", range(3)), s.variable("c", ["red", "green"])
    names = {"s": s, "System": System, "go": s.input("go"), **s.variables}
    with pytest.raises((ValueError, TypeError, KeyError), match=MISTAKES[mistake]):
        exec(mistake, names)
    assert s.count_states() == 12


def pairs(s, n):
    """Declared in an order that takes 2^n nodes."""
    left, right = ([s.variable(f"{side}{i}", initial=False) for i in range(n)] for side in "lr")
    for a, b in zip(left, right, strict=True):
        s.rule("flip", True, {a: ~a, b: ~b})
    return s


def test_a_system_orders_its_own_manager():
    s = pairs(System(), 12)
    assert s.count_states() == 2**12
    assert s.reachable().node_count() <= 3 * 12
    order = s.manager.order
    assert [name + "'" for name in order[::2]] == list(order[1::2])


def test_an_order_that_the_user_chose_is_kept():
    given, own = pairs(System(Manager()), 5), pairs(System(), 5)
    own.manager.swap("l0", "l1")
    for s in given, own:
        order = s.manager.order
        assert (s.count_states(), s.manager.order) == (32, order)


def test_wide_variables_that_are_declared_together_stay_interleaved():
    s = System()
    s.manager.declare_domain("x", "x'", "y", "y'", values=range(2**40))
    x, y = s.variable("x", range(2**40)), s.variable("y", range(2**40), initial=0)
    s.rule("copy", True, {y: x})
    assert pairs(s, 6).count_states() == (2**41 - 1) * 2**6


def test_a_search_that_ran_out_of_memory_can_be_repeated():
    s = pairs(System(Manager(max_memory=2**20)), 16)
    with pytest.raises(MemoryError):
        s.count_states()
    s.manager.reorder(sorted(s.manager.order, key=lambda name: int(name[1:].rstrip("'"))))
    assert s.count_states() == 2**16


def test_sifting_keeps_each_bit_beside_its_next_value(m):
    s = pairs(System(m), 6)
    x = s.variable("x", range(5), initial=0)
    s.rule("up", s.variables["l0"] & (x < 4), {x: x + 1})
    before = s.reachable().node_count()
    m.reorder()
    assert s.reachable("breadth_first").node_count() < before
    assert [name.replace("'", "") for name in m.order[1::2]] == list(m.order[::2])
    assert s.count_states() == 5 * 2**6


def test_a_lock_and_a_reset_do_not_hide_the_neighbours():
    s, n = System(), 40
    lock = s.variable("lock", initial=False)
    shuffled = random.Random(0).sample(range(n), n)
    cells = {i: s.variable(f"c{i}", initial=i == 0) for i in shuffled}
    for i in range(1, n):
        s.rule("spread", cells[i - 1], {cells[i]: True, lock: ~lock})
    s.rule("reset", True, {cell: i == 0 for i, cell in cells.items()})
    assert s.count_states() == 2 * n
    line = [f"c{i}" for i in range(n)]
    assert list(s.manager.order[::2]) in ([*line, "lock"], [*line[::-1], "lock"])


@pytest.mark.parametrize(
    ("formula", "stuck"),
    [("AG ~deadlock", True), ("AF x == 3", True), ("EF deadlock", True), ("AG x < 1", False)],
)
def test_a_trace_says_that_it_ends_in_a_deadlock(formula, stuck):
    s = System()
    x = s.variable("x", range(4), initial=0)
    s.rule("up", x < 2, {x: x + 1})
    trace = s.check(formula).trace
    assert trace.deadlock == stuck == str(trace).endswith("a deadlock")
    assert s.deadlock_free().trace.deadlock


def test_a_trace_through_rules_and_hundreds_of_assignments():
    s = System(Manager())
    tick = s.variable("tick", initial=False)
    cells = [s.variable(f"x{i}", initial=i == 0) for i in range(300)]
    for before, cell in zip([cells[-1], *cells], cells, strict=False):
        s.assign(cell, before)
    s.rule("on", ~tick, {tick: True})
    s.rule("off", tick, {tick: False})
    assert s.preimage(cells[7] & tick) == cells[6] & ~tick
    trace = s._trace(s._space.shortest_path(s.initial, cells[3]))
    assert trace.actions == ("on", "off", "on")
    assert [name for name, value in trace.states[-1].items() if value] == ["tick", "x3"]
