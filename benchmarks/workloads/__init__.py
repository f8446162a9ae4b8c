"""The registry. Each module holds one family and lists its members in `WORKLOADS`."""

from . import circuits, cnf, families, multiplier, overhead, queens, reachability

WORKLOADS = {
    workload.name: workload
    for family in (queens, multiplier, cnf, reachability, circuits, families, overhead)
    for workload in family.WORKLOADS
}
