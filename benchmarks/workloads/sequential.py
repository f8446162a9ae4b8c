"""Breadth-first reachability of sequential circuits, from the file to the last step."""

import importlib
from itertools import islice
from pathlib import Path
from typing import Any

from ..packages import Abc, Package, Pybiddy
from ..workload import SHARED, Outcome, Workload

FOLDER = SHARED / "verification"
ALL_STEPS = 1_000_000


def _import(package: Package, path: Path, steps: int) -> tuple[object, ...]:
    verify = importlib.import_module("pybiddy.verify") if isinstance(package, Pybiddy) else None
    return path, steps, verify


def search(package: Package, path: Path, steps: int, verify: Any) -> Outcome:
    """The answer is the depth: ABC counts states only if verbose, and then in every step."""
    if isinstance(package, Abc):
        return Outcome([], 0, [package.depth(path, steps)])
    assert isinstance(package, Pybiddy)
    package.start_reordering()
    space = verify.read_circuit(path).system(manager=package.manager)._space
    return Outcome([], 0, [sum(1 for _ in islice(space.layers(space.initial), 1, steps + 1))])


WORKLOADS = [
    Workload(
        Path(file).stem,
        "sequential",
        search,
        (steps,),
        {"abc": best},
        FOLDER / file,
        prepare=_import,
    )
    for file, steps, best in (
        ("bench/s420.1.bench", ALL_STEPS, {}),
        ("bench/b13.bench", ALL_STEPS, {}),
        ("aiger/simple_alu.aig", ALL_STEPS, {}),
        ("bench/s1423.bench", 7, {}),
    )
]
