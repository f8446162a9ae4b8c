"""What a workload is, and what it returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .packages import Function, Package

SHARED = Path(__file__).resolve().parents[2] / "shared"  # the reference data, beside the checkout

Answer = list[int | float]
Settings = Mapping[str, int | str]


@dataclass(frozen=True)
class Outcome:
    """The functions built, to be counted over `over` variables once the clock has stopped.

    `facts` are read then too, so a generator of them is not timed.
    """

    functions: Sequence[Function]
    over: int
    facts: Iterable[int] = ()

    def answer(self, package: Package) -> Answer:
        return [*(package.count(f, self.over) for f in self.functions), *self.facts]


@dataclass(frozen=True)
class Workload:
    """`build(package, *size)` is the timed work. Without it, making the manager is timed.

    `peers` names the packages that run it beside pybiddy, each with its best settings;
    an entry for pybiddy itself chooses its kind.
    If there is a `file`, what `read` makes of it before the clock starts comes before the size.
    With `reorders`, every package reorders automatically, and the nodes are counted after a last
    sifting.
    `prepare(package, *size)` is not timed, and gives the arguments that replace the size.
    """

    name: str
    group: str
    build: Callable[..., Outcome] | None
    size: tuple[int, ...]
    peers: Mapping[str, Settings] = field(default_factory=dict)
    file: Path | None = None
    read: Callable[[Path], object] = Path
    reorders: bool = False
    prepare: Callable[..., tuple[object, ...]] | None = None
