"""Reading formulae, and writing them back."""

import itertools
import pickle
import random

import pytest

from pybiddy import Manager, ParseError

MEANINGS = [
    *((f"{op} a", lambda a, b, c: not a) for op in ["~", "!", "not", "NOT", "¬"]),
    *((f"a {op} b", lambda a, b, c: a and b) for op in ["&", "&&", "*", "/\\", "and", "∧"]),
    *((f"a {op} b", lambda a, b, c: a or b) for op in ["|", "||", "+", "\\/", "Or", "\u2228"]),
    *((f"a {op} b", lambda a, b, c: a != b) for op in ["^", "xor", "⊕"]),
    *((f"a{op}b", lambda a, b, c: a <= b) for op in ["->", "=>", "→"]),
    *((f"a{op}b", lambda a, b, c: a >= b) for op in ["<-", "←"]),
    *((f"a{op}b", lambda a, b, c: a == b) for op in ["<->", "<=>", "↔"]),
    *((word, lambda a, b, c: True) for word in ["1", "true", "TRUE", "~0"]),
    *((word, lambda a, b, c: False) for word in ["0", "False"]),
    ("ite(a, b, c)", lambda a, b, c: b if a else c),
    ("~ITE (a | b, ite(c, 0, 1), c) & a", lambda a, b, c: a and c),
    ("~a & b", lambda a, b, c: not a and b),
    ("~~a", lambda a, b, c: a),
    ("a | b & c", lambda a, b, c: a or (b and c)),
    ("(a | b) & c", lambda a, b, c: (a or b) and c),
    ("a ^ b & c", lambda a, b, c: a != (b and c)),
    ("a | b ^ c", lambda a, b, c: a or (b != c)),
    ("a ^ b ^ c", lambda a, b, c: (a + b + c) % 2),
    ("a | b -> c", lambda a, b, c: (a or b) <= c),
    ("a -> b -> c", lambda a, b, c: a <= (b <= c)),
    ("(a -> b) -> c", lambda a, b, c: (a <= b) <= c),
    ("a <- b <- c", lambda a, b, c: (a >= b) >= c),
    ("a <-> b -> c", lambda a, b, c: a == (b <= c)),
    ("a <-> b <-> c", lambda a, b, c: (a == b) == c),
    ("\ufeff a\r\n\t&\u00a0'b' & \"c\"\n", lambda a, b, c: a and b and c),
]


@pytest.mark.parametrize(("text", "meaning"), MEANINGS, ids=[text for text, _ in MEANINGS])
def test_spellings_and_precedence(m, text, meaning):
    m.declare(*"abc")
    f = m.parse(text)
    for row in itertools.product([False, True], repeat=3):
        assert f(dict(zip("abc", row, strict=True))) == meaning(*row)


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("", 1, 1, "end of the text"),
        ("a &\n", 1, 4, "end of the text"),
        ("a b", 1, 3, "expected an operator, found 'b'"),
        ("a ~ b", 1, 3, "expected an operator"),
        ("a &\r\n  | b", 2, 3, "found '|'"),
        ("a & (b | (a)", 1, 5, "never closed"),
        ("a)", 1, 2, "closes nothing"),
        ("()", 1, 2, "expected a name"),
        ("(a, b)", 1, 3, "found ','"),
        ("ite(a, b)", 1, 9, "three arguments"),
        ("ite(a, b, a, b)", 1, 12, "three arguments"),
        ("a @ b", 1, 3, "'@'"),
        ("a & 10", 1, 5, "'10'"),
        ("a & \0", 1, 5, "x00"),
        ('a & "b', 1, 5, "quote is never closed"),
        ('a & ""', 1, 5, "empty"),
    ],
)
def test_bad_text_is_located_and_declares_nothing(text, line, column, cause):
    m = Manager()
    with pytest.raises(ParseError) as caught:
        m.parse(text, declare=True)
    error = caught.value
    assert (error.file, error.line, error.column) == (None, line, column)
    assert cause in error.cause
    assert m.order == ()


def test_unknown_names(m):
    m.declare("a")
    with pytest.raises(ParseError, match=r"^line 1, column 5: unknown name 'z'") as caught:
        m.parse("a & z | y")
    assert isinstance(caught.value, KeyError)
    m.parse("a & z | y", declare=True)
    assert m.order == ("a", "z", "y")


def test_named_formulae_come_after_variables(m):
    a, b = m.declare("a", "b")
    m.formulas.update(both=a & b, a=b)
    assert m.parse("a & ~both", declare=True) == a - b
    assert m.order == ("a", "b")


def test_parse_error_pickles():
    error = pickle.loads(pickle.dumps(ParseError("no header", "x.cnf", 3, column=7)))
    assert isinstance(error, ValueError)
    assert (error.cause, error.file, error.line, error.column) == ("no header", "x.cnf", 3, 7)
    assert str(error) == "x.cnf, line 3, column 7: no header"
    assert str(ParseError("no header")) == "no header"


def test_long_and_deep_text(m):
    x, y = m.declare("x", "y")
    assert m.parse(" | ".join(["(x & y)"] * 20_000)) == x & y
    assert m.parse("(x & " * 5_000 + "y" + ")" * 5_000) == x & y
    assert m.parse("~" * 5_001 + "x") == ~x
    assert m.parse("x -> " * 5_000 + "y") == ~x | y
    assert m.parse("ite(x, " * 5_000 + "y" + ", 0)" * 5_000) == x & y
    assert m.parse(" ^ ".join(f"v{i}" for i in range(1_001)), declare=True).count() == 2**1_000


@pytest.mark.parametrize("name", ["x[3]", "x[1][2]", "x'", "a.b", "ite", "android", "größe", "_"])
def test_plain_names(name):
    m = Manager()
    assert str(m.parse(name, declare=True)) == name
    assert m.order == (name,)


@pytest.mark.parametrize("name", ["1", "007", "OR", "true", "a b", 'a"b', "a\\", "a\n", "'", "~a"])
def test_odd_names_are_read_back(name):
    m = Manager()
    odd, y = m.declare(name, "y")
    assert m.parse(str(~odd & y)) == ~odd & y


def test_str_is_read_back(m):
    variables = m.declare(*"abcdefgh")
    rng = random.Random(1)
    for width in [*range(6)] * 10 + [8]:
        layer = [rng.choice([m.true, m.false]) for _ in range(2**width)]
        for v in variables[:width]:
            layer = list(map(v.ite, layer[::2], layer[1::2]))
        assert m.parse(str(layer[0])) == layer[0]


def test_repr(m):
    a, b, c = m.declare(*"abc")
    assert repr(a & b | ~c) == "<Function a & b | ~c>"
    assert repr(m.false) == "<Function false>"
    huge = m.all(m.declare(*map(str, range(1_000))))
    assert repr(huge) == str(huge) == f"<Function of {huge.node_count():,} nodes>"
