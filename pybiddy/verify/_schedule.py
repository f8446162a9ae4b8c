"""The order in which states pass through the parts of an event, so that variables go early."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Sequence, Set
from typing import NamedTuple

from .._native import Function, lib
from .._variables import support_of

CLUSTER_NODES = 2000
_MANY_PARTS = 256


class Stage(NamedTuple):
    """A function to join, and the variables that nothing later depends on."""

    function: Function
    gone: frozenset[int]


def clustered(parts: Sequence[Function], going: Set[int]) -> Sequence[Function]:
    """The parts, arranged and partly joined, for taking out `going` early."""
    if len(parts) == 1:
        return parts
    parts = _in_order(parts, going)
    if len(parts) > _MANY_PARTS:
        # Each join costs as much as the cluster so far, so tiny parts are first joined in runs.
        parts = _clusters(parts, CLUSTER_NODES // 20)
    return _clusters(parts, CLUSTER_NODES)


def schedule(parts: Sequence[Function], going: Set[int], local: Set[int]) -> list[Stage]:
    """Stages that join the parts and take out `going`. The states do not depend on `local`."""
    supports = [going & set(support_of(part)) for part in parts]
    stages, later = [], set[int]()
    for i in reversed(range(len(parts))):
        gone = (supports[i] if i else going) - later
        later |= gone
        stages.append(Stage(parts[i], frozenset(gone)))
    stages.reverse()
    earlier = set[int]()
    for i, (function, gone) in enumerate(stages):
        if private := (gone & local & supports[i]) - earlier:
            core = function._core
            function = core.call(lib.bx_exists, function, core.cube(list(private)))
        stages[i] = Stage(function, gone - (local - earlier))
        earlier |= supports[i]
    return stages


def _in_order(parts: Sequence[Function], going: Set[int]) -> list[Function]:
    """Greedily, the part that brings the most variables nearest to their last use."""
    supports = [going & set(support_of(part)) for part in parts]
    users: dict[int, set[int]] = defaultdict(set)
    for i, support in enumerate(supports):
        for number in support:
            users[number].add(i)

    def urgency(i: int) -> float:
        return sum(1 / len(users[number]) ** 2 for number in supports[i])

    queue = [(-urgency(i), i) for i in range(len(parts))]
    heapq.heapify(queue)
    order: dict[int, None] = {}
    while queue:
        _, i = heapq.heappop(queue)
        if i in order:
            continue
        order[i] = None
        for number in supports[i]:
            users[number].discard(i)
        # A variable with many users left hardly changes their rank.
        for j in {j for n in supports[i] if len(users[n]) <= 8 for j in users[n]}:
            heapq.heappush(queue, (-urgency(j), j))
    return [parts[i] for i in order]


def _clusters(parts: Sequence[Function], most: int) -> list[Function]:
    """Each stage costs a pass over the states, so neighbours are joined while they stay small."""
    clusters, size = [parts[0]], parts[0].node_count()
    for part in parts[1:]:
        own = part.node_count()
        if (
            max(size, own) <= most
            and (size := (joined := clusters[-1] & part).node_count()) <= most
        ):
            clusters[-1] = joined
        else:
            clusters.append(part)
            size = own
    return clusters
