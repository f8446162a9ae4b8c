"""Solve the Tower of Hanoi by breadth-first search over sets of positions.

python examples/hanoi.py 8
python examples/hanoi.py 6 tzbdd
"""

import argparse
import itertools

import pybiddy

PEGS = range(3)


def search(disks: int, kind: str = "bdd") -> tuple[int, int]:
    """The fewest moves that take the tower to the last peg, and the positions that can arise."""
    manager = pybiddy.Manager(kind=kind)
    # Two bits give a disk's peg. Disk 0 is the smallest, and a prime marks the next position.
    now = [f"{bit}{disk}" for disk in range(disks) for bit in "ab"]
    manager.declare(*(name + prime for name in now for prime in ("", "'")))

    def on(disk: int, peg: int, prime: str = "") -> pybiddy.Function:
        return manager.cube({f"a{disk}{prime}": peg == 1, f"b{disk}{prime}": peg == 2})

    def stays(disk: int) -> pybiddy.Function:
        return manager.any(on(disk, peg) & on(disk, peg, "'") for peg in PEGS)

    # A disk can move when all the smaller ones are on the third peg.
    move = manager.any(
        on(disk, source)
        & on(disk, target, "'")
        & manager.all(on(smaller, third) for smaller in range(disk))
        & manager.all(stays(other) for other in range(disks) if other != disk)
        for disk in range(disks)
        for source, target, third in itertools.permutations(PEGS)
    )

    goal = manager.all(on(disk, 2) for disk in range(disks))
    reached = frontier = manager.all(on(disk, 0) for disk in range(disks))
    current, unprimed = manager.cube(now), {name + "'": name for name in now}
    moves = 0
    while not frontier.is_false:
        if not goal <= reached:
            moves += 1
        frontier = frontier.and_exists(move, current).let(unprimed) - reached
        reached |= frontier
    return moves, reached.count(over=now)


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve the Tower of Hanoi by reachability.")
    parser.add_argument("disks", type=int)
    parser.add_argument("kind", nargs="?", default="bdd", choices=["bdd", "zdd", "tzbdd"])
    options = parser.parse_args()
    if options.disks < 1:
        parser.error(f"disks must be at least 1, not {options.disks}")
    moves, positions = search(options.disks, options.kind)
    print(f"{moves} moves, {positions} positions")


if __name__ == "__main__":
    main()
