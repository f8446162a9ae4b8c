"""Transition systems: building them, and the searches on them."""

import pytest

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
