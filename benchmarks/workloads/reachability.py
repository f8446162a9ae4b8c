"""Breadth-first reachability with one transition relation and interleaved variables."""

from collections.abc import Iterable, Mapping
from itertools import product

from ..packages import Function, Package
from ..workload import Outcome, Workload


class Machine:
    """A state made of numbered fields, each an unsigned integer of the given width."""

    def __init__(self, package: Package, widths: list[int]) -> None:
        self.package = package
        self.bits = sum(widths)
        variables = iter(package.declare(2 * self.bits))
        pairs = [[(next(variables), next(variables)) for _ in range(w)] for w in widths]
        self.now = [[now for now, _ in field] for field in pairs]
        self.next = [[later for _, later in field] for field in pairs]

    def _equal(self, left: list[Function], right: list[Function]) -> Function:
        return self.package.all(~self.package.xor(a, b) for a, b in zip(left, right, strict=True))

    def holds(self, values: Mapping[int, int], after: bool = False) -> Function:
        """The fields have these values, before the step or after it."""
        fields = self.next if after else self.now
        return self.package.all(
            bit if value >> place & 1 else ~bit
            for field, value in values.items()
            for place, bit in enumerate(fields[field])
        )

    def copies(self, source: int, target: int) -> Function:
        """The step gives the target field the value that the source had."""
        return self._equal(self.now[source], self.next[target])

    def unchanged(self) -> list[Function]:
        """For each field: the step leaves it alone."""
        return [self.copies(field, field) for field in range(len(self.now))]

    def explore(self, start: Function, moves: Iterable[tuple[Function, set[int]]]) -> Outcome:
        """Search from `start`; a move comes with the fields it writes. The fact is the depth."""
        package = self.package
        frames = list(enumerate(self.unchanged()))[::-1]
        relation = package.any(
            move & package.all(frame for field, frame in frames if field not in written)
            for move, written in moves
        )
        image = package.image({2 * i + 1: 2 * i for i in range(self.bits)})
        reached = frontier = start
        depth = 0
        while (frontier := image(frontier, relation) & ~reached) != package.false:
            reached |= frontier
            depth += 1
        return Outcome([reached], self.bits, [depth])


def philosophers(package: Package, n: int) -> Outcome:
    """Each takes the left fork, then the right one, eats, and puts both down."""
    thinking, waiting, eating = range(3)
    machine = Machine(package, [1, 2] * n)

    def moves(i: int) -> tuple[Function, set[int]]:
        left, seat, right = 2 * i, 2 * i + 1, (2 * i + 2) % (2 * n)

        def step(before: dict[int, int], after: dict[int, int]) -> Function:
            return machine.holds(before) & machine.holds(after, after=True)

        take_left = step({seat: thinking, left: 0}, {seat: waiting, left: 1})
        take_right = step({seat: waiting, right: 0}, {seat: eating, right: 1})
        put_down = step({seat: eating}, {seat: thinking, left: 0, right: 0})
        return (
            (take_left & machine.copies(right, right))
            | (take_right & machine.copies(left, left))
            | put_down
        ), {left, seat, right}

    return machine.explore(machine.holds(dict.fromkeys(range(2 * n), 0)), map(moves, range(n)))


def puzzle(package: Package, rows: int, columns: int) -> Outcome:
    """Each cell holds the number of its tile, 0 for the gap."""
    cells = list(enumerate(product(range(rows), range(columns))))
    machine = Machine(package, [(len(cells) - 1).bit_length()] * len(cells))

    def slide(tile: int, gap: int) -> tuple[Function, set[int]]:
        move = machine.holds({gap: 0}) & machine.holds({tile: 0}, after=True)
        return move & machine.copies(tile, gap), {tile, gap}

    moves = (
        slide(tile, gap)
        for (tile, (r, c)), (gap, (s, d)) in product(cells, repeat=2)
        if abs(r - s) + abs(c - d) == 1
    )
    return machine.explore(machine.holds({cell: cell for cell, _ in cells}), moves)


WORKLOADS = [
    Workload(
        "philosophers",
        "fixpoint",
        philosophers,
        (80,),
        {"cudd": {"cache": 16}, "oxidd": {"cache": 18}},
    ),
    Workload(
        "puzzle",
        "fixpoint",
        puzzle,
        (3, 3),
        {"cudd": {"cache": 16}, "oxidd": {"cache": 16, "nodes": 21}},
    ),
]
