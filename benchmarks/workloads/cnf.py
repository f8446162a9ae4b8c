"""A seeded random 3-CNF, conjoined clause by clause in the order drawn."""

from random import Random

from ..packages import Package
from ..workload import Outcome, Workload


def draw_clauses(variables: int, clauses: int, seed: int) -> list[list[tuple[int, bool]]]:
    """Return clauses of three (variable, sign) pairs on distinct variables."""
    random = Random(seed)
    return [
        [(i, random.random() < 0.5) for i in random.sample(range(variables), 3)]
        for _ in range(clauses)
    ]


def cnf(package: Package, variables: int, clauses: int, seed: int) -> Outcome:
    x = package.declare(variables)
    formula = package.all(
        package.any(x[i] if sign else ~x[i] for i, sign in clause)
        for clause in draw_clauses(variables, clauses, seed)
    )
    return Outcome([formula], variables)


WORKLOADS = [Workload("cnf", "large", cnf, (50, 150, 1), {"cudd": {}, "oxidd": {}})]
