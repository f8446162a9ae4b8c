"""Whatever would crash a C program raises in pybiddy.capi, and the manager still works."""

import copy
import os
import pickle
import random
import re
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

import pybiddy
from pybiddy import capi as c
from pybiddy.capi._backend import BUILT_IN

TYPES = [c.BIDDYTYPEOBDD, c.BIDDYTYPEZBDD, c.BIDDYTYPETZBDD]


@pytest.fixture(params=TYPES)
def f(request):
    """The unprotected function (a xor b) and c of the anonymous manager."""
    c.Biddy_InitAnonymous(request.param)
    for name in "abc":
        c.Biddy_FoaVariable(name, c.TRUE)
    yield c.Biddy_Eval2("(a ^ b) * c")
    assert c.Biddy_CountMinterm(c.Biddy_Eval2("a + b + c"), 3) == 7
    c.Biddy_Exit()


def test_calls_before_init():
    c.Biddy_Init()
    c.Biddy_Exit()
    for call in (c.Biddy_GetConstantOne, c.Biddy_Clean, c.Biddy_Exit):
        with pytest.raises(RuntimeError, match="call Biddy_Init first"):
            call()


def test_a_reclaimed_edge_stays_dead_when_its_address_is_reused(f):
    c.Biddy_Purge()
    others = [c.Biddy_Eval2(text) for text in ("a ^ b ^ c", "a * b + c", "(a ^ b) * c")]
    assert f not in others and not c.Biddy_IsOK(f)
    for call in (c.Biddy_Not, c.Biddy_GetThen, c.Biddy_IsConstant, c.Biddy_Refresh):
        for edge in (f, c.Biddy_Inv(f)):
            with pytest.raises(ValueError, match="f has been reclaimed"):
                call(edge)
    with pytest.raises(ValueError, match="reclaimed"):
        c.to_function(f, pybiddy.Manager())


def test_forged_marks_and_tags(f):
    forged = [c.Biddy_SetTag(f, 4), c.Biddy_SetTag(c.Biddy_GetTerminal(), 65535)]
    if c.Biddy_GetManagerType() == c.BIDDYTYPETZBDD:
        forged += [c.Biddy_SetMark(f), c.Biddy_SetTag(f, 1)]  # a is the bottom variable
    for edge in forged:
        with pytest.raises(ValueError, match="Biddy_And"):
            c.Biddy_And(edge, f)


def test_edges_of_another_and_of_a_closed_manager(f):
    other = c.Biddy_InitMNG(c.BIDDYTYPEOBDD)
    g = c.Biddy_Managed_AddVariableByName(other, "a")
    with pytest.raises(ValueError, match="g belongs to another manager"):
        c.Biddy_And(f, g)
    with pytest.raises(ValueError, match="another manager"):
        c.Biddy_Copy(other, g)
    c.Biddy_ExitMNG(other)
    for call, argument in [
        (c.Biddy_GetThen, g),
        (c.Biddy_IsConstant, g),
        (c.Biddy_Not, g),
        (c.Biddy_Managed_Clean, other),
        (c.Biddy_ExitMNG, other),
    ]:
        with pytest.raises(ValueError, match="has been closed"):
            call(argument)


def test_a_second_init_closes_the_first_manager(f):
    c.Biddy_Init()
    with pytest.raises(ValueError, match="has been closed"):
        c.Biddy_Not(f)


def test_an_edge_keeps_its_manager_and_the_last_one_frees_it(monkeypatch):
    freed, abandon = [], BUILT_IN.abandon
    edge = c.Biddy_Managed_AddVariable(c.Biddy_InitMNG(c.BIDDYTYPEOBDD))
    assert c.Biddy_GetTopVariable(edge) == 1
    pointer = edge._manager._pointer
    monkeypatch.setattr(BUILT_IN, "abandon", lambda each: (freed.append(each), abandon(each)))
    del edge
    assert pointer in freed


BAD_CALLS = [
    ("Biddy_E(f, 4)", ValueError, "v is 4, which no variable has"),
    ("Biddy_E(f, 0)", ValueError, "Biddy_E"),
    ("Biddy_E(f, 65537)", ValueError, "from 0 to 65535"),
    ("Biddy_GetVariableName(-1)", ValueError, "from 0 to 65535"),
    ("Biddy_GetIthFormula(-1)", ValueError, "from 0 to 4294967295"),
    ("Biddy_AddTmpFormula(f, 2**31)", ValueError, "c must be from"),
    ("Biddy_GetThen(Biddy_GetTerminal())", ValueError, "Biddy_GetThen"),
    ("Biddy_ExistAbstract(f, f)", ValueError, "Biddy_Support"),
    ("Biddy_InitMNG(BIDDYTYPEOFDD)", ValueError, "type must be one of"),
    ("Biddy_SetTag(f, 65536)", ValueError, "a tag"),
    ("Biddy_GetVariable('a\\0b')", ValueError, "NUL"),
    ("Biddy_And(f, None)", TypeError, "g must be a Biddy_Edge, not None"),
    ("Biddy_SetVariableValue(1, 2)", TypeError, "f must be a Biddy_Edge, not int"),
    ("Biddy_Restrict(f, 1, Biddy_GetConstantZero())", TypeError, "TRUE or FALSE"),
    ("Biddy_E(f, f)", TypeError, "v must be an int"),
    ("Biddy_Eval2(b'a')", TypeError, "text must be a str, not bytes"),
    ("Biddy_Eval2(None)", TypeError, "text must be a str, not None"),
    ("Biddy_Random(f, '1')", TypeError, "ratio must be a number"),
    ("Biddy_Managed_Not(f, f)", TypeError, "MNG must be a Biddy_Manager"),
    ("Biddy_AddCache(None)", TypeError, "callable"),
    ("Biddy_Inv(1)", TypeError, "a Biddy_Edge"),
    ("Biddy_And(f)", TypeError, "missing 1 required"),
    ("Biddy_InitMNG(f, 1)", TypeError, "returns a new manager"),
    ("Biddy_Edge()", TypeError, "edges come from"),
    ("Biddy_Manager()", TypeError, "managers come from"),
    ("copy.copy(Biddy_InitMNG(1))", TypeError, "copied"),
    ("pickle.dumps(f)", TypeError, "pickled"),
    ("from_function(f)", TypeError, "a Function"),
    ("to_function(f, None)", TypeError, "a Manager"),
]


def test_bad_arguments(f):
    for call, error, message in BAD_CALLS:
        with pytest.raises(error, match=message):
            eval(call, {**vars(c), "f": f, "copy": copy, "pickle": pickle})


def test_bad_text_and_files(f, tmp_path):
    with pytest.raises(pybiddy.ParseError) as caught:
        c.Biddy_Eval2("a + + b")
    assert (caught.value.file, caught.value.line, caught.value.column) == (None, 1, 5)
    with pytest.raises(pybiddy.ParseError):
        c.Biddy_Eval0("F a (1")
    (path := tmp_path / "bad.bddl").write_text("f1=x1\nf2=x1&&\n")
    with pytest.raises(pybiddy.ParseError) as caught:
        c.Biddy_ReadBDDLFile(path)
    assert (caught.value.file, caught.value.line) == (str(path), 2)
    with pytest.raises(FileNotFoundError, match="absent"):
        c.Biddy_WriteSOP(tmp_path / "absent" / "f", c.Biddy_GetConstantOne())


def test_exceptions_of_callbacks_reach_the_caller(f, monkeypatch):
    with pytest.raises(ZeroDivisionError):
        c.Biddy_Eval1x("(AND p q)", lambda name: 1 / 0)
    with pytest.raises(TypeError, match="answer must be a Biddy_Edge"):
        c.Biddy_Eval1x("(AND p q)", lambda name: 1)
    assert c.Biddy_VariableTableNum() == 4
    with monkeypatch.context() as patch, open(os.devnull) as unwritable:
        patch.setattr(sys, "stdout", unwritable)
        with pytest.raises(OSError, match="not writable"):
            c.Biddy_PrintfBDD(f)
    errors = [KeyboardInterrupt]

    def cache(_):
        if errors:
            raise errors.pop()

    c.Biddy_AddCache(cache)
    with pytest.raises(KeyboardInterrupt):
        c.Biddy_Purge()


def test_callbacks_cannot_pull_the_manager_away(f):
    for call in (c.Biddy_Exit, c.Biddy_Init, c.Biddy_Purge):
        with pytest.raises(RuntimeError, match="while Eval1x is under way"):
            c.Biddy_Eval1x("(AND a b)", lambda name, call=call: call())
    calls = [c.Biddy_AddVariable]
    c.Biddy_AddCache(lambda mng: calls and calls.pop()())
    with pytest.raises(RuntimeError, match="while Purge is under way"):
        c.Biddy_Purge()


def test_threads_take_turns(f):
    def work(seed):
        texts = {"a ^ b": 4, "a * b * c": 1, "a + b * c": 5}
        for text in random.Random(seed).choices(list(texts), k=100):
            # Another thread's purge may take the edge, but never makes it another function.
            with suppress(ValueError):
                assert c.Biddy_CountMinterm(c.Biddy_Eval2(text), 3) == texts[text]
            c.Biddy_Purge()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))


@pytest.mark.parametrize("error", [KeyboardInterrupt, RuntimeError])
def test_a_signal_stops_a_long_call(error):
    mng, n = c.Biddy_InitMNG(c.BIDDYTYPEOBDD), 12
    for i in range(4 * n):
        c.Biddy_Managed_AddVariableByName(mng, f"x{i}")
    halves = [
        c.Biddy_Managed_Eval2(mng, "*".join(f"(x{i}^x{2 * n + i})" for i in range(odd, 2 * n, 2)))
        for odd in (0, 1)
    ]
    closing = lambda *_: c.Biddy_ExitMNG(mng)  # noqa: E731
    handler = signal.default_int_handler if error is KeyboardInterrupt else closing
    before = signal.signal(signal.SIGUSR1, handler)
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGUSR1))
    try:
        with pytest.raises(error):
            timer.start()
            c.Biddy_Managed_And(mng, *halves)
    finally:
        timer.join()
        signal.signal(signal.SIGUSR1, before)
    assert c.Biddy_Managed_NodeTableMax(mng) < 4**n
    assert c.Biddy_Managed_CountMinterm(mng, halves[0], 0) == 2**n


TEXTS = ["a", "b", "x1", "F", "G", "", "0", "a*~b+c", "(OR a (NOT b))", "F a(*1)(1)", "f1=x1^x2"]
TEXTS += ['"b","a","1"', "stdout", "B 0 B 2 1 -1 1 a 4 2 3 2 0 0 -1 -1 3 1 1 -1 -1"]


def random_calls(seed, count):
    """Calls anything with anything of the right type, dead and forged edges included."""
    rng, edges, good = random.Random(seed), [None], 0
    managers = [None, c.Biddy_InitMNG(rng.choice(TYPES))]
    c.Biddy_InitAnonymous(TYPES[seed % 3])

    def edge():
        f = rng.choice(edges[-12:] if rng.random() < 0.9 else edges)
        if f is not None and rng.random() < 0.1:
            return c.Biddy_InvCond(c.Biddy_SetTag(f, rng.randrange(5)), rng.randrange(2))
        return f

    def anything(*_):
        return call(rng.choice(names)) if depth < 3 and rng.random() < 0.5 else None

    draw = {
        "manager": lambda: rng.choice(managers) if rng.random() < 0.3 else None,
        "edge": edge,
        "variable": lambda: rng.randrange(7),
        "integer": lambda: rng.choice([-1, 0, 1, 1, 2, 3, 6, 70, 101, 65535, 2**31 - 1]),
        "truth": lambda: rng.randrange(2),
        "real": lambda: rng.choice([0, 0.3, 1, 2, float("nan")]),
        "text": lambda: rng.choice([*TEXTS, None]),
        "path": lambda: rng.choice(["one", "two", "", "stdout", None]),
        "buffer": lambda: rng.choice(["", "text", None]),
        "data": lambda: rng.choice([0.5, None, "text"]),
        "table": lambda: rng.choice([None, [c.Biddy_XY(1, "n", 2, 3)] * rng.randrange(9)]),
        "stream": lambda: None,
        "cache": lambda: anything,
        "lookup": lambda: anything,
    }
    names = [name for name in BUILT_IN.signatures.names if "Init" not in name]
    names = [name for name in names if "Exit" not in name] + ["Biddy_Eval2"] * 20
    depth, variables = 0, c.Biddy_Managed_VariableTableNum

    def call(name):
        nonlocal depth, good
        roles = [each.role for each in BUILT_IN.signatures[name].parameters if each.role != "out"]
        # Listings and unfolded graphs may double with each variable.
        if re.search("rint|Write", name) and (depth or max(map(variables, managers)) > 10):
            return None
        depth += 1
        try:
            with suppress(ValueError, TypeError, RuntimeError, OSError):
                result = getattr(c, name)(*[draw[role]() for role in roles])
                good += 1
                if isinstance(result, c.Biddy_Edge):
                    edges.append(result)
                    return result
        finally:
            depth -= 1
        return None

    for _ in range(count):
        call(rng.choice(names))
    for mng in managers:
        assert BUILT_IN.lib.bx_check(
            BUILT_IN.lib.bx_engine_of((mng or BUILT_IN.anonymous)._pointer)
        )
        c.Biddy_ExitMNG(mng)
    return good


@pytest.mark.parametrize("seed", range(3))
def test_random_calls(seed, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    good = sum(random_calls(seed + 3 * i, 300) for i in range(15))
    assert good > 1800
