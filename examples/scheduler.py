"""Milner's scheduler: cyclers pass a token round a ring, so that their tasks start in turn."""

import argparse

from pybiddy.verify import parse_ccs

CYCLER = """
Waiting = token.Holding;
Holding = start.(finish.'pass.Waiting + 'pass.finish.Waiting);
"""


def scheduler(n):
    cyclers = [
        f"{'Waiting' if i else 'Holding'}"
        f"[t{i}/token, t{(i + 1) % n}/pass, start{i}/start, finish{i}/finish]"
        for i in range(n)
    ]
    tokens = ", ".join(f"t{i}" for i in range(n))
    return parse_ccs(CYCLER + f"Scheduler = ({' | '.join(cyclers)}) \\ {{{tokens}}};")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", type=int, nargs="?", default=100, help="the number of cyclers")
    n = parser.parse_args().n
    if n < 2:
        parser.error("n must be at least 2")

    ring = scheduler(n)
    print(f"{ring.count_states()} states, {ring.count_transitions()} transitions")
    print("free of deadlocks:", ring.deadlock_free())
    in_turn = "AAG [start0] AA[{~start*} W {start1}]"
    print("task 1 is the next to start after task 0:", ring.check(in_turn))


if __name__ == "__main__":
    main()
