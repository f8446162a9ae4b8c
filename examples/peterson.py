"""Proves Peterson's mutual exclusion, and shows how it fails with two statements exchanged.

Usage: python examples/peterson.py
"""

from pybiddy.verify import System


def peterson(broken: bool = False) -> System:
    s = System()
    turn = s.variable("turn", range(2), initial=0)
    flags = [s.variable(f"flag{i}", initial=False) for i in range(2)]
    for me, other in (0, 1), (1, 0):
        at = s.variable(f"at{me}", ["idle", "asking", "waiting", "critical"], initial="idle")
        entry = [("raises its flag", flags[me], True), ("gives way", turn, other)]
        if broken:
            entry.reverse()
        places = ("idle", "asking"), ("asking", "waiting")
        for (what, variable, value), (here, there) in zip(entry, places, strict=True):
            s.rule(f"{me} {what}", at == here, {at: there, variable: value})
        free = ~flags[other] | (turn == me)
        s.rule(f"{me} enters", (at == "waiting") & free, {at: "critical"})
        s.rule(f"{me} leaves", at == "critical", {at: "idle", flags[me]: False})
        s.define(f"in{me}", at == "critical")
        s.define(f"waits{me}", at == "waiting")
        # A process may stay idle for ever, but otherwise it moves on when it can.
        s.fair((at == "idle") | ((at == "waiting") & ~free))
    return s


def main() -> None:
    s = peterson()
    print("Mutual exclusion", s.check("AG ~(in0 & in1)"))
    print("Entry after waiting", s.check("AG (waits0 -> AF in0)"))
    print("If each gives way before it raises its flag, mutual exclusion", end=" ")
    print(peterson(broken=True).check("AG ~(in0 & in1)"))


if __name__ == "__main__":
    main()
