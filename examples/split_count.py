"""Count the models of a conjunction in parts, on other processes or other machines.

Each part fixes a few variables. No process ever holds the whole diagram, so this also helps where
that would not fit. The problem here is n queens.

python examples/split_count.py 11
python examples/split_count.py 11 --dask tcp://scheduler:8786
"""

import argparse
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from itertools import product

import pybiddy
from pybiddy import Function


def count_part(constraints: Sequence[Function], cube: Function, over: int) -> int:
    """Runs on a worker, where the arguments arrive in one manager."""
    part = cube
    for constraint in constraints:
        part &= constraint
    return part.count(over=over)


def split_count(
    executor: Executor, constraints: Sequence[Function], cubes: Iterable[Function], over: int
) -> int:
    """The cubes must be disjoint, and together cover every model."""
    parts = [executor.submit(count_part, constraints, cube, over) for cube in cubes]
    return sum(part.result() for part in parts)


def count_queens(executor: Executor, n: int) -> int:
    # The executor has a process for each core already.
    manager = pybiddy.Manager(threads=1)
    squares = list(product(range(n), repeat=2))
    queen = dict(zip(squares, manager.declare(*(f"q{r}_{c}" for r, c in squares)), strict=True))

    def alone(row: int, column: int) -> Function:
        attacked = (
            queen[r, c]
            for r, c in squares
            if (r, c) != (row, column) and (r == row or abs(c - column) in (0, abs(r - row)))
        )
        return queen[row, column] & ~manager.any(attacked)

    rows = [manager.any(alone(row, column) for column in range(n)) for row in range(n)]
    # One cube for each place of the first row's queen.
    cubes = [manager.cube({queen[0, c]: c == place for c in range(n)}) for place in range(n)]
    return split_count(executor, rows, cubes, over=n * n)


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the solutions of n queens, in parts.")
    parser.add_argument("n", type=int, help="the side of the board")
    parser.add_argument("--dask", metavar="ADDRESS", help="a scheduler; default: a process pool")
    options = parser.parse_args()
    if options.n < 1:
        parser.error(f"n must be at least 1, not {options.n}")
    if options.dask:
        from dask.distributed import Client

        with Client(options.dask) as client:
            print(count_queens(client.get_executor(), options.n))
    else:
        with ProcessPoolExecutor() as pool:
            print(count_queens(pool, options.n))


if __name__ == "__main__":
    main()
