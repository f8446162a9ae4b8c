"""Count the independent sets and the kernels of a cycle.

No edge joins two members of an independent set. A kernel is one to which no vertex can be added.

python examples/independent_sets.py 100
"""

import argparse

import pybiddy


def count_sets(vertices: int, edges: list[tuple[int, int]], kind: str = "bdd") -> tuple[int, int]:
    """The numbers of independent sets and of kernels of any graph."""
    manager = pybiddy.Manager(kind=kind)
    chosen = manager.declare(*(f"v{vertex}" for vertex in range(vertices)))
    near = [[variable] for variable in chosen]
    for u, v in edges:
        near[u].append(chosen[v])
        near[v].append(chosen[u])
    independent = manager.all(~(chosen[u] & chosen[v]) for u, v in edges)
    kernels = independent & manager.all(map(manager.any, near))
    return independent.count(over=vertices), kernels.count(over=vertices)


def main() -> None:
    parser = argparse.ArgumentParser(description="Count independent sets and kernels of a cycle.")
    parser.add_argument("n", type=int, help="the length of the cycle")
    parser.add_argument("kind", nargs="?", default="bdd", choices=["bdd", "zdd", "tzbdd"])
    options = parser.parse_args()
    n = options.n
    if n < 3:
        parser.error(f"n must be at least 3, not {n}")
    independent, kernels = count_sets(n, [(v, (v + 1) % n) for v in range(n)], options.kind)
    print(f"{independent} independent sets, {kernels} kernels")


if __name__ == "__main__":
    main()
