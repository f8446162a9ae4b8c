"""Medians, agreement of answers, and ratios to the best peer."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import geometric_mean, median

from .measure import Measurement
from .workload import Answer

Runs = Mapping[str, Sequence[Measurement]]
Ratios = dict[str, float]

MB = 1e6
HEADER = f"{'workload':22}{'package':12}{'seconds':>10}{'spread':>8}{'peak MB':>10}{'added MB':>10}"
HEADER += f"{'nodes':>10}{'B/node':>8}"
MEASURES = ("time", "peak", "added", "nodes")
COLUMNS = (*MEASURES, "threads")


def agree(answers: Sequence[Answer]) -> bool:
    """Integers must be equal. A float comes from a package that rounds its counts."""

    def same(a: float, b: float) -> bool:
        rounded = float in (type(a), type(b)) and max(a, b) > 2**53
        return math.isclose(a, b, rel_tol=1e-12) if rounded else a == b

    return all(len(a) == len(b) and all(map(same, a, b)) for a, b in combinations(answers, 2))


def _medians(runs: Sequence[Measurement]) -> tuple[float, ...]:
    nodes = [run.nodes for run in runs if run.nodes]
    return (
        median(run.seconds for run in runs),
        median(run.peak for run in runs),
        # Memory comes in pages, and the floor keeps every ratio finite.
        median(max(run.peak - run.baseline, 4096) for run in runs),
        *([median(nodes)] if nodes else []),
    )


def row(workload: str, package: str, runs: Sequence[Measurement]) -> str:
    seconds, peak, added, *nodes = _medians(runs)
    times = [run.seconds for run in runs]
    spread = (max(times) - min(times)) / seconds
    line = (
        f"{workload:22}{package:12}{seconds:10.5f}{spread:8.0%}{peak / MB:10.1f}{added / MB:10.2f}"
    )
    if live := runs[0].live_nodes:
        return f"{line}{live:10}{added / live:8.1f}"
    return line + "".join(f"{count:10.0f}" for count in nodes)


def ratios(runs: Runs) -> Ratios:
    """For each measure, the best peer's figure over that of pybiddy with the most threads.

    "threads" is pybiddy's time with the fewest threads over its time with the most.
    """
    ours = [_medians(measured) for name, measured in runs.items() if name.startswith("pybiddy")]
    peers = [_medians(measured) for name, measured in runs.items() if "pybiddy" not in name]
    found = {"threads": ours[0][0] / ours[-1][0]} if len(ours) > 1 else {}
    if ours and peers:
        best = map(min, zip(*peers, strict=True))
        quotients = [peer / own for peer, own in zip(best, ours[-1], strict=True)]
        found.update(zip(MEASURES, quotients, strict=False))
    return found


def summary(groups: Mapping[str, Mapping[str, Ratios]]) -> str:
    lines = [
        "Best peer / pybiddy: above 1, pybiddy is faster or leaner",
        f"{'':32}" + "".join(f"{column:>10}" for column in COLUMNS),
    ]
    for group, members in groups.items():
        rows = dict(members)
        if len(members) > 1:
            rows[f"{group} (geometric mean)"] = {
                column: geometric_mean(row[column] for row in members.values())
                for column in COLUMNS
                if all(column in row for row in members.values())
            }
        for name, row in rows.items():
            cells = (f"{row[column]:10.2f}" if column in row else " " * 10 for column in COLUMNS)
            lines.append(f"{name:32}{''.join(cells)}".rstrip())
    return "\n".join(lines)
