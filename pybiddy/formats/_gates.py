"""What the gates of a netlist compute."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

from .._function import Function
from .._manager import Manager

Logic: TypeAlias = Callable[[Manager, list[Function]], Function]

MAX_TABLE_OPERANDS = 16


@dataclass(frozen=True, slots=True)
class Gate:
    """A buffer is a conjunction of one operand, and the constant 1 is a conjunction of none."""

    logic: Logic
    operands: tuple[str, ...]
    negated: bool = False

    def apply(self, manager: Manager, values: list[Function]) -> Function:
        result = self.logic(manager, values)
        return ~result if self.negated else result


def conjunction(manager: Manager, values: list[Function]) -> Function:
    return reduce(operator.and_, values) if 0 < len(values) <= 2 else manager.all(values)


def disjunction(manager: Manager, values: list[Function]) -> Function:
    return reduce(operator.or_, values) if 0 < len(values) <= 2 else manager.any(values)


def parity(manager: Manager, values: list[Function]) -> Function:
    # In pairs, because one at a time a wide gate takes quadratic time.
    while len(values) > 1:
        values = [reduce(operator.xor, values[i : i + 2]) for i in range(0, len(values), 2)]
    return values[0] if values else manager.false


# The logic of each, and whether it is negated.
PRIMITIVES: dict[str, tuple[Logic, bool]] = {
    "and": (conjunction, False),
    "nand": (conjunction, True),
    "or": (disjunction, False),
    "nor": (disjunction, True),
    "xor": (parity, False),
    "xnor": (parity, True),
    "not": (conjunction, True),
    "buf": (conjunction, False),
}


@dataclass(frozen=True, slots=True)
class Cover:
    """A union of cubes. A row has "1", "0" or "-" for each operand."""

    rows: tuple[str, ...]

    def __call__(self, manager: Manager, values: list[Function]) -> Function:
        if self.rows == CHOICE.rows:
            return values[0].ite(values[1], values[2])

        def cube(row: str) -> Function:
            pairs = zip(row, values, strict=True)
            return conjunction(manager, [f if c == "1" else ~f for c, f in pairs if c != "-"])

        return disjunction(manager, [cube(row) for row in self.rows])


CHOICE = Cover(("11-", "0-1"))  # if, then, else


@dataclass(frozen=True, slots=True)
class Table:
    """Bit i is the value for the operands that spell i, the first being the lowest bit."""

    bits: int

    def __call__(self, manager: Manager, values: list[Function]) -> Function:
        constants = manager.false, manager.true
        row = [constants[self.bits >> i & 1] for i in range(1 << len(values))]
        for value in values:
            row = [value.ite(row[i + 1], row[i]) for i in range(0, len(row), 2)]
        return row[0]
