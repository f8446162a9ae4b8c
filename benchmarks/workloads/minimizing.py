"""The quotients of the VLTS systems. The size chooses the bisimulation, from 1 to 3."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..packages import Package
from ..workload import SHARED, Outcome, Workload

FOLDER = SHARED / "verification"
SYSTEMS = ("vasy_0_1", "cwi_1_2", "vasy_5_9", "vasy_8_24", "vasy_8_38", "vasy_18_73", "vasy_25_25")
BISIMULATIONS = ("strong", "branching", "weak")


def _read(package: Package, path: Path, choice: int) -> tuple[Any, str, dict[str, int]]:
    # Imported late, so that the peers' runs do not have pybiddy in their memory.
    from pybiddy.verify import read_aut

    cases = json.loads((path.parents[1] / "expected.json").read_text())["cases"]
    expected = next(case["expected"] for case in cases if case["file"] == f"aut/{path.name}")
    process = read_aut(path).using(package.manager)  # type: ignore[attr-defined]
    return process, BISIMULATIONS[choice - 1], expected


def minimize(package: Package, process: Any, equivalence: str, expected: dict[str, int]) -> Outcome:
    small = process.minimize(equivalence)

    def sizes() -> Iterator[int]:
        """All states of these systems are reachable, so each class is a state of the quotient."""
        found = small.count_states(), small.count_transitions()
        transitions = expected.get(f"{equivalence}_quotient_transitions", found[1])
        if found != (wanted := (expected[f"{equivalence}_classes"], transitions)):
            raise ValueError(f"the quotient has the size {found}, not {wanted}")
        yield from found

    return Outcome([], 0, sizes())


WORKLOADS = [
    Workload(
        f"{name}-{equivalence}",
        "minimize",
        minimize,
        (choice,),
        file=FOLDER / f"aut/{name}.aut",
        prepare=_read,
    )
    for name in SYSTEMS
    for choice, equivalence in enumerate(BISIMULATIONS, 1)
]
