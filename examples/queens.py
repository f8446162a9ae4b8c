"""Count the ways to place n queens on an n by n board so that none attacks another.

python examples/queens.py 12
python examples/queens.py 8 zdd
"""

import argparse

import pybiddy


def count_solutions(n: int, kind: str = "bdd") -> int:
    manager = pybiddy.Manager(kind=kind)
    squares = [(row, column) for row in range(n) for column in range(n)]
    queen = dict(zip(squares, manager.declare(*(f"q{r}_{c}" for r, c in squares)), strict=True))

    def placed(row: int, column: int) -> pybiddy.Function:
        """A queen stands here, and none on the squares that she attacks in this row or below."""
        return queen[row, column] & ~manager.any(
            queen[r, c]
            for r, c in squares
            if r >= row
            and (r, c) != (row, column)
            and (r == row or c == column or r - row == abs(c - column))
        )

    # From the last row up, each step constrains only rows that are already filled, which keeps
    # the diagrams small.
    board = manager.true
    for row in reversed(range(n)):
        board &= manager.any(placed(row, column) for column in range(n))
    return board.count(over=n * n)


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the solutions of the n queens problem.")
    parser.add_argument("n", type=int, help="the side of the board")
    parser.add_argument("kind", nargs="?", default="bdd", choices=["bdd", "zdd", "tzbdd"])
    options = parser.parse_args()
    if options.n < 1:
        parser.error(f"n must be at least 1, not {options.n}")
    print(count_solutions(options.n, options.kind))


if __name__ == "__main__":
    main()
