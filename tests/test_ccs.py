"""CCS text, against the rules of its operational semantics."""

import pickle
import random

import pytest

from pybiddy import ParseError
from pybiddy.verify import parse_ccs, read_ccs

ACTIONS = ["a", "'a", "b", "'b", "tau"]
SEQUENTIAL = ["P", "Q"]


def bar(action):
    return action[1:] if action[0] == "'" else "'" + action


def random_term(rng, depth, static):
    if depth == 0:
        return rng.choice([("0",), *(("name", name) for name in SEQUENTIAL)])
    operator = rng.choice([".", "+", "|", "|", "|[a]|", "\\", "/", "["] if static else "..+")
    p, q = (random_term(rng, depth - 1, static) for _ in "pq")
    return (".", rng.choice(ACTIONS), p) if operator == "." else (operator, p, q)


def spelt(term):
    match term:
        case ("0",) | ("name", _):
            return term[-1]
        case (".", action, p):
            return f"{action}.{spelt(p)}"
        case ("\\" | "/" as operator, p, _):
            return f"({spelt(p)}) {operator} {{a}}"
        case ("[", p, _):
            return f"({spelt(p)})[b/a, a/b]"
        case (operator, p, q):
            return f"({spelt(p)} {operator} {spelt(q)})"


def steps(term, bodies):
    match term:
        case ("0",):
            return []
        case ("name", name):
            return steps(bodies[name], bodies)
        case (".", action, p):
            return [(action, p)]
        case ("+", p, q):
            return steps(p, bodies) + steps(q, bodies)
        case ("\\" | "/" | "[" as operator, p, _):
            new = {"\\": [None, None], "/": ["tau", "tau"], "[": ["b", "'b", "a", "'a"]}[operator]
            names = dict(zip(ACTIONS, new, strict=False))
            return [(b, (operator, t, 0)) for a, t in steps(p, bodies) if (b := names.get(a, a))]
        case (op, p, q):
            left, right = steps(p, bodies), steps(q, bodies)
            joint = [(a, b, (op, s, t)) for a, s in left for b, t in right]
            found = [(a, (op, s, q)) for a, s in left] + [(b, (op, p, t)) for b, t in right]
            if op == "|":
                return found + [("tau", s) for a, b, s in joint if a == bar(b)]
            return [f for f in found if f[0] != "a"] + [
                (a, s) for a, b, s in joint if a == b == "a"
            ]


def bisimilar(rows, first, second):
    states = {first, second, *(s for row in rows for s in row[::2])}
    block = dict.fromkeys(states, 0)
    while True:
        moves = {s: set() for s in states}
        for s, a, t in rows:
            moves[s].add((a, block[t]))
        numbers = {}
        finer = {s: numbers.setdefault(frozenset(moves[s]), len(numbers)) for s in states}
        if len(numbers) == len(set(block.values())):
            return finer[first] == finer[second]
        block = finer


@pytest.mark.parametrize("seed", range(80))
def test_random_definitions(seed):
    rng = random.Random(seed)
    bodies = {n: (".", rng.choice(ACTIONS), random_term(rng, 1, False)) for n in SEQUENTIAL}
    bodies["P"] = ("+", bodies["P"], (".", rng.choice(ACTIONS), ("name", "Q")))
    bodies["Main"] = random_term(rng, rng.choice([2, 3]), True)
    text = "All = a.b.0;" + "".join(f"{name} = {spelt(body)};\n" for name, body in bodies.items())
    todo, rows = [("name", "Main")], []
    codes = {todo[0]: 0}
    for term in todo:
        for action, target in steps(term, bodies):
            if target not in codes:
                codes[target] = len(todo)
                todo.append(target)
            rows.append((codes[term], action, codes[target]))
    lts = pickle.loads(pickle.dumps(parse_ccs(text)))
    assert bisimilar(rows + list(lts.transitions()), 0, lts.initial), text


def test_precedence_and_names():
    text = """# a comment
        A = a.A + "x, y".nil;  B = 'a.b.B;
        Both = c.0 + A | B \\ b"""
    assert set(parse_ccs(text, "A").transitions()) == {("A", "a", "A"), ("A", "x, y", "nil")}
    assert set(parse_ccs(text, "B").transitions()) == {("B", "'a", "b.B"), ("b.B", "b", "B")}
    assert parse_ccs("P' = 'a.P; P = a.P'").count_states() == 2
    both = parse_ccs(text)
    assert both.actions == {"a", "'a", "c", "x, y"}
    assert both.count_states() == 1 + 1 + 4


def test_traces_use_the_names_of_the_text(tmp_path):
    path = tmp_path / "x.ccs"
    text = "Cell = put.'get.Cell;\r\nLeft = Cell[mid/get];\r\nS = (Left | mid.0) \\ {mid};"
    path.write_text(text, encoding="utf-16")
    assert str(read_ccs(path).deadlock_free().trace).splitlines() == [
        "0. start: Left=Cell, process=mid.0",
        "1. put: Left='get.Cell",
        "2. tau: Left=Cell, process=0",
        "3. put: Left='get.Cell",
        "and no step is possible: a deadlock",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1, column 1: expected a definition"),
        ("P = a.", "column 7: expected a process, found the end"),
        ("P = a.P\nQ = b.Q", "line 2, column 1: expected an operator or ';'"),
        ("P = (a.P;", r"column 9: expected an operator or '\)'"),
        ("P = a.P);", "column 8: this '.' closes nothing"),
        ("Proc = a.Prok;", "column 10: no process named 'Prok' is defined; did you mean 'Proc'"),
        ("P = a.b;", "needs a sequel: b.0"),
        ("P = a.'b;", "expected '.' and a process"),
        ("P = 0.P;", "nothing can follow 0"),
        ("P = a.P; P = 0;", "column 10: 'P' is defined twice"),
        ("P = Q + a.0; Q = P;", "column 1: 'P' comes back to itself without an action"),
        ("P = P;", "comes back"),
        ("P = a.(P | P);", "recursion through"),
        ("P = a.Q; Q = P[b/a];", "recursion through"),
        ("P = (send.0) \\ {sent};", "column 17: no process has the action 'sent'; did you mean"),
        ("P = (a.0) \\ tau;", "expected a visible action"),
        ("P = 'tau.0;", "no complement"),
        ("P = (a.0)[b/a, c/a];", "renamed twice"),
        ('P = "a.0;', "column 5: expected a process"),
        ("P0 = a.0;" + "".join(f"P{i + 1} = P{i} | P{i};" for i in range(60)), "at most 100,000"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_text(text, message):
    with pytest.raises(ParseError, match=message):
        parse_ccs(text)


def test_an_unknown_process():
    with pytest.raises(ParseError, match="did you mean 'Spec'"):
        parse_ccs("Spec = 0;", "spec")


def test_depth_is_no_limit():
    n = 1500
    assert parse_ccs("P = " + "(a." * n + "P" + ")" * n).count_states() == n
    chain = "".join(f"P{i + 1} = P{i} / a;" for i in range(n))
    deep = pickle.loads(pickle.dumps(parse_ccs("P0 = a.0 | b.0;" + chain)))
    assert (deep.count_states(), deep.actions) == (4, {"b"})


def test_a_composition_after_a_prefix_is_not_listed():
    assert parse_ccs("P = go.(" + "|".join(["a.0"] * 80) + ")").count_states() == 1 + 2**80


def test_the_written_order_of_components_does_not_matter():
    n = 60
    sides = [f"{mark}c{i}.a.0" for mark in ("", "'") for i in range(n)]
    channels = ",".join(f"c{i}" for i in range(n))
    assert parse_ccs(f"P = ({'|'.join(sides)}) \\ {{{channels}}}").count_states() == 5**n
