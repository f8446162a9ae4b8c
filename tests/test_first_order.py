"""The first order of a CNF, and building one while the order changes."""

import io
import random

import pytest

from pybiddy import Manager
from pybiddy.formats import read_cnf


def cnf_of(size, clauses):
    body = "".join(f"{' '.join(map(str, clause))} 0\n" for clause in clauses)
    return read_cnf(io.StringIO(f"p cnf {size} {len(clauses)}\n{body}"))


def build_in_suggested_order(cnf):
    m = Manager(max_memory=64 << 20)
    m.declare(*cnf.suggest_order())
    return cnf.build(m)


@pytest.mark.parametrize(
    "clauses", [[], [[]], [[1], [-1]], [[2, -2]], [[1], [-1, 2, 4], [4, 4, 5]]]
)
def test_every_variable_is_listed_once(clauses):
    assert sorted(cnf_of(5, clauses).suggest_order()) == ["x1", "x2", "x3", "x4", "x5"]


def test_no_variables():
    assert cnf_of(0, []).suggest_order() == ()


def test_a_shuffled_chain_is_straightened():
    names = random.Random(1).sample(range(1, 2001), 2000)
    f = build_in_suggested_order(cnf_of(2000, [(-names[i], names[i + 1]) for i in range(1999)]))
    assert f.count() == 2001
    assert f.node_count() <= 2 * 2000


def test_a_shuffled_tree_stays_narrow():
    names = [0, *random.Random(2).sample(range(1, 1024), 1023)]
    f = build_in_suggested_order(cnf_of(1023, [(-names[i], names[i // 2]) for i in range(2, 1024)]))
    subtrees = 1
    for _ in range(10):
        subtrees = 1 + subtrees**2
    assert f.count() == subtrees
    assert f.node_count() < 10 * 1023


@pytest.mark.parametrize("size", [60, 300])
def test_reordering_rescues_a_bad_order(kind, size):
    pairs = [clause for v in range(1, 31) for clause in ((v, -v - 30), (-v, v + 30))]
    m = Manager(kind=kind, auto_reorder=True, max_memory=128 << 20)
    m.declare(*(f"x{v}" for v in range(1, size + 1)))
    m.group(["x29", "x30"])
    assert cnf_of(size, pairs).build(m).count(over=size) == 2 ** (size - 30)
    assert m.order.index("x30") == m.order.index("x29") + 1
    m._check()
