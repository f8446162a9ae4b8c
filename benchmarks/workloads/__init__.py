"""The registry. Each module holds one family and lists its members in `WORKLOADS`."""

from . import (
    circuits,
    cnf,
    dining,
    families,
    files,
    growth,
    minimizing,
    multiplier,
    overhead,
    queens,
    reachability,
    sequential,
    tictactoe,
    traces,
)

WORKLOADS = {
    workload.name: workload
    for family in (
        queens,
        multiplier,
        cnf,
        tictactoe,
        reachability,
        traces,
        growth,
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
