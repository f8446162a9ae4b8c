"""N queens, one variable per square, conjoined row by row."""

from itertools import product

from ..packages import Function, Package
from ..workload import Outcome, Workload


def queens(package: Package, n: int) -> Outcome:
    board = dict(zip(product(range(n), repeat=2), package.declare(n * n), strict=True))

    def unattacked_queen(row: int, column: int) -> Function:
        return board[row, column] & package.all(
            ~square
            for (r, c), square in reversed(board.items())
            if (r, c) != (row, column)
            and (r == row or c == column or abs(r - row) == abs(c - column))
        )

    rows = (package.any(unattacked_queen(r, c) for c in range(n)) for r in range(n))
    return Outcome([package.all(rows)], n * n)


_PEERS = {"cudd": {}, "oxidd": {"kind": "bdd", "cache": 16}}
_SPARSE = {"cudd": {}, "oxidd": {"kind": "zbdd", "cache": 16}}
WORKLOADS = [
    Workload("queens", "large", queens, (11,), _PEERS),
    *(
        Workload(f"queens-{kind}", "kinds", queens, (11,), {"pybiddy": {"kind": kind}, **_SPARSE})
        for kind in ("zdd", "tzbdd")
    ),
]
