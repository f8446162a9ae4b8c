"""The fused relational product against successors found one state at a time."""

from itertools import product
from random import Random

import pytest

from pybiddy._native import lib

BITS = 3
NOW = [f"x{i}" for i in range(BITS)]
NEXT = [f"y{i}" for i in range(BITS)]
ORDERS = {
    "paired": ["x0", "y0", "input", "y1", "x1", "kept", "x2", "y2"],
    "apart": ["y2", "x0", "x1", "input", "kept", "x2", "y0", "y1"],
}


def function_of(m, names, rows):
    return m.any(m.cube(dict(zip(names, row, strict=True))) for row in rows)


def image(states, relation, cube, now, later):
    core = states._core
    now, later = ([core.numbers[name] for name in names] for names in (now, later))
    return core.call(lib.bx_image, states, relation, cube, now, later, len(now))


@pytest.mark.parametrize("order", ORDERS)
def test_image_gives_the_successors(m, engine, order):
    m.declare(*ORDERS[order])
    random = Random(order)
    for density in (0.02, 0.05, 0.1, 0.3):
        states = [row for row in product((0, 1), repeat=BITS + 1) if random.random() < 0.4]
        moves = [row for row in product((0, 1), repeat=2 * BITS + 1) if random.random() < density]
        successors = [
            (*move[BITS:-1], state[-1])
            for state, move in product(states, moves)
            if state[:BITS] == move[:BITS]
        ]
        found = image(
            function_of(m, [*NOW, "kept"], states),
            function_of(m, [*NOW, *NEXT, "input"], moves),
            m.var("input"),
            NOW,
            NEXT,
        )
        assert found == function_of(m, [*NOW, "kept"], successors)


def test_image_refuses_a_variable_given_twice(m):
    x, y = m.declare("x", "y")
    with pytest.raises(ValueError, match="twice"):
        image(x, y, x, ["x"], ["y"])
