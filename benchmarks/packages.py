"""One thin adapter per package, so that each workload is written once.

Functions are the packages' own objects, and workloads apply `&`, `|`, `~` and `==` to them
directly. An adapter covers only what the packages spell differently.
"""

import importlib
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, ClassVar

Function = Any
Family = Any
Image = Callable[[Function, Function], Function]


class Package:
    """A manager of one package. The constructor takes the module, threads and settings."""

    module: ClassVar[str]
    threaded: ClassVar[bool] = False
    true: Function
    false: Function
    variables: list[Function]
    ite: Callable[[Function, Function, Function], Function]
    exists: Callable[[Function, Any], Function]
    and_exists: Callable[[Function, Function, Any], Function]
    xor: Callable[[Function, Function], Function] = staticmethod(operator.xor)

    @classmethod
    def load(cls) -> Callable[..., "Package"]:
        """Import the package and return a factory, so that importing is never timed."""
        return partial(cls, importlib.import_module(cls.module))

    def declare(self, count: int) -> list[Function]:
        """Declare the variables, numbered from 0 at the top. Call it once."""
        raise NotImplementedError(f"{self.module} has no variables")

    def variable_set(self, numbers: Sequence[int]) -> object:
        """Prepare the last argument of `exists` and `and_exists`."""
        return self.all(self.variables[i] for i in sorted(numbers, reverse=True))

    def renaming(self, new: Mapping[int, int]) -> Callable[[Function], Function]:
        """Prepare the substitution of variable new[i] for each variable i."""
        raise NotImplementedError(f"{self.module} has no functions")

    def image(self, renaming: Mapping[int, int]) -> Image:
        """Prepare `image(states, relation)` for a map from next to current variables."""
        current, rename = self.variable_set(list(renaming.values())), self.renaming(renaming)
        and_exists = self.and_exists
        return lambda states, relation: rename(and_exists(states, relation, current))

    def count(self, f: Function, over: int) -> int | float:
        """Count models over that many variables: an int if the package is exact."""
        raise NotImplementedError(f"{self.module} has no functions")

    def most_live_nodes(self) -> int | None:
        """The most nodes that were needed at once, if the package can tell."""
        return None

    def start_reordering(self) -> None:
        """Switch automatic reordering on."""
        raise NotImplementedError(f"{self.module} cannot sift")

    def sifted_nodes(self, functions: Sequence[Function]) -> int:
        """Sift once, and count the nodes that the functions have together, with the terminal."""
        raise NotImplementedError(f"{self.module} cannot sift")

    def save(self, f: Function, stem: str) -> str:
        """Write a file in the package's usual format, and give its path."""
        raise NotImplementedError(f"{self.module} has no files")

    def load_file(self, path: str) -> Function:
        """Read what `save` wrote."""
        raise NotImplementedError(f"{self.module} has no files")

    def forget(self) -> None:
        """Go on in a new manager with the same settings, which has no variables and no nodes."""
        raise NotImplementedError(f"{self.module} has no files")

    def family(self, sets: Iterable[Iterable[str]]) -> Family:
        """Make a family. The element for variable 0 is "x0"."""
        raise NotImplementedError(f"{self.module} has no families")

    def sample(self, family: Family, k: int) -> list[Iterable[str]]:
        """Draw that many sets at random."""
        raise NotImplementedError(f"{self.module} has no families")

    def by_cost(self, family: Family, costs: Mapping[str, int]) -> Iterable[Iterable[str]]:
        """List the sets lazily, cheapest first."""
        raise NotImplementedError(f"{self.module} has no families")

    def size(self, family: Family) -> int:
        """Count the sets exactly."""
        raise NotImplementedError(f"{self.module} has no families")

    def all(self, functions: Iterable[Function]) -> Function:
        """Conjoin from left to right, so that no package picks a schedule of its own."""
        result = self.true
        for f in functions:
            result &= f
        return result

    def any(self, functions: Iterable[Function]) -> Function:
        """Disjoin from left to right."""
        result = self.false
        for f in functions:
            result |= f
        return result


class Pybiddy(Package):
    module = "pybiddy"
    threaded = True

    def __init__(self, api: Any, threads: int, kind: str = "bdd") -> None:
        self.new_manager = partial(api.Manager, kind=kind, threads=threads)
        self.forget()

    def forget(self) -> None:
        self.manager = self.new_manager()
        self.true, self.false = self.manager.true, self.manager.false
        self.ite, self.exists = type(self.true).ite, type(self.true).exists
        self.and_exists = type(self.true).and_exists

    def declare(self, count: int) -> list[Function]:
        self.variables = list(self.manager.declare(*(f"x{i}" for i in range(count))))
        return self.variables

    def renaming(self, new: Mapping[int, int]) -> Callable[[Function], Function]:
        names = {f"x{i}": self.variables[j] for i, j in new.items()}
        return lambda f: f.let(names)

    def most_live_nodes(self) -> int:
        self.manager.collect()
        return self.manager.stats()["peak_live_nodes"]

    def count(self, f: Function, over: int) -> int:
        return f.count(over=over)

    def save(self, f: Function, stem: str) -> str:
        f.save(stem + ".pybiddy")
        return stem + ".pybiddy"

    def load_file(self, path: str) -> Function:
        return self.manager.load(path)

    def family(self, sets: Iterable[Iterable[str]]) -> Family:
        return self.manager.family(sets)

    def sample(self, family: Family, k: int) -> list[Iterable[str]]:
        return family.sample(k, seed=1)

    def by_cost(self, family: Family, costs: Mapping[str, int]) -> Iterable[Iterable[str]]:
        return (members for _, members in family.by_cost(costs))

    def size(self, family: Family) -> int:
        return family.count()

    def start_reordering(self) -> None:
        self.manager.auto_reorder = True

    def sifted_nodes(self, functions: Sequence[Function]) -> int:
        self.manager.reorder()
        # The manager's total would include the variables themselves.
        lib = importlib.import_module("pybiddy._native").lib
        return self.manager._core.ask(lib.bx_node_count, tuple(functions), len(functions), False)


class Cudd(Package):
    """CUDD has one thread. Sizes are powers of two: `cache` in entries, `memory` in bytes."""

    module = "dd.cudd"

    def __init__(self, api: Any, threads: int, cache: int = 18, memory: int = 26) -> None:
        self.api, self.and_exists = api, api.and_exists
        self.cache, self.memory = 1 << cache, 1 << memory
        self.forget()

    def forget(self) -> None:
        self.manager = self.api.BDD(memory_estimate=self.memory, initial_cache_size=self.cache)
        self.manager.configure(reordering=False, max_cache_hard=self.cache)
        self.true, self.false = self.manager.true, self.manager.false
        self.xor = partial(self.manager.apply, "xor")
        self.ite, exist = self.manager.ite, self.manager.exist
        self.exists = lambda f, names: exist(names, f)

    def declare(self, count: int) -> list[Function]:
        names = [f"x{i}" for i in range(count)]
        self.manager.declare(*names)
        self.variables = [self.manager.var(name) for name in names]
        return self.variables

    def variable_set(self, numbers: Sequence[int]) -> object:
        # dd takes names only: it has no form that accepts a prepared cube.
        return {f"x{i}" for i in numbers}

    def renaming(self, new: Mapping[int, int]) -> Callable[[Function], Function]:
        return partial(self.manager.let, {f"x{i}": self.variables[j] for i, j in new.items()})

    def count(self, f: Function, over: int) -> float:
        return float(self.manager.count(f, over))

    def save(self, f: Function, stem: str) -> str:
        self.manager.dump(stem + ".dddmp", [f])
        return stem + ".dddmp"

    def load_file(self, path: str) -> Function:
        return self.manager.load(path)[0]

    def start_reordering(self) -> None:
        self.manager.configure(reordering=True)

    def sifted_nodes(self, functions: Sequence[Function]) -> int:
        self.api.reorder(self.manager)
        return self.api.count_nodes(list(functions))


class Oxidd(Package):
    """Capacities are fixed powers of two. `kind` is bcdd (complement edges), bdd or zbdd."""

    module = "oxidd"
    threaded = True

    def __init__(
        self, api: Any, threads: int, kind: str = "bcdd", nodes: int = 26, cache: int = 20
    ) -> None:
        manager = getattr(getattr(api, kind), f"{kind.upper()}Manager")
        self.manager = manager(1 << nodes, 1 << cache, threads)
        self.true, self.false = self.manager.true(), self.manager.false()
        self.ite, conjunction = type(self.true).ite, api.util.BooleanOperator.AND
        self.exists = lambda f, cube: f.exists(cube)
        self.and_exists = lambda f, g, cube: f.apply_exists(conjunction, g, cube)

    def declare(self, count: int) -> list[Function]:
        self.variables = [self.manager.var(i) for i in self.manager.add_vars(count)]
        self.true = self.manager.true()  # in a ZDD it depends on the variables
        return self.variables

    def renaming(self, new: Mapping[int, int]) -> Callable[[Function], Function]:
        pairs = self.true.make_substitution([(i, self.variables[j]) for i, j in new.items()])
        return lambda f: f.substitute(pairs)

    def count(self, f: Function, over: int) -> int:
        return f.sat_count(over)


class Graphillion(Package):
    """Families only, in one store per process. Its set algebra has one thread and no settings."""

    module = "graphillion"

    def __init__(self, api: Any, threads: int) -> None:
        self.setset = api.setset

    def declare(self, count: int) -> list[Function]:
        self.setset.set_universe([f"x{i}" for i in range(count)])
        return []

    def family(self, sets: Iterable[Iterable[str]]) -> Family:
        return self.setset([set(members) for members in sets])

    def sample(self, family: Family, k: int) -> list[Iterable[str]]:
        return list(islice(family.rand_iter(), k))

    def by_cost(self, family: Family, costs: Mapping[str, int]) -> Iterable[Iterable[str]]:
        return family.min_iter(costs)

    def size(self, family: Family) -> int:
        return family.len()


class Abc(Package):
    """The program berkeley-abc. Each letter of `toggles` is an option of its `reach`."""

    module = "subprocess"

    def __init__(self, api: Any, threads: int, toggles: str = "") -> None:
        self.run = partial(api.run, capture_output=True, text=True, check=True)
        self.options = "".join(f" -{letter}" for letter in toggles)

    def depth(self, circuit: Path, steps: int) -> int:
        """Search breadth first, for at most that many steps."""
        # Its own time limit ends it even if this process is killed.
        reach = f"reach -y -B 100000000 -T 300 -F {steps}{self.options}"
        command = ["berkeley-abc", "-c", f"read {circuit.name}; strash; zero; {reach}"]
        output = self.run(command, cwd=circuit.parent).stdout
        match = re.search(r"(?:unreachable after|reachable in) (\d+)", output)
        if not match:
            raise RuntimeError(f"ABC did not finish: {output.splitlines()[-1]}")
        return int(match[1])


PACKAGES: dict[str, type[Package]] = {
    "pybiddy": Pybiddy,
    "cudd": Cudd,
    "oxidd": Oxidd,
    "graphillion": Graphillion,
    "abc": Abc,
}
