"""The registry. Each module holds one family and lists its members in `WORKLOADS`."""

from . import (
    circuits,
    cnf,
    dining,
    families,
    files,
    minimizing,
    multiplier,
    overhead,
    queens,
    reachability,
    sequential,
)

WORKLOADS = {
    workload.name: workload
    for family in (
        queens,
        multiplier,
        cnf,
        reachability,
        dining,
        circuits,
        sequential,
        minimizing,
        families,
        files,
        overhead,
    )
    for workload in family.WORKLOADS
}
