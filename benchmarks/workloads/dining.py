"""The philosophers as a user would write them: with pybiddy.verify, or else as a plain search."""

import importlib
from dataclasses import replace
from typing import Any

from ..packages import Package, Pybiddy
from ..workload import Outcome, Workload
from .reachability import philosophers


def _import(package: Package, n: int) -> tuple[object, ...]:
    return n, importlib.import_module("pybiddy.verify") if isinstance(package, Pybiddy) else None


def dining(package: Package, n: int, verify: Any) -> Outcome:
    """Both ways have the same variables in the same order, and building the model is timed."""
    if not isinstance(package, Pybiddy):
        return replace(philosophers(package, n), facts=())
    s = verify.System(package.manager)
    forks, seats = [], []
    for i in range(n):
        forks.append(s.variable(f"fork{i}", initial=False))
        seats.append(s.variable(f"seat{i}", ["thinking", "waiting", "eating"], initial="thinking"))
    for i, seat in enumerate(seats):
        left, right = forks[i], forks[(i + 1) % n]
        s.rule(f"left{i}", (seat == "thinking") & ~left, {seat: "waiting", left: True})
        s.rule(f"right{i}", (seat == "waiting") & ~right, {seat: "eating", right: True})
        s.rule(f"down{i}", seat == "eating", {seat: "thinking", left: False, right: False})
    return Outcome([s.reachable()], 3 * n)


_PEERS = {"oxidd": {"cache": 18}}  # dd.cudd takes many times as long
WORKLOADS = [
    Workload(f"dining-{n}", "dining", dining, (n,), _PEERS if n == 150 else {}, prepare=_import)
    for n in (150, 300, 600, 1000)
]
