"""The canonical forms, seen through their sizes."""

import itertools
import json
import random

import pytest
from oracle import Tables

BIDDY_TYPES = {"bdd": "OBDDC", "zdd": "ZBDDC", "tzbdd": "TZBDD"}


@pytest.mark.parametrize("names", ["", "a", "abc", "abcdef", "abcdefghij"])
def test_sizes_match_a_model_of_the_canonical_forms(m, kind, names):
    t, rng = Tables(names), random.Random(5)
    m.declare(*names)
    for table in range(t.true + 1) if len(names) <= 3 else [t.random(rng) for _ in range(40)]:
        f = t.build(m, table)
        assert f.node_count() == t.node_count(kind, table), table
        assert f.node_count(plain=True) == t.node_count(kind, table, plain=True), table


def queens(m, n):
    squares = list(itertools.product(range(n), repeat=2))
    queen = dict(zip(squares, m.declare(*(f"q{r}_{c}" for r, c in squares)), strict=True))

    def alone(r, c):
        lines = [(i, j) for i, j in squares if i == r or j == c or abs(i - r) == abs(j - c)]
        return queen[r, c] - m.any(queen[other] for other in lines if other != (r, c))

    board = m.true
    for r in range(n):
        board &= m.any(alone(r, c) for c in range(n))
    return board


@pytest.mark.parametrize("n", range(4, 9))
def test_queens_match_the_sizes_recorded_from_biddy(m, kind, engine, shared, n):
    records = json.loads((shared / "biddy/recorded/queens.json").read_text())
    wanted = ("1.7.1", BIDDY_TYPES[kind], n)
    (record,) = (r for r in records if (r["version"], r["type"], r["n"]) == wanted)
    board = queens(m, n)
    assert (board.node_count(), board.count()) == (record["nodes"], record["minterms"])
    if kind == "bdd":
        # 1.7.1 miscounts these, but 2.4.1 has the diagram without marks as a type of its own.
        (plain,) = (r for r in records if (r["version"], r["type"], r["n"]) == ("2.4.1", "OBDD", n))
        assert board.node_count(plain=True) == plain["nodes"]
    else:
        assert board.node_count(plain=True) == record["plain"]
