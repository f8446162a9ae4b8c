"""Build random formulae in each kind of diagram: the sizes differ, the functions do not.

python examples/compare_kinds.py --formulae 5 --variables 12 --seed 1
"""

import argparse
import random

import pybiddy

KINDS = ("bdd", "zdd", "tzbdd")


def random_formula(rng: random.Random, names: list[str], depth: int) -> str:
    if depth == 0:
        return rng.choice(["", "~"]) + rng.choice(names)
    left, right = (random_formula(rng, names, depth - 1) for _ in range(2))
    return f"({left} {rng.choice('&&||^')} {right})"


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare the kinds on random formulae.")
    parser.add_argument("--formulae", type=int, default=5)
    parser.add_argument("--variables", type=int, default=12)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.variables < 1:
        parser.error(f"--variables must be at least 1, not {options.variables}")
    rng = random.Random(options.seed)
    names = [f"x{i}" for i in range(options.variables)]
    managers = [pybiddy.Manager(kind=kind) for kind in KINDS]
    for manager in managers:
        manager.declare(*names)

    print("models", *(f"{kind} nodes" for kind in KINDS), "formula", sep="\t")
    for _ in range(options.formulae):
        text = random_formula(rng, names, depth=4)
        first, *others = functions = [manager.parse(text) for manager in managers]
        if any(first.manager.copy(f) != first for f in others):
            raise SystemExit(f"the kinds disagree on {text}")
        print(first.count(over=names), *(f.node_count() for f in functions), text, sep="\t")


if __name__ == "__main__":
    main()
