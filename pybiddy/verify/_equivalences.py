"""LTS's methods that minimise and compare.

Processes are compared by their quotients. A refinement names every class anyway, so listing them
costs no more, and each side keeps the order of variables that suits it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from .._errors import wrong_type
from ._distinguish import Explanation, trace_formula
from ._network import Table
from ._refinement import Refinement, Reporter
from ._result import Result
from ._traces import missing_trace, run_of

if TYPE_CHECKING:
    from ._lts import LTS

BISIMULATIONS = ("strong", "branching", "weak")
TRACES = ("trace", "weak-trace")

_READABLE = 200  # characters


def minimize(self: LTS, equivalence: str = "strong") -> LTS:
    """The quotient under "strong", "branching" or "weak" bisimulation.

    Its states are the reachable classes, numbered breadth first from 0. It keeps all `actions`.
    """
    return minimized(self, _checked(equivalence, BISIMULATIONS), _quiet)[0]


def count_classes(self: LTS, equivalence: str = "strong") -> int:
    """The number of classes of a bisimulation, among all states that were given.

    Of a composition, only reachable states count.
    """
    return len(_quotient(self, _checked(equivalence, BISIMULATIONS), _quiet).states)


def equivalent(self: LTS, other: LTS, equivalence: str = "strong") -> Result:
    """Compares by "strong", "branching" or "weak" bisimulation, or by "trace" or "weak-trace".

    If they differ, the result has a `formula` that only this one satisfies. For traces it also has
    a run of one process, with a shortest trace that the other lacks.
    """
    return compared(self, other, _checked(equivalence, BISIMULATIONS + TRACES), _quiet)


def refines(self: LTS, other: LTS, equivalence: str = "trace") -> Result:
    """Whether the other has every "trace", or every "weak-trace", of this one.

    If not, the result has a run of this one, with a shortest trace that the other lacks.
    """
    return compared(self, other, _checked(equivalence, TRACES), _quiet, both_ways=False)


def minimized(process: LTS, equivalence: str, report: Reporter) -> tuple[LTS, int]:
    """The reachable quotient, and the number of all classes."""
    table = _quotient(process, equivalence, report)
    name = process._term.name if isinstance(process._term, Table) else None
    return _like(process, replace(_reachable(table), name=name)), len(table.states)


def compared(
    first: LTS, second: LTS, equivalence: str, report: Reporter, both_ways: bool = True
) -> Result:
    if not isinstance(second, type(first)):
        raise wrong_type("an LTS", second)
    internal = first.internal
    if internal in second.actions:
        raise ValueError(f"{internal!r} is internal in one process and visible in the other")
    finer = "strong" if equivalence in ("strong", "trace") else "branching"
    ours, theirs = (_reachable(_quotient(side, finer, report)) for side in (first, second))
    union = _like(first, _side_by_side(ours, theirs.renamed({second.internal: internal})))
    starts = 0, len(ours.states)
    if equivalence in BISIMULATIONS:
        return _bisimilar(union, starts, equivalence, report)

    # Once bisimilar states are one, the search can stop wherever the two sides meet.
    refinement = Refinement(union, finer, report)
    table, partition = refinement.quotient()
    blocks = [refinement.block_of(partition, refinement.state(start)) for start in starts]
    weak = equivalence == "weak-trace"
    found = []
    for side in range(1 + both_ways):
        labels = missing_trace(
            table, blocks[side], blocks[1 - side], internal if weak else None, report
        )
        if labels is not None:
            found.append((len(labels), side, labels))
    if not found:
        return Result(True)
    _, side, labels = min(found)
    owner = (first, second)[side]
    report("finding the run")
    run = run_of(owner, [owner.internal if a == internal else a for a in labels], weak)
    return Result(False, run, "~" * side + trace_formula(labels, internal, weak))


def _bisimilar(union: LTS, starts: tuple[int, int], equivalence: str, report: Reporter) -> Result:
    explanation = Explanation(Refinement(union, equivalence, report), *starts, union.internal)
    if not explanation.differ:
        return Result(True)
    formula = explanation.formula()
    if equivalence == "branching" and (formula is None or len(formula) > _READABLE):
        # A formula for weak bisimulation serves too, if there is one, and is often far shorter.
        weak = _bisimilar(union, starts, "weak", report).formula
        formula = min(filter(None, (formula, weak)), key=len, default=None)
    return Result(False, formula=formula)


def _quiet(stage: str) -> None:
    pass


def _checked(equivalence: object, known: Sequence[str]) -> str:
    if not isinstance(equivalence, str):
        raise wrong_type("the name of an equivalence (str)", equivalence)
    if equivalence not in known:
        names = ", ".join(map(repr, known))
        raise ValueError(f"equivalence must be one of {names}, not {equivalence!r}")
    return equivalence


def _like(process: LTS, table: Table) -> LTS:
    return process._derived(table, frozenset(table.steps), 1)


def _quotient(process: LTS, equivalence: str, report: Reporter) -> Table:
    if equivalence == "weak" and process._internal is not None:
        # Weak signatures are large, and branching bisimilar states have the same.
        process = _like(process, _quotient(process, "branching", report))
    return Refinement(process, equivalence, report).quotient()[0]


def _reachable(table: Table) -> Table:
    targets = defaultdict(list)
    for pairs in table.steps.values():
        for source, target in pairs:
            targets[source].append(target)
    order, codes = [table.initial], {table.initial: 0}
    for state in order:
        for target in targets[state]:
            if target not in codes:
                codes[target] = len(order)
                order.append(target)
    steps = {
        label: sorted((codes[source], codes[target]) for source, target in pairs if source in codes)
        for label, pairs in table.steps.items()
    }
    return Table(None, range(len(order)), 0, steps)


def _side_by_side(first: Table, second: Table) -> Table:
    shift = len(first.states)
    steps = {label: list(pairs) for label, pairs in first.steps.items()}
    for label, pairs in second.steps.items():
        steps.setdefault(label, []).extend((s + shift, t + shift) for s, t in pairs)
    return Table(None, range(shift + len(second.states)), 0, steps)
