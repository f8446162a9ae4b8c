"""A seeded random 3-CNF, conjoined clause by clause in an order that is the same for all."""

from collections.abc import Iterable
from random import Random

from ..packages import Package
from ..workload import Outcome, Settings, Workload

Clause = list[tuple[int, bool]]


def draw_clauses(variables: int, clauses: int, seed: int) -> list[Clause]:
    """Return clauses of three (variable, sign) pairs on distinct variables."""
    random = Random(seed)
    return [
        [(i, random.random() < 0.5) for i in random.sample(range(variables), 3)]
        for _ in range(clauses)
    ]


def _conjoin(package: Package, variables: int, clauses: Iterable[Clause]) -> Outcome:
    x = package.declare(variables)
    formula = package.all(
        package.any(x[i] if sign else ~x[i] for i, sign in clause) for clause in clauses
    )
    return Outcome([formula], variables)


def bottom_up(package: Package, variables: int, clauses: int, seed: int) -> Outcome:
    """The clause whose top variable is lowest comes first."""
    drawn = draw_clauses(variables, clauses, seed)
    return _conjoin(package, variables, sorted(drawn, key=lambda clause: -min(clause)[0]))


def as_drawn(package: Package, variables: int, clauses: int, seed: int) -> Outcome:
    """No schedule: the partial products grow far larger than the result."""
    return _conjoin(package, variables, draw_clauses(variables, clauses, seed))


PEERS: dict[str, Settings] = {"cudd": {}, "oxidd": {"kind": "bdd", "cache": 16}}
WORKLOADS = [
    Workload("cnf", "large", bottom_up, (50, 150, 1), PEERS),
    Workload("cnf-unsorted", "churn", as_drawn, (40, 120, 1), PEERS),
]
