"""The draws of tic-tac-toe on a cube of any side and dimension, with a given number of crosses."""

from itertools import product

from ..packages import Package
from ..workload import Outcome, Workload


def lines(side: int, dimensions: int) -> list[list[int]]:
    """The cells of each winning line. Lines that span fewer cells of the order come first."""
    ways = [range(side), range(side)[::-1], *([at] * side for at in range(side))]
    found = {
        tuple(
            sorted(sum(x * side**i for i, x in enumerate(cell)) for cell in zip(*way, strict=True))
        )
        for way in product(ways, repeat=dimensions)
    }
    return sorted((list(x) for x in found if x[0] != x[-1]), key=lambda x: (x[-1] - x[0], x))


def draws(package: Package, side: int, dimensions: int, crosses: int) -> Outcome:
    cells = package.declare(side**dimensions)
    exactly = [package.true] + [package.false] * crosses
    for cell in reversed(cells):
        fewer = [package.false, *exactly]
        exactly = [(cell & a) | (~cell & b) for a, b in zip(fewer, exactly, strict=False)]
    boards = exactly[crosses]
    for line in lines(side, dimensions):
        boards &= package.any(cells[i] for i in line) & package.any(~cells[i] for i in line)
    return Outcome([boards], len(cells))


WORKLOADS = [
    Workload(
        "tic-tac-toe",
        "large",
        draws,
        (4, 3, 20),
        {"cudd": {}, "oxidd": {"kind": "bdd", "cache": 22}},
    )
]
