"""Checks that memory stays flat over ten million mixed operations, and over 10,000 managers.

`python tools/soak.py [OPERATIONS [MANAGERS]]`. Results are compared with truth tables on the way.
"""

from __future__ import annotations

import operator
import pickle
import random
import resource
import sys
from collections.abc import Callable
from contextlib import suppress

import pybiddy
from pybiddy import Function

KINDS = ("bdd", "zdd", "tzbdd")
NAMES = "abcdefg"
ROWS = 1 << len(NAMES)
ALL_ROWS = (1 << ROWS) - 1
COLUMNS = [sum(1 << row for row in range(ROWS) if row >> i & 1) for i in range(len(NAMES))]
STAGES = 10
WARM_STAGES = 3  # until every manager has collected, its tables are still growing
MOST_GROWTH = 4 << 20  # bytes; less than one for each operation


class Workload:
    """A pool of functions, each with its truth table, that keep replacing each other."""

    def __init__(self, kind: str, chance: random.Random) -> None:
        self.manager = pybiddy.Manager(kind=kind)
        self.chance = chance
        self.variables = list(zip(self.manager.declare(*NAMES), COLUMNS, strict=True))
        self.pool = self.variables * 4

    def run(self, operations: int) -> None:
        pool, draw = self.pool, self.chance.random
        size = len(pool)
        for step in range(operations):
            (f, s), (g, t) = pool[int(draw() * size)], pool[int(draw() * size)]
            choice = step % 7
            if step % 200 == 199:
                self.seldom(f, s, g)
                continue
            if choice == 0:
                g, t = self.variables[int(draw() * len(NAMES))]
            if choice < 4:
                combine = (operator.xor, operator.and_, operator.or_, operator.xor)[choice]
                result = combine(f, g), combine(s, t)
            elif choice == 4:
                result = ~f, ALL_ROWS ^ s
            elif choice == 5:
                h, u = pool[int(draw() * size)]
                result = f.ite(g, h), s & t | ~s & u
            else:
                require((f == g) == (s == t))
                continue
            pool[int(draw() * size)] = result

    def seldom(self, f: Function, table: int, g: Function) -> None:
        """Checks f, and does one of the slower things, some of which fail or are left half done."""
        manager, chance = self.manager, self.chance
        require(f.count(over=len(NAMES)) == table.bit_count())
        name, other = chance.sample(NAMES, 2)
        actions: list[Callable[[], object]] = [
            lambda: f.exists([name]),
            lambda: f.and_exists(g, [name, other]),
            lambda: f.let({name: g, other: True}),
            lambda: f.simplify(g | manager.var(name)),
            lambda: next(f.models(), None),
            lambda: (f | manager.var(name)).sample(2, seed=1),
            lambda: (hash(f), f.support, f.node_count()),
            lambda: list(manager.family([[name], [name, other]]) - manager.family([[other]])),
            lambda: manager.parse(f"{name} & ~{other}"),
            lambda: manager.parse(f"{name} & ("),
            lambda: manager.var("unknown"),
            lambda: manager.formulas.__setitem__(f"kept_{name}", f),
            lambda: require(pickle.loads(pickle.dumps(f)) == f),
        ]
        with suppress(pybiddy.ParseError, KeyError):
            chance.choice(actions)()
        if chance.random() < 0.0005:
            manager.reorder(chance.choice([None, chance.sample(NAMES, len(NAMES))]))


def require(holds: bool) -> None:
    if not holds:
        sys.exit("soak: a result is wrong")


def peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def watch(title: str, stage: Callable[[], None]) -> None:
    peaks = []
    for _ in range(STAGES):
        stage()
        peaks.append(peak_memory())
    print(f"soak: {title}; peak MB after each tenth:", *(f"{peak / 1e6:.1f}" for peak in peaks))
    if peaks[-1] - peaks[WARM_STAGES - 1] > MOST_GROWTH:
        sys.exit("soak: memory keeps growing")


def main(operations: int = 10_000_000, managers: int = 10_000) -> None:
    chance = random.Random(1)

    def come_and_go() -> None:
        for i in range(managers // STAGES):
            Workload(KINDS[i % len(KINDS)], chance).run(200)

    def keep_working() -> None:
        for workload in workloads:
            workload.run(-(-operations // (STAGES * len(KINDS))))

    # The managers come first, since a higher peak would hide their growth.
    watch(f"{managers:,} managers", come_and_go)
    workloads = [Workload(kind, chance) for kind in KINDS]
    watch(f"{operations:,} operations", keep_working)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
