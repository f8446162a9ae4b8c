"""Medians, agreement of answers, and ratios to the best peer."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import geometric_mean, median

from .measure import Measurement
from .workload import Answer

Runs = Mapping[str, Sequence[Measurement]]
Ratios = tuple[float, ...]

MB = 1e6
HEADER = f"{'workload':22}{'package':12}{'seconds':>10}{'spread':>8}{'peak MB':>10}{'added MB':>10}"
HEADER += f"{'nodes':>10}"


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
    return (
        f"{workload:22}{package:12}{seconds:10.5f}{spread:8.0%}{peak / MB:10.1f}{added / MB:10.2f}"
    ) + "".join(f"{count:10.0f}" for count in nodes)


def ratios(runs: Runs) -> Ratios | None:
    """The best peer's time, peak, added memory and any node count, each divided by pybiddy's."""
    peers = [_medians(measured) for name, measured in runs.items() if name != "pybiddy"]
    if not peers or "pybiddy" not in runs:
        return None
    best = map(min, zip(*peers, strict=True))
    return tuple(peer / ours for peer, ours in zip(best, _medians(runs["pybiddy"]), strict=True))


def summary(groups: Mapping[str, Mapping[str, Ratios]]) -> str:
    lines = [
        "Best peer / pybiddy: above 1, pybiddy is faster or leaner",
        f"{'':28}{'time':>10}{'peak':>10}{'added':>10}{'nodes':>10}",
    ]
    for group, members in groups.items():
        rows = dict(members)
        if len(members) > 1:
            columns = zip(*members.values(), strict=True)
            rows[f"{group} (geometric mean)"] = tuple(map(geometric_mean, columns))
        lines += [f"{name:28}" + "".join(f"{x:10.2f}" for x in rows[name]) for name in rows]
    return "\n".join(lines)
