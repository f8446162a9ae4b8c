"""The registry. Each module holds one family and lists its members in `WORKLOADS`."""

from . import circuits, cnf, families, files, multiplier, overhead, queens, reachability

WORKLOADS = {
    workload.name: workload
    for family in (queens, multiplier, cnf, reachability, circuits, families, files, overhead)
    for workload in family.WORKLOADS
}
