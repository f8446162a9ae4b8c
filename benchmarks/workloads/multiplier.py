"""Every output of a shift-and-add multiplier, one operand above the other in the order."""

from ..packages import Package
from ..workload import Outcome, Workload


def multiplier(package: Package, bits: int) -> Outcome:
    variables = package.declare(2 * bits)
    total = [package.false] * (2 * bits)
    for shift, b in enumerate(variables[bits:]):
        carry = package.false
        for place, a in enumerate(variables[:bits], shift):
            term = a & b
            half = package.xor(total[place], term)
            overflow = (total[place] & term) | (half & carry)
            total[place] = package.xor(half, carry)
            carry = overflow
        total[shift + bits] = carry
    return Outcome(total, 2 * bits)


WORKLOADS = [
    Workload(
        "multiplier",
        "large",
        multiplier,
        (12,),
        {"cudd": {}, "oxidd": {"kind": "bdd", "cache": 22}},
    )
]
