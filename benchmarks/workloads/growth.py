"""One And whose result has about 3 * 4^n nodes, at three sizes: the cost of a node as it grows."""

from ..packages import Function, Package
from ..workload import Outcome, Workload


def halves(package: Package, n: int) -> tuple[Function, Function, int]:
    """Two words are equal in their even bits, and in their odd bits."""
    x = package.declare(4 * n)
    even, odd = (
        package.all(~package.xor(x[i], x[2 * n + i]) for i in range(first, 2 * n, 2))
        for first in (0, 1)
    )
    return even, odd, n


def conjoin(package: Package, even: Function, odd: Function, n: int) -> Outcome:
    return Outcome([even & odd], 4 * n)


WORKLOADS = [
    Workload(
        f"and-{round(3 * 4**n / 1e6)}M",
        "growth",
        conjoin,
        (n,),
        {"cudd": {}, "oxidd": {"cache": 16}} if n == 10 else {},
        prepare=halves,
    )
    for n in (10, 11, 12)
]
