import random

import pytest
from explicit import ACTIONS, graph_of_run, random_lts, replay

from pybiddy import ParseError
from pybiddy.verify import LTS
from pybiddy.verify._temporal_syntax import spell_action

KINDS = ("bdd", "zdd", "tzbdd")
SETS = {
    "a": {"a"},
    "tau": {"tau"},
    "~b": {"a", "tau"},
    '"a" | b': {"a", "b"},
    "not(a) & (b or tau)": {"b", "tau"},
    "true": set(ACTIONS),
    "false": set(),
}
OPERATORS = [q + shape for q in ("EE", "AA") for shape in "XFGUW"]


def step(actions, states):
    return lambda a, t: a in SETS[actions] and t in states


def meaning(graph, operator, first, second):
    anything, nothing = step("true", graph.states), step("false", ())
    shapes = {"X": (nothing, first), "F": (anything, first), "G": (first, nothing)}
    stay, goal = shapes.get(operator[2], (first, second))
    return graph.fixpoint(operator[0], stay, goal, operator[2] in "GW")


def written(operator, a, f, b, g):
    if operator[2] in "UW":
        return f"{operator[:2]}[{{{a}}} {f} {operator[2]} {{{b}}} {g}]"
    return f"{operator} {{{a}}} {f}"


def after(graph, state, actions, weak):
    def silent(states):
        return set(graph.reach(states, lambda a, t: a == "tau")) if weak else set(states)

    ends = silent([t for s in silent([state]) for a, t in graph.out(s) if a in actions])
    return ends | silent([state]) if weak and "tau" in actions else ends


def random_formula(rng, graph, depth):
    if depth == 0:
        moving = graph.states - graph.stuck
        return rng.choice(
            [("true", graph.states), ("deadlock", graph.stuck), ("~deadlock", moving)]
        )
    (f, fs), (g, gs) = (random_formula(rng, graph, d) for d in (depth - 1, rng.randrange(depth)))
    a, b = rng.choices(list(SETS), k=2)
    operator = rng.choice([*OPERATORS, "<>", "[]", "<<>>", "[[]]", "&", "->", "AG", "EU"])
    if operator in OPERATORS:
        return written(operator, a, f, b, g), meaning(graph, operator, step(a, fs), step(b, gs))
    if operator in ("&", "->"):
        return f"({f} {operator} {g})", fs & gs if operator == "&" else (graph.states - fs) | gs
    if operator in ("AG", "EU"):
        return f"AG {f}" if operator == "AG" else f"E[{f} U {g}]", graph.ctl(operator, fs, gs)
    half, some = len(operator) // 2, any if "<" in operator else all
    held = {s for s in graph.states if some(t in fs for t in after(graph, s, SETS[a], half > 1))}
    return operator[:half] + a + operator[half:] + f, held


def test_nested_formulae_agree_with_the_oracle():
    for seed in range(60):
        rng = random.Random(seed)
        lts, graph = random_lts(rng, KINDS[seed % 3])
        for _ in range(6):
            text, states = random_formula(rng, graph, 3)
            result = lts.check(text, actions=ACTIONS)
            assert result.holds == (graph.initial <= states), text
            if result.trace:
                replay(result.trace, graph)


def test_the_run_alone_shows_the_verdict():
    lassos = 0
    for seed in range(60):
        rng = random.Random(seed)
        lts, graph = random_lts(rng, KINDS[seed % 3])
        for operator in OPERATORS:
            a, b = rng.choices(list(SETS)[:-1], k=2)
            (f, fs), (g, gs) = (random_formula(rng, graph, rng.randrange(2)) for _ in "fg")
            result = lts.check(written(operator, a, f, b, g), actions=ACTIONS)
            expected = meaning(graph, operator, step(a, fs), step(b, gs))
            assert result.holds == (graph.initial <= expected)
            if result.holds != (operator[0] == "E"):
                continue
            states = replay(result.trace, graph)
            run = graph_of_run(result.trace, states)
            if result.trace.loop is None and states[-1] not in graph.stuck:
                # The run is cut short, so its end must not pass for a deadlock.
                run.states.add("on")
                run.transitions |= {(len(states) - 1, "on", "on"), ("on", "on", "on")}
            on_run = [{i for i, s in enumerate(states) if s in held} for held in (fs, gs)]
            judged = meaning(run, operator, step(a, on_run[0]), step(b, on_run[1]))
            assert (0 in judged) == result.holds
            lassos += result.trace.loop is not None
    assert lassos > 10


def test_safety_counterexamples_are_shortest():
    for seed in range(40):
        lts, graph = random_lts(random.Random(seed))
        distance = graph.reach(graph.initial)
        lengths = [distance[s] + 1 for s, a, _ in graph.transitions if a == "b" and s in distance]
        for text in ("AAG {~b}", "AG [b] false", "~EEF {b}"):
            trace = lts.check(text, actions="b").trace
            assert (trace and trace.steps) == min(lengths, default=None)


def test_a_deadlock_has_only_the_empty_run():
    for operator in OPERATORS:
        text = written(operator, "true", "true", "true", "true")
        assert LTS().check(text).holds == (operator[2] in "GW")


def test_staying_put_is_silent_without_any_internal_transition():
    assert LTS([(0, "a", 1)]).check("<<tau>> <a> <<~a>> deadlock & [tau] false")


LABELS = ["'send", "get(1, f(2))", 'G !"\\', "put!", "true", "tau", "a*", "U", "7", "x[3]", "i"]
CHAIN = LTS([(i, label, i + 1) for i, label in enumerate(LABELS)], internal="i")


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"<{spell_action(label)}>" for label in LABELS) + "deadlock",
        "<'send><get(1, f(2))><G*><put!> [tau] false",
        "EEF {get(*)} & AAF {*(*2*)} & EEF {x[3]} <tau> deadlock",
        "EE[{*} U {tau}] & AA[{~tau} W deadlock] & ~AAG {*}",
        "EEF {7} <-> EEF {U} & EEF deadlock",
        "EE[[[U]] false U [x[3]] false]",
    ],
)
def test_syntax(text):
    assert CHAIN.check(text)


def test_nesting_is_not_limited():
    loop = LTS([(0, "a", 0)])
    assert loop.check("<a>" * 1100 + "true").trace.steps == 1100


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("AAG {~send}", 7, 'not an action of this process; did you mean "\'send"'),
        ("EEF {nothing*}", 6, "not an action"),
        ('EEF {"get*"}', 6, "not an action"),
        ("EEF put", 5, "goes in brackets"),
        ("AAG deadlok", 5, "did you mean 'deadlock'"),
        ("EEF {}", 6, "expected an action"),
        ("EEF {U", 5, "never closed"),
        ("<U] true", 3, "an operator or '>'"),
        ("<U>", 4, "expected a formula"),
        ("EEF", 4, "expected a formula"),
        ("EE[{U}]", 7, "'U' or 'W'"),
        ("true)", 5, "expected an operator"),
    ],
)
def test_errors_name_the_place(text, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        CHAIN.check(text)
    assert (caught.value.line, caught.value.column) == (1, column)
