import enum
import random

import pytest
from explicit import graph_of_run, random_system, replay

from pybiddy import ParseError
from pybiddy.verify import System

KINDS = ("bdd", "zdd", "tzbdd")
ATOMS = {
    "p": lambda x, p, q: p,
    "~q": lambda x, p, q: not q,
    "x == 1": lambda x, p, q: x == 1,
    "x + p < 2": lambda x, p, q: x + p < 2,
    "(x in {0, 2} | q)": lambda x, p, q: x != 1 or q,
    "(p != q)": lambda x, p, q: p != q,
    "true": lambda x, p, q: True,
}
OPERATORS = [q + shape for q in "EA" for shape in "XFGUW"]


def written(operator, f, g):
    return f"{operator[0]}[{f} {operator[1]} {g}]" if operator[1] in "UW" else f"{operator} {f}"


def random_formula(rng, graph, depth):
    if depth == 0:
        text = rng.choice([*ATOMS, "deadlock"])
        return text, {s for s in graph.states if ATOMS[text](*s)} if text in ATOMS else graph.stuck
    (f, fs), (g, gs) = (random_formula(rng, graph, d) for d in (depth - 1, rng.randrange(depth)))
    if rng.random() < 0.7:
        operator = rng.choice(OPERATORS)
        return written(operator, f, g), graph.ctl(operator, fs, gs)
    rest = graph.states - fs
    meanings = {"&": fs & gs, "|": fs | gs, "^": fs ^ gs, "->": rest | gs, "<->": rest ^ gs}
    operator = rng.choice(list(meanings))
    return f"({f} {operator} {g})", meanings[operator]


def models(count):
    for seed in range(count):
        rng = random.Random(seed)
        system, graph = random_system(rng, KINDS[seed % 3], rng.randrange(3))
        if graph.initial & graph.always(lambda a, t: True):
            yield rng, system, graph
        else:
            with pytest.raises(ValueError, match="no run is fair"):
                system.check("AG p")


def test_nested_formulae_agree_with_the_oracle():
    for rng, system, graph in models(42):
        for _ in range(6):
            text, states = random_formula(rng, graph, 3)
            result = system.check(text)
            assert result.holds == (graph.initial <= states), text
            if result.trace:
                assert (replay(result.trace, graph)[0] in states) == result.holds


def test_the_run_alone_shows_the_verdict():
    lassos = 0
    for rng, system, graph in models(36):
        for operator in OPERATORS:
            (f, fs), (g, gs) = (random_formula(rng, graph, 0) for _ in "fg")
            result = system.check(written(operator, f, g))
            assert result.holds == (graph.initial <= graph.ctl(operator, fs, gs))
            if result.holds != (operator[0] == "E"):
                assert result.trace is None
                continue
            if result.trace is None:
                assert "true" in (f, g)
                continue
            states = replay(result.trace, graph)
            on_run = [{i for i, s in enumerate(states) if s in held} for held in (fs, gs)]
            run = graph_of_run(result.trace, states)
            assert (0 in run.ctl(operator, *on_run)) == result.holds
            if operator in ("EG", "AF") and result.trace.loop is None:
                assert states[-1] in graph.stuck
            lassos += result.trace.loop is not None
    assert lassos > 10


def test_safety_counterexamples_are_shortest():
    for rng, system, graph in models(42):
        (f, fs), (g, gs) = (random_formula(rng, graph, 0) for _ in "fg")
        fair, distance = graph.always(lambda a, t: True), graph.reach(graph.initial)
        either = [d for s, d in distance.items() if s in fair - (fs & gs)]
        nested = [
            distance[s] + d
            for s in fs.intersection(distance)
            for t, d in graph.reach([s]).items()
            if t in fair - gs
        ]
        for text, lengths in ((f"AG {f} & AG {g}", either), (f"AG ({f} -> AG {g})", nested)):
            trace = system.check(text).trace
            assert (trace and trace.steps) == min(lengths, default=None), text


def test_fairness_rules_out_waiting_for_ever():
    s = System()
    done, turn = s.variable("done", initial=False), s.variable("turn", initial=False)
    s.rule("idle", True, {turn: False})
    s.rule("work", True, {turn: True, done: True})
    trace = s.check("AF done").trace
    assert (trace.actions, trace.loop) == (("idle",), 0)
    s.fair(turn)
    assert s.check("AF done")


def test_no_run_is_given_for_a_verdict_on_all_runs():
    s = System()
    p = s.variable("p", initial=False)
    s.assign(p, ~p)
    assert [s.check(text).trace for text in ("AG EF p", "EF AG ~p")] == [None, None]


def test_a_long_way_to_the_cycle_is_walked_once():
    s = System()
    x = s.variable("x", range(300), initial=0)
    s.rule("up", x < 299, {x: x + 1})
    s.rule("back", x == 299, {x: 297})
    trace = s.check("AF false").trace
    assert (trace.steps, trace.loop) == (300, 297)


class Colour(enum.Enum):
    RED = 1
    GREEN = 2


@pytest.fixture
def system():
    s = System()
    s.variable("n", range(-3, 4), initial=-2)
    s.variable("pc", ["idle", "busy", "n"], initial="idle")
    s.variable("other", ["busy", "idle"], initial="idle")
    s.variable("colour", list(Colour), initial=Colour.RED)
    s.variable("owner", [None, 0, -1], initial=-1)
    s.variable("A", initial=True)
    s.variable("U", initial=False)
    s.variable("x<3>", initial=True)
    s.define("asked", s.input("request"))
    s.rule("stay", True, {})
    return s


@pytest.mark.parametrize(
    "text",
    [
        "n<-1 & -n * 2 - 1 = 3 & n // 3 == -1 & n % 3 == 1 & 1 + 2 * 3 == 7",
        "pc == idle & 'idle' == pc & pc != \"busy\" & pc == other & pc != n",
        "colour == RED & owner == -1 & owner != None & owner in {0, -1}",
        "not pc in {busy, n} and n in {-2}",
        'A[A W U] & E(U U A) & "x<3>" & A == 1 & A + U == 1',
        "false -> false -> false",
        "~(AG U | A -> U)",
        "\ufeffAG\r\n(asked <-> request)",
        "~" * 20_000 + "(" * 20_000 + "A" + ")" * 20_000,
        "EX " * 1100 + "A",
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_syntax(system, text):
    assert system.check(text)


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("", 1, "found the end"),
        ("AG colur == RED", 4, "did you mean 'colour'"),
        ("AG pc != idel", 10, "not a value of 'pc'; did you mean 'idle'"),
        ("false & EF pc in {idle, bussy}", 25, "did you mean 'busy'"),
        ("EF pc", 4, "neither true nor false"),
        ("pc < 2", 4, "not numbers"),
        ("0 < n < 2", 7, "do not chain"),
        ("n // 0 == 1", 3, "division by zero"),
        ("n == " + "9" * 5000, 6, "too long"),
        ("(EF A) + 1 > 0", 8, "not a number"),
        ("E[A]", 4, "'U' or 'W'"),
        ("E[A U A", 2, "never closed"),
        ("E[A U A)", 8, "an operator or ']'"),
        ("A U A", 3, "expected an operator"),
        ("pc == 'idle", 7, "quote is never closed"),
        ("n in {1,}", 9, "a value"),
        ("EEF {a}", 1, "only an LTS"),
        ("EF asked", 4, "input"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_errors_name_the_place(system, text, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        system.check(text)
    assert (caught.value.line, caught.value.column) == (1, column)


def test_a_function_is_tested_in_the_initial_states(system):
    assert system.check(system.variables["A"])
    assert system.check(system.variables["U"]).trace.steps == 0
    with pytest.raises(TypeError, match="not int"):
        system.check(3)


def test_an_invariant_may_read_inputs(system):
    assert system.check("AG ~asked").trace.inputs == ({"request": True},)
