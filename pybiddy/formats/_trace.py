"""A recorded run of BDD operations, and how any package replays it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from .._errors import NotACubeError, ParseError
from .._function import Function
from .._manager import Manager
from ._trace_operations import operations_of

# For each name in _trace_reader.ARITIES, what does it. Besides those: "variable" takes a name,
# "true" and "false" nothing, and "copy" and "size" a diagram.
Operations: TypeAlias = Mapping[str, Callable[..., Any]]


class Step(NamedTuple):
    line: int
    result: str | None  # None for a comparison
    operation: str
    operands: tuple[str, ...]
    expected: int | None  # the plain size of the result; for a comparison, 1 or 0
    released: tuple[str, ...] = ()  # the names that no later step needs


class Check(NamedTuple):
    step: Step
    found: int


@dataclass(frozen=True, eq=False)
class Trace:
    """If `paired`, current and next variables alternate in the inputs, which are top first."""

    file: str
    inputs: tuple[str, ...] = field(repr=False)
    paired: bool
    outputs: tuple[str, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)

    def suggest_order(self) -> tuple[str, ...]:
        return self.inputs

    def _sources(self) -> list[str]:
        return list(self.inputs)

    def build(self, manager: Manager) -> dict[str, Function]:
        """The outputs. Nothing is checked, because the recorded sizes hold in one order only."""
        live: dict[str, Function] = {}
        for _ in self.run(operations_of(manager, self.inputs, self.paired), live, check=False):
            pass
        return {name: live[name] for name in self.outputs}

    def run(
        self, operations: Operations, live: dict[str, Any], check: bool = True
    ) -> Iterator[Check]:
        """Takes the steps, and gives each one that has a check. The outputs are left in `live`."""
        live.update((name, operations["variable"](name)) for name in self.inputs)
        size = operations["size"]
        for step in self.steps:
            try:
                value = operations[step.operation](*[live[name] for name in step.operands])
            except NotACubeError:
                cause = f"the variables of {step.operation} are not given as a positive cube"
                if step.operation != "rel_prod":
                    cause += "; `pybiddy replay --cube-first` exchanges its operands"
                raise ParseError(cause, self.file, step.line) from None
            if step.result is not None:
                live[step.result] = value
            if check and step.expected is not None:
                yield Check(step, int(value) if step.result is None else size(value))
            for name in step.released:
                del live[name]
