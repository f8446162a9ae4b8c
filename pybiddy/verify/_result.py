"""What a check answers, in the model's own names."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Trace:
    """A run: transition i leads from `states[i]` to `states[i + 1]`.

    It has the action or rule `actions[i]`, if the model names its transitions, and reads
    `inputs[i]`. There is one more entry in `inputs` if the property depends on the inputs in the
    last state. If `loop` is set, the last state is `states[loop]` again, and the run goes round for
    ever. `deadlock` is set if the property is about deadlocks or liveness, and the last state has
    no transition.
    """

    __module__ = "pybiddy.verify"

    states: tuple[dict[str, Any], ...]
    actions: tuple[str | None, ...]
    inputs: tuple[dict[str, Any], ...]
    loop: int | None = None
    deadlock: bool = False

    @property
    def steps(self) -> int:
        """The number of transitions."""
        return len(self.actions)

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        """After the first state, only what changes is shown."""
        width = len(str(self.steps))
        yield f"{0:{width}}. start: {_values(self.states[0])}"
        for i, action in enumerate(self.actions):
            before, after = self.states[i : i + 2]
            changed = {name: value for name, value in after.items() if before.get(name) != value}
            how = _shown(action or "step") + (
                f" with {_values(self.inputs[i])}" * bool(self.inputs[i])
            )
            yield f"{i + 1:{width}}. {how}: {_values(changed) or 'no change'}"
        if len(self.inputs) > self.steps:
            yield f"then with {_values(self.inputs[-1])}"
        if self.loop is not None:
            yield f"and again from step {self.loop + 1}, for ever"
        if self.deadlock:
            yield "and no step is possible: a deadlock"


@dataclass(frozen=True)
class Result:
    """A verdict, which is also its truth value.

    `trace` is a counterexample or a witness, where one run can show the verdict. `formula` tells
    two processes apart: it holds for the first and not for the second.
    """

    __module__ = "pybiddy.verify"

    holds: bool
    trace: Trace | None = None
    formula: str | None = None

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        lines = ["holds" if self.holds else "does not hold"]
        if self.formula is not None:
            lines.append(f"only the first satisfies {self.formula}")
        if self.trace is not None:
            lines.append(str(self.trace))
        return "\n".join(lines)


def _shown(value: object) -> str:
    """Names come from files, and must not move the cursor or forge a line."""
    text = str(int(value)) if isinstance(value, bool) else str(value)
    return text if text.isprintable() else repr(text)


def _values(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{_shown(name)}={_shown(value)}" for name, value in values.items())
