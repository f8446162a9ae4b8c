"""Processes from Python and from .aut files, against plain sets of transitions."""

import io
import json
import pickle
import random

import pytest

from pybiddy import Manager, ParseError
from pybiddy.verify import LTS, read_aut

LABELS = ["a", "'a", "b", "'b", "c", "tau"]


def other(label):
    return label[1:] if label[0] == "'" else "'" + label


def reachable(start, steps):
    seen, todo, found = {start}, [start], set()
    while todo:
        state = todo.pop()
        for label, target in steps(state):
            found.add((state, label, target))
            if target not in seen:
                seen.add(target)
                todo.append(target)
    return seen, found


def random_process(rng, size):
    """An LTS, and the same by the rules of the operators: its start and a function for steps."""
    if size == 1:
        rows = [(rng.randrange(3), rng.choice(LABELS), rng.randrange(3)) for _ in range(6)]
        lts, start = LTS(rows), (rows[0][0],)

        def inner(state):
            return [(a, (t,)) for s, a, t in rows if (s,) == state]
    else:
        cut = rng.randrange(1, size)
        p, p_start, p_steps = random_process(rng, cut)
        q, q_start, q_steps = random_process(rng, size - cut)
        ccs = rng.random() < 0.6
        on = set() if ccs else {a for a in sorted(p.actions | q.actions) if rng.random() < 0.4}
        lts, start = p | q if ccs else p.synchronize(q, on), p_start + q_start

        def inner(state):
            left, right = p_steps(state[:cut]), q_steps(state[cut:])
            both = [(a, b, s + t) for a, s in left for b, t in right]
            return (
                [(a, s + state[cut:]) for a, s in left if a not in on]
                + [(b, state[:cut] + t) for b, t in right if b not in on]
                + [(a, s) for a, b, s in both if a == b and a in on]
                + [("tau", s) for a, b, s in both if ccs and a == other(b)]
            )

    names = {}
    if lts.actions and rng.random() < 0.5:
        old, new = rng.choice(sorted(lts.actions)), rng.choice([None, "tau", "a", "'b"])
        names = {old: new, other(old): new if new in (None, "tau") else other(new)}
        change = {None: lts.restrict, "tau": lts.hide}.get(new)
        lts = change(old) if change else lts.relabel({old: new})
    return lts, start, lambda s: [(b, t) for a, t in inner(s) if (b := names.get(a, a))]


@pytest.mark.parametrize("seed", range(60))
def test_composition_follows_the_rules(seed):
    rng = random.Random(seed)
    lts, start, steps = random_process(rng, rng.randrange(2, 6))
    lts = lts.using(Manager(["bdd", "zdd", "tzbdd"][seed % 3], auto_reorder=seed % 2 == 0))
    states, transitions = reachable(start, steps)
    assert lts.initial == start
    assert sorted(lts.transitions()) == sorted(transitions)
    assert (lts.count_states(), lts.count_transitions()) == (len(states), len(transitions))
    stuck = states - {s for s, _, _ in transitions}
    assert lts.count_deadlocks() == len(stuck)
    if stuck:
        trace = lts.deadlock_free().trace
        run = [tuple(state.values()) for state in trace.states]
        assert run[0] == start
        assert run[-1] in stuck
        assert set(zip(run, trace.actions, run[1:], strict=False)) <= transitions
    lts.save(file := io.StringIO())
    again = read_aut(io.StringIO(file.getvalue()))
    assert again.count_states() == len(states)
    assert sorted(a for _, a, _ in again.transitions()) == sorted(a for _, a, _ in transitions)


def test_recorded_files(shared):
    folder = shared / "verification"
    cases = json.loads((folder / "expected.json").read_text())["cases"]
    cases = [case for case in cases if case["kind"] == "aut"]
    assert cases
    for case in cases:
        want = case["expected"]
        lts = read_aut(folder / case["file"])
        space, whole = lts._space, lts._encoding.transitions
        width = 2 * len(space.bits) + len(lts._action_bits)
        internal = [] if lts._internal is None else [lts._internal]
        stuck = []
        for layer, reached in space.layers(space.initial):
            stuck.append(not layer <= space.enabled)
            space.reachable = reached  # one file is 25,216 steps deep: search it once
        got = {
            "initial_state": lts.initial,
            "states": space.count(lts._encoding.all_states),
            "distinct_transitions": whole.count(width),
            "labels": len(lts._labels),
            "internal_label": lts.internal if internal else None,
            "internal_transitions": (whole & lts._actions(internal)).count(width),
            "reachable_states": lts.count_states(),
            "depth": len(stuck) - 1,
            "reachable_deadlocks": lts.count_deadlocks(),
            "shortest_path_to_deadlock": stuck.index(True) if any(stuck) else None,
        }
        if any(stuck[:1000]):
            assert lts.deadlock_free().trace.steps == want["shortest_path_to_deadlock"]
        assert got == {key: want[key] for key in got}, case["file"]


def test_labels_and_unreachable_states_survive_a_file(tmp_path):
    rows = {(0, 'say "a, b" (twice)', 1), (1, " é ", 0), (1, '"', 1)}
    LTS([*rows, (2, "far", 2)], states=range(4)).save(tmp_path / "x.aut.gz")
    again = read_aut(tmp_path / "x.aut.gz")
    assert set(again.transitions()) == rows
    assert repr(again) == "<LTS of 4 states, 4 visible actions>"
    with pytest.raises(ValueError, match="cannot hold"):
        LTS([(0, "a\nb", 0)]).save(tmp_path / "y.aut")
    assert not (tmp_path / "y.aut").exists()


def test_the_internal_action_of_a_file():
    text = 'des (0, 2, 2)\n(0, i, 1)\n(1, "{}", 0)'
    assert read_aut(io.StringIO(text.format("i"))).actions == set()
    assert read_aut(io.StringIO(text.format("tau"))).actions == {"i"}
    assert read_aut(io.StringIO(text.format("a")), internal="a").actions == {"i"}
    cadp = read_aut(io.StringIO(text.format("a")))
    assert {a for _, a, _ in (LTS() | cadp).transitions()} == {"tau", "a"}
    with pytest.raises(ValueError, match="internal in one"):
        cadp | LTS([(0, "i", 0)])


def test_a_huge_header_costs_nothing():
    lts = read_aut(io.StringIO(f"des (0, 1, {10**17})\n(0, a, {10**17 - 1})"))
    assert list(lts.transitions()) == [(0, "a", 10**17 - 1)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1, column 1: expected des"),
        ("des (2, 0, 2)", "column 6: there is no state 2"),
        ("des (0, 2, 2)\n(0, a, 1)", "promises 2 transitions, but the file has 1"),
        ("des (0, 1, 2)\n\n(0, a, 5)", "line 3, column 8: there is no state 5"),
        ('des (0, 1, 2)\n(0, "a, 1)', "not closed"),
        ("des (0, 1, 2)\n(0, , 1)", "empty"),
        ("des (0, 1, 2)\n(0, a)", "line 2, column 1: expected .source"),
        ("des (0 1/7 1, 0, 2)", "probabilistic"),
        ('des (0, 1, 2)\n(0, "a", 0 1/2 1)', "probabilistic"),
    ],
)
def test_bad_files(text, message):
    with pytest.raises(ParseError, match=message):
        read_aut(io.StringIO(text))


def test_mistakes_are_errors():
    p = LTS([("idle", "send", "busy")])
    for misspelt in (
        lambda: p.hide("sent"),
        lambda: p.restrict(["sent"]),
        lambda: p.relabel({"sent": "x"}),
        lambda: p.synchronize(p, "sent"),
    ):
        with pytest.raises(ValueError, match="no action 'sent'; did you mean 'send'"):
            misspelt()
    with pytest.raises(ValueError, match="internal"):
        p.restrict("tau")
    with pytest.raises(ValueError, match="initial state 'idel'"):
        LTS([("idle", "send", "busy")], "idel")
    with pytest.raises(TypeError, match="source, action, target"):
        LTS(["abc"])
    with pytest.raises(TypeError, match="str"):
        LTS([(0, 1, 2)])


def test_absurd_sizes_are_refused():
    p = LTS([(0, "a", 1), (1, "'a", 0)])
    for _ in range(16):
        p |= p
    with pytest.raises(ValueError, match="at most 100,000 components"):
        p | p
    with pytest.raises(ValueError, match="ways"):
        p.count_states()


def test_a_large_product_is_counted_but_not_listed():
    bit = LTS([(0, "up", 1), (1, "down", 0)], name="bit")
    p = bit
    for _ in range(1199):
        p = bit | p
    assert (p.count_states(), p.count_transitions()) == (2**1200, 1200 * 2**1200)
    with pytest.raises(ValueError, match="too many to list"):
        p.save(io.StringIO())


def test_traces_name_the_components_and_pickles_work():
    once = LTS([("new", "go", "done")], name="job")
    both = once.synchronize(once)
    assert both.count_states() == 2
    assert str(pickle.loads(pickle.dumps(both)).deadlock_free().trace) == (
        "0. start: job#1=new, job#2=new\n1. go: job#1=done, job#2=done\n"
        "and no step is possible: a deadlock"
    )
