"""Set algebra and queries on seeded random families. Each operation is asked once."""

from collections.abc import Callable, Iterable
from itertools import islice
from random import Random

from ..packages import Family, Package
from ..workload import Outcome, Settings, Workload


def draw_sets(elements: int, sets: int, seed: int) -> list[frozenset[str]]:
    """Return sets of three to six elements."""
    random = Random(seed)
    names = [f"x{i}" for i in range(elements)]
    return [frozenset(random.sample(names, random.randint(3, 6))) for _ in range(sets)]


def draw_costs(elements: int) -> dict[str, int]:
    random = Random(0)
    return {f"x{i}": random.randint(1, 1000) for i in range(elements)}


def _drawn(package: Package, elements: int, sets: int, number: int) -> list[Family]:
    package.declare(elements)
    return [package.family(draw_sets(elements, sets, seed)) for seed in range(number)]


def two_drawn(package: Package, elements: int, sets: int) -> tuple[Family, ...]:
    return tuple(_drawn(package, elements, sets, 2))


def two_joined(package: Package, elements: int, sets: int) -> tuple[Family, ...]:
    """A join is the quick way to a large diagram."""
    a, b, c, d = _drawn(package, elements, sets, 4)
    return a.join(b), c.join(d)


def one_joined(package: Package, elements: int, sets: int, *rest: int) -> tuple[object, ...]:
    a, b = _drawn(package, elements, sets, 2)
    return a.join(b), *rest


def one_priced(package: Package, elements: int, sets: int, k: int) -> tuple[object, ...]:
    return *one_joined(package, elements, sets, k), draw_costs(elements)


def _later(fact: Callable[..., int], items: Iterable[object]) -> Outcome:
    return Outcome([], 0, map(fact, items))


def union(package: Package, f: Family, g: Family) -> Outcome:
    return _later(package.size, [f | g])


def join(package: Package, f: Family, g: Family) -> Outcome:
    return _later(package.size, [f.join(g)])


def minimal(package: Package, f: Family) -> Outcome:
    return _later(package.size, [f.minimal()])


def count(package: Package, f: Family) -> Outcome:
    return Outcome([], 0, [package.size(f)])


def sample(package: Package, f: Family, k: int) -> Outcome:
    """The draws differ between packages, so the answer is how many of them are members."""
    return _later(lambda drawn: sum(set(each) in f for each in drawn), [package.sample(f, k)])


def best(package: Package, f: Family, k: int, costs: dict[str, int]) -> Outcome:
    """Ties may come in any order, so the answer is the costs."""
    cheapest = list(islice(package.by_cost(f, costs), k))
    return _later(lambda members: sum(costs[name] for name in members), cheapest)


PEERS: dict[str, Settings] = {"pybiddy": {"kind": "zdd"}, "graphillion": {}}
WORKLOADS = [
    Workload("union", "families", union, (60, 500), PEERS, prepare=two_joined),
    Workload("join", "families", join, (60, 400), PEERS, prepare=two_drawn),
    Workload("minimal", "families", minimal, (60, 110), PEERS, prepare=one_joined),
    Workload("count", "families", count, (60, 900), PEERS, prepare=one_joined),
    Workload("sample", "families", sample, (60, 200, 3000), PEERS, prepare=one_joined),
    Workload("best-k", "families", best, (60, 100, 30), PEERS, prepare=one_priced),
]
