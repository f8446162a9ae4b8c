"""Counts the states of the dining philosophers, finds their deadlock, and checks a cure.

Usage: python examples/philosophers.py [N]
"""

import argparse

from pybiddy.verify import System


def table(n: int, one_left_handed: bool = False) -> System:
    s = System()
    taken = [s.variable(f"fork{i}", initial=False) for i in range(n)]
    for i in range(n):
        seat = s.variable(f"seat{i}", ["thinking", "waiting", "eating"], initial="thinking")
        first, second = taken[i], taken[(i + 1) % n]
        if one_left_handed and i == 0:
            first, second = second, first
        s.rule(f"{i} takes a fork", (seat == "thinking") & ~first, {seat: "waiting", first: True})
        s.rule(f"{i} eats", (seat == "waiting") & ~second, {seat: "eating", second: True})
        s.rule(f"{i} is done", seat == "eating", {seat: "thinking", first: False, second: False})
    return s


def main() -> None:
    parser = argparse.ArgumentParser(description="Checks the dining philosophers for deadlock.")
    parser.add_argument("n", type=int, nargs="?", default=5)
    n = parser.parse_args().n
    if n < 2:
        parser.error("n must be at least 2")

    s = table(n)
    print(f"{s.count_states()} states, {s.count_deadlocks()} deadlock")
    print("Freedom from deadlock", s.deadlock_free())
    print("If one takes the forks in the other order, it", table(n, True).deadlock_free())


if __name__ == "__main__":
    main()
