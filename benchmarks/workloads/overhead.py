"""Fixed costs: operations on functions of a few nodes, and a manager with nothing in it."""

from itertools import combinations, cycle, islice

from ..packages import Package
from ..workload import Outcome, Workload


def tiny(package: Package, operations: int) -> Outcome:
    """Four operations a round, over the 56 triples of 8 variables in turn."""
    triples = combinations(package.declare(8), 3)
    f = package.false
    for a, b, c in islice(cycle(triples), operations // 4):
        f = (a & b) | (~a & c)
    return Outcome([f], 8)


SMALL_CUDD = {"cache": 12, "memory": 24}
WORKLOADS = [
    Workload(
        "tiny",
        "tiny",
        tiny,
        (1_000_000,),
        {"cudd": SMALL_CUDD, "oxidd": {"cache": 14, "nodes": 12}},
    ),
    Workload("empty", "empty", None, (), {"cudd": SMALL_CUDD, "oxidd": {"cache": 12, "nodes": 12}}),
]
